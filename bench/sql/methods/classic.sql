-- triangulation, slab, chain and fusion, on the hard maps and the real ones. Measuring a method also
-- holds its cells against auto's.
CREATE TABLE zones (id int, geom geometry);
CREATE TABLE classic (n serial, map_name text, method text, build_seconds float8, info jsonb,
                      query_ns float8);

CREATE FUNCTION measure_classic(map_name text) RETURNS void LANGUAGE sql AS $$
    INSERT INTO classic (map_name, method, build_seconds, info, query_ns)
    SELECT map_name, method, m.*
    FROM unnest('{triangulation, slab, chain, fusion}'::text[]) AS method, measure(method, '{}') AS m
$$;

-- A walk through a fan or slivers crosses thousands of triangles, so those get few points.
\warn hard maps
DO $$
BEGIN
    PERFORM use_hard_map(name, size, point_count), measure_classic(title)
    FROM (VALUES ('crossings', 100000, 50000, 'crossings'), ('speck', 100000, 50000, 'speck'),
                 ('fan', 100000, 5000, 'fan'), ('slivers', 100000, 5000, 'slivers'),
                 ('slivers', 25000, 5000, 'a quarter of slivers')) AS maps(name, size, point_count, title);
END $$;
DROP TABLE zones;

\set map_name counties
\ir classic-map.sql
\set map_name countries
\ir classic-map.sql
\set map_name provinces
\ir classic-map.sql
\set map_name borders
\ir classic-map.sql
RESET search_path;

\echo
\echo 'The classic methods. Bytes are those of the whole map.'
\echo
SELECT map_name AS map, method, round(build_seconds::numeric, 2) AS "build s",
       round((info->'bytes')::numeric / (info->'edges')::numeric) AS "bytes an edge", query_ns AS "query ns"
FROM classic ORDER BY n;
