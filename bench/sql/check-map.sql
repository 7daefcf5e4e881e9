-- Checks the map named :map_name, printing a line for each check.
\ir settings.sql
\ir load.sql
CREATE TABLE maps AS SELECT 'auto' AS method, ptloc_agg(geom, id) AS map FROM zones;

-- The counts of CGAL 5.5's arrangement, which run.sh computes afresh. npm's maps are pinned,
-- but a distribution may ship another edition of the other two: their digest tells.
WITH cgal(map_name, cells, digest) AS (
    VALUES ('counties', '33414 / 36651 / 3501', NULL),
           ('countries', '194457 / 194644 / 3969', 'e1e7472e2210ee9932bb608b8bf180ff'),
           ('provinces', '282091 / 286400 / 8177', 'c78822ebaefa8dbe281ed4473f45c906'),
           ('borders', '1056273 / 1059153 / 3698', NULL)
)
SELECT CASE
           WHEN digest <> (SELECT md5(string_agg(ST_AsBinary(geom, 'NDR'), '' ORDER BY id))
                           FROM zones)
           THEN format('ok %s: cell counts # SKIP no figures for this edition of the map', map_name)
           WHEN counted = cells
           THEN format('ok %s: %s vertices / edges / faces, as in CGAL', map_name, counted)
           ELSE format('not ok %s: %s vertices / edges / faces; CGAL has %s',
                       map_name, counted, cells)
       END
FROM cgal, maps, ptloc_info(map) AS info,
     concat_ws(' / ', info->'vertices', info->'edges', info->'faces') AS counted
WHERE map_name = :'map_name';

-- PostGIS defines answers for valid polygons only.
SELECT NOT bool_and(valid) AS has_invalid FROM zones \gset
\if :has_invalid
    DELETE FROM zones WHERE NOT valid;
    UPDATE maps SET map = (SELECT ptloc_agg(geom, id) FROM zones);
\endif
INSERT INTO maps SELECT 'ric', ptloc_index(map, 'ric') FROM maps;

CREATE TABLE probes AS
SELECT row_number() OVER () AS id, kind, geom
FROM (SELECT 'random points', pt::geometry FROM town_points(:'map_name', 100000) AS pt
      UNION ALL
      SELECT 'random points', pt::geometry FROM uniform_points(100000) AS pt
      UNION ALL
      SELECT DISTINCT 'vertices', (ST_DumpPoints(geom)).geom FROM zones) AS probe(kind, geom);
CREATE INDEX ON probes USING gist (geom);

-- Whole polygons, not ST_Subdivide's pieces, whose cuts are rounded.
CREATE TABLE polygons AS SELECT id, (ST_Dump(geom)).geom FROM zones;
ANALYZE maps, probes, polygons;

CREATE TABLE expected AS
SELECT kind, geom::point AS pt, coalesce(ids, '{}') AS ids
FROM probes
LEFT JOIN (SELECT p.id, array_agg(DISTINCT z.id::bigint ORDER BY z.id::bigint) AS ids
           FROM polygons z LEFT JOIN probes p ON ST_Intersects(z.geom, p.geom)
           GROUP BY p.id) AS joined USING (id);

CREATE TABLE disputes AS
SELECT method, kind, pt, row_number() OVER () AS n,
       locate(map, pt) AS winner, locate_all(map, pt) AS covering
FROM maps, expected
WHERE locate(map, pt) IS DISTINCT FROM ids[1] OR locate_all(map, pt) IS DISTINCT FROM ids;

CREATE TABLE excused AS
SELECT n FROM (SELECT * FROM disputes LIMIT :max_disputes) AS heard, referee(pt::geometry) AS ids
WHERE winner IS NOT DISTINCT FROM ids[1] AND covering = ids;

SELECT format('%s %s: locate and locate_all under %s equal PostGIS at %s %s',
              CASE WHEN wrong = 0 THEN 'ok' ELSE 'not ok' END, :'map_name', method, total, kind)
       || CASE WHEN settled > 0 THEN format('; ST_Relate settled %s', settled) ELSE '' END
       || CASE WHEN wrong > 0 THEN format('; %s wrong, such as %s', wrong, example) ELSE '' END
FROM maps,
     (SELECT kind, count(*) AS total FROM expected GROUP BY kind) AS kinds,
     LATERAL (SELECT count(excused.n) AS settled, count(*) - count(excused.n) AS wrong,
                     min(pt::text) FILTER (WHERE excused.n IS NULL) AS example
              FROM disputes d LEFT JOIN excused USING (n)
              WHERE d.method = maps.method AND d.kind = kinds.kind) AS verdict
ORDER BY method, kind;

-- PostGIS rounds distances, so any zone that is as near as its nearest, to :tolerance, is right.
CREATE INDEX ON polygons USING gist (geom);
WITH sample AS (
    SELECT pt, pt::geometry AS geom FROM expected WHERE ids = '{}' ORDER BY md5(pt::text) LIMIT 500
), distances AS MATERIALIZED (
    SELECT pt,
           (SELECT z.geom <-> p.geom FROM polygons z ORDER BY 1 LIMIT 1) AS least_distance,
           (SELECT ST_Distance(z.geom, p.geom) FROM zones z WHERE id = nearest) AS distance
    FROM sample p, locate_nearest((SELECT map FROM maps WHERE method = 'auto'), pt) AS nearest
)
SELECT format('%s %s: locate_nearest agrees with ST_Distance at %s points in no zone',
              CASE WHEN bool_and(agrees) THEN 'ok' ELSE 'not ok' END, :'map_name', count(*))
       || coalesce('; not at ' || min(pt::text) FILTER (WHERE NOT agrees), '')
FROM distances, coalesce(abs(distance - least_distance) <= :tolerance, false) AS agrees;
