-- Many small zones, with a cache that has room for a quarter of their maps.
DROP SCHEMA IF EXISTS layer CASCADE;
CREATE SCHEMA layer;
\ir connect.sql
\ir ../maps/footprints.sql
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
