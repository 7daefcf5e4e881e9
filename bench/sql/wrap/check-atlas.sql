-- Checks the cylinder on the world-atlas file :file, whose rings cross 180 degrees and go round
-- the south pole. PostGIS judges, on rings that are unrolled into the plane.
\ir ../settings.sql
\lo_import :file
CREATE TEMPORARY TABLE atlas AS
SELECT n AS id, properties->>'name' AS name, ST_GeomFromEWKB(shape) AS geom
FROM ptloc_features(lo_get(:LASTOID), 'countries');

-- No ring here has an edge that is meant to go all the way round. One that ends a turn from its
-- start is closed below the south pole.
CREATE TEMPORARY TABLE rings AS
WITH corners AS (
    SELECT id, path[cardinality(path) - 2] AS polygon, path[cardinality(path) - 1] AS ring,
           path[cardinality(path)] AS n, ST_X(p.geom) AS x, ST_Y(p.geom) AS y
    FROM atlas, ST_DumpPoints(ST_Multi(atlas.geom)) AS p
), turns AS (
    SELECT *, round((lag(x, 1, x) OVER along - x) / 360) AS turn
    FROM corners WINDOW along AS (PARTITION BY id, polygon, ring ORDER BY n)
), lines AS (
    SELECT id, polygon, ST_MakeLine(ST_MakePoint(x, y) ORDER BY n) AS line
    FROM (SELECT id, polygon, ring, n, y,
                 x + 360 * sum(turn) OVER (PARTITION BY id, polygon, ring ORDER BY n) AS x FROM turns) AS unrolled
    GROUP BY id, polygon, ring
)
SELECT id, polygon, ST_Translate(ST_MakePolygon(
           CASE WHEN ST_IsClosed(line) THEN line
                ELSE ST_MakeLine(ARRAY[line, ST_MakePoint(ST_X(ST_EndPoint(line)), -99),
                                       ST_MakePoint(ST_X(ST_StartPoint(line)), -99), ST_StartPoint(line)]) END),
           360 * copy, 0) AS geom
FROM lines, generate_series(-1, 1) AS copy
WHERE ST_NPoints(line) > 3 AND ST_XMin(line) + 360 * copy < 180 AND ST_XMax(line) + 360 * copy > -180;

-- Towns, the whole globe, and a strip on both sides of the seam.
CREATE TEMPORARY TABLE probes AS
SELECT row_number() OVER () AS n, pt::geometry AS geom
FROM (SELECT pt FROM town_points('', 10000) AS pt WHERE abs(pt[0]) < 180
      UNION ALL
      SELECT point(360 * random() - 180, 180 * random() - 90) FROM generate_series(1, 10000)
      UNION ALL
      SELECT point(sign(i % 2 - 0.5) * (180 - 2 * random()), 180 * random() - 90)
      FROM generate_series(1, 10000) AS i) AS points(pt);
CREATE INDEX ON probes USING gist (geom);
ANALYZE rings, probes;

CREATE TEMPORARY TABLE expected AS
SELECT geom::point AS pt, coalesce(ids, '{}') AS ids
FROM probes
LEFT JOIN (SELECT n, array_agg(DISTINCT id ORDER BY id) AS ids
           FROM (SELECT n, id FROM rings r LEFT JOIN probes p ON ST_Intersects(r.geom, p.geom)
                 GROUP BY n, id, polygon HAVING count(*) % 2 = 1) AS inside
           GROUP BY n) AS joined USING (n);

CREATE TEMPORARY TABLE maps AS
SELECT 'as given' AS longitudes, ptloc_agg(geom, id, '{"surface": "cylinder"}') AS map FROM atlas
UNION ALL
SELECT 'from 0 to 360', ptloc_agg(ST_ShiftLongitude(geom), id, '{"surface": "cylinder"}') FROM atlas;

SELECT format('%s %s: on the cylinder, with longitudes %s, locate_all equals PostGIS at %s points%s',
              CASE WHEN bool_and(is_right) THEN 'ok' ELSE 'not ok' END, :'map_name', longitudes, count(*),
              '; not at ' || min(pt::text) FILTER (WHERE NOT is_right))
FROM maps, expected,
     coalesce(locate_all(map, pt) = ids AND locate_all(map, pt + point(360, 0)) = ids, false) AS is_right
GROUP BY longitudes ORDER BY longitudes;

-- A sliver round the globe may slip between the points. The shifted rings have no edge of 360 degrees.
SELECT format('%s %s: each zone has the same area under both kinds of longitude',
              CASE WHEN bool_and(most = least OR most - least < 1e-9) THEN 'ok' ELSE 'not ok' END, :'map_name')
FROM (SELECT max(area) AS most, min(area) AS least FROM maps, ptloc_zones(map) GROUP BY id) AS areas;

WITH places(name, pt) AS (
    VALUES ('Russia', point(-175, 67)), ('Russia', point(180, 67)), ('United States of America', point(-150, 65)),
           ('Fiji', point(178, -17.8)), ('Antarctica', point(33, -88)), ('Antarctica', point(180, -87)),
           (NULL, point(0, 67)), (NULL, point(-100, -16.5))
)
SELECT format('%s %s: Russia, Alaska, Fiji and Antarctica are where they belong',
              CASE WHEN bool_and(atlas.name IS NOT DISTINCT FROM places.name) THEN 'ok' ELSE 'not ok' END, :'map_name')
FROM maps CROSS JOIN places LEFT JOIN atlas ON id = locate(map, pt);
