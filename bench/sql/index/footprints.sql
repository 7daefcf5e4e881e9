-- 3 million small quadrilaterals in 3,000 towns, in random order, and shuffled points of which half lie in one.
DROP SCHEMA IF EXISTS layer CASCADE;
CREATE SCHEMA layer;
\ir connect.sql
SELECT setseed(0.5) \gset
CREATE TABLE zones (id int PRIMARY KEY, geom geometry);
INSERT INTO zones
SELECT row_number() OVER (), ST_MakePolygon(ST_MakeLine(ARRAY[ST_Point(x, y), ST_Point(x + 1e-4, y + 1e-5), ST_Point(x + 9e-5, y + 1e-4),
                                                              ST_Point(x - 1e-5, y + 9e-5), ST_Point(x, y)]))
FROM (SELECT east + house % 32 * 2e-4 + random() * 5e-5 AS x, north + house / 32 * 2e-4 + random() * 5e-5 AS y
      FROM (SELECT 10 * random() AS east, 40 + 10 * random() AS north FROM generate_series(1, 3000)) AS town, generate_series(0, 999) AS house
      ORDER BY random()) AS houses;
CREATE TABLE shuffled AS
SELECT ST_Translate(ST_Centroid(geom), id % 2 * 7e-5, 0) AS pt FROM zones WHERE id % 5 = 0 ORDER BY random();
VACUUM ANALYZE zones, shuffled;
INSERT INTO contests (measure, ptloc, gist)
VALUES ('footprints: building, s', seconds('CREATE INDEX zones_ptloc ON zones USING ptloc (geom)'),
        seconds('CREATE INDEX zones_gist ON zones USING gist (geom)'));
INSERT INTO contests (measure, ptloc, gist)
VALUES ('footprints: MB, against the table and GiST', pg_relation_size('zones_ptloc') / 1e6,
        (pg_relation_size('zones') + pg_relation_size('zones_gist')) / 1e6);

-- The maps take about 96 bytes a corner.
ALTER SYSTEM SET ptloc.shared_cache_size = '256MB';
SELECT pg_reload_conf(), pg_sleep(0.2) \gset
\ir connect.sql
SET ptloc.cache_size = '32MB';
SET jit = off;
INSERT INTO contests (measure, ptloc, gist)
SELECT 'footprints: a shuffled point, us', times[1] / 0.6, times[2] / 0.6
FROM seconds_in_turns(3, $$SELECT count(locate_in('zones', pt)) FROM shuffled$$,
                      'SELECT count(id) FROM shuffled LEFT JOIN zones ON ST_Intersects(geom, pt)') AS times;
DO $$
BEGIN
    ASSERT NOT EXISTS (SELECT FROM (TABLE shuffled LIMIT 50000) AS s
                       WHERE locate_in('zones', pt) IS DISTINCT FROM (SELECT min(id) FROM (SELECT id FROM zones WHERE ST_Intersects(geom, pt) OFFSET 0) AS z)),
        'the index differs from PostGIS';
END $$;
ALTER SYSTEM RESET ptloc.shared_cache_size;
SELECT pg_reload_conf() \gset
