-- Provinces as a map, a tracked table and PostGIS's pieces; and the points and tracks to ask about.
\ir ../setup.sql
\ir ../stopwatch.sql
CREATE EXTENSION ptloc_postgis;
\set map_name provinces
\ir ../load.sql
\ir ../repair.sql

CREATE TABLE maps AS SELECT ptloc_agg(geom, id) AS map FROM zones;
SELECT ptloc_track('zones', 'geom', 'id') \gset

CREATE TABLE pings AS SELECT n, pt, pt::geometry AS geom FROM town_points('provinces', 1000000) WITH ORDINALITY AS p(pt, n);
CREATE INDEX ON pings USING gist (pt);
CREATE INDEX ON pings USING gist (geom);
CREATE TABLE points AS SELECT * FROM pings WHERE n <= 50000;
CREATE INDEX points_index ON points USING gist (geom);

-- A track starts at a town, and makes 99 steps of 0.01 degrees, turning a little at each.
CREATE TABLE tracks AS
SELECT n, ST_MakeLine(ST_Point(x, y) ORDER BY step) AS geom
FROM (SELECT n, step, pt[0] + sum(cos(heading) / 100) OVER so_far AS x, pt[1] + sum(sin(heading) / 100) OVER so_far AS y
      FROM (SELECT n, pt, step, n + sum(random() - 0.5) OVER (PARTITION BY n ORDER BY step) AS heading
            FROM points, generate_series(1, 100) AS step WHERE n <= 10000) AS headings
      WINDOW so_far AS (PARTITION BY n ORDER BY step)) AS fixes
GROUP BY n;
CREATE INDEX tracks_index ON tracks USING gist (geom);

-- PostGIS gets pieces of three sizes, of the zones and of their borders.
SELECT format('CREATE TABLE %s_%s AS SELECT id, ST_Subdivide(%s, %2$s) AS geom FROM repaired', name, size, shape),
       format('CREATE INDEX %s_%s_index ON %1$s_%2$s USING gist (geom)', name, size),
       format('CREATE INDEX ON %s_%s (id)', name, size)
FROM (VALUES ('pieces', 'geom'), ('borders', 'ST_Boundary(ST_CollectionExtract(geom, 3))')) AS kinds(name, shape),
     unnest('{16,64,256}'::int[]) AS size \gexec

SELECT round(seconds('CREATE TABLE bounds AS SELECT id, bounds FROM maps, ptloc_zones(map)')::numeric, 2) AS "ptloc_zones, s";
CREATE INDEX ON bounds (id);
CREATE TABLE chosen AS SELECT id FROM zones WHERE id % 10 = 0;
VACUUM ANALYZE;
