-- Benchmarks the map named :map_name: the builds, both kinds of points in SQL, then the libraries.
\warn :map_name: building
\ir load.sql

-- The repair is not timed.
\ir repair.sql
CREATE TABLE maps (map subdivision);
CREATE TABLE cgal (seconds float8, vertices int, edges int, faces int);
COPY (SELECT ST_X(a), ST_Y(a), ST_X(b), ST_Y(b)
      FROM zones, ST_DumpSegments(zones.geom) AS segment,
           ST_StartPoint(segment.geom) AS a, ST_EndPoint(segment.geom) AS b)
TO STDOUT \g build/bench/segments.tsv

CREATE TABLE build_times (ptloc float8, subdivide float8, stored float8);
\ir measure-builds.sql

INSERT INTO builds (map_name, info, stored_bytes, ptloc, stored, subdivide, cgal, ptloc_cells, cgal_cells)
SELECT :'map_name', info, (SELECT pg_column_size(map) FROM maps), array_agg(ptloc), array_agg(stored), array_agg(subdivide),
       ARRAY(SELECT seconds FROM cgal),
       concat_ws(' / ', info->'vertices', info->'edges', info->'faces'),
       (SELECT DISTINCT concat_ws(' / ', vertices, edges, faces) FROM cgal)
FROM build_times, (SELECT ptloc_info(map) FROM maps) AS map(info)
GROUP BY info;

CREATE TABLE pieces AS SELECT id, ST_Subdivide(geom, 64) AS geom FROM repaired;
CREATE INDEX pieces_index ON pieces USING gist (geom);
VACUUM ANALYZE maps, pieces;

\set points towns
CREATE TABLE points AS
SELECT id::int, pt FROM town_points(:'map_name', :point_count) WITH ORDINALITY AS p(pt, id);
COPY (SELECT pt[0], pt[1] FROM points) TO STDOUT \g build/bench/towns.tsv
\ir measure-points.sql

\set points uniform
CREATE TABLE points AS
SELECT id::int, pt FROM uniform_points(:point_count) WITH ORDINALITY AS p(pt, id);
COPY (SELECT pt[0], pt[1] FROM points) TO STDOUT \g build/bench/uniform.tsv
\ir measure-points.sql

\warn :map_name: libraries
COPY (SELECT id, encode(ST_AsBinary(part.geom), 'hex') FROM zones, ST_Dump(geom) AS part ORDER BY id)
TO STDOUT \g build/bench/polygons.tsv
\setenv QUERY_RUNS :query_runs
\copy library (file, engine, ns, differences, build_seconds, bytes) FROM PROGRAM 'cd build/bench && ./library "$QUERY_RUNS" polygons.tsv towns.tsv uniform.tsv'
UPDATE library SET map_name = :'map_name' WHERE map_name IS NULL;
