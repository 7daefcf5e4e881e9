-- Options, ptloc_index and ptloc_info.
\pset format unaligned
CREATE TEMP TABLE maps AS
SELECT ptloc_agg(box(point(n, 0), point(n + 1, 1)), n, '{"overlap": "smallest_area", "srid": 4326}') AS map
FROM generate_series(1, 100) AS n;

-- A row of 100 squares has 2 * 101 vertices, 3 * 100 + 1 edges and 100 + 1 faces.
SELECT ptloc_info(ptloc_index(map, 'naive')) - 'bytes' AS info FROM maps;
SELECT ptloc_info(map)->>'method' AS method,
       (ptloc_info(map)->'bytes')::int > pg_column_size(map) AS is_stored_smaller
FROM maps;

-- Each method has figures of its own.
SELECT method, string_agg(key, ' ' ORDER BY key)
FROM maps, methods, jsonb_object_keys(ptloc_info(ptloc_index(map, method))) AS key
WHERE NOT ptloc_info(ptloc_index(map, 'naive')) ? key
GROUP BY method ORDER BY method;

-- The DAG keeps to 12 nodes an edge and a depth of 6 log2(n), each plus 16. The seed shapes it.
SELECT count(DISTINCT info->'nodes') > 1 AS varies,
       max((info->'nodes')::int) <= 12 * 301 + 16 AS small,
       max((info->'depth')::int) <= 6 * 9 + 16 AS shallow
FROM maps, generate_series(1, 20) AS seed,
     ptloc_info(ptloc_index(map, 'ric', jsonb_build_object('seed', seed))) AS info;

-- ptloc_index keeps the options that it is not given, but for those of the former method.
SELECT split_part(ric::text, ';', 2) AS ric, split_part(ptloc_index(ric, 'auto')::text, ';', 2) AS auto
FROM maps, ptloc_index(map, 'ric', '{"seed": -5, "guarantee": "none", "surface": "plane"}') AS ric;

-- Mistakes.
SELECT ptloc_index(map, 'ric', '{"sead": 1}') FROM maps;
SELECT ptloc_index(map, 'rtree') FROM maps;
SELECT options, try(format($$ptloc_agg(point(1, 2), 1, %L)$$, options))
FROM unnest(ARRAY['[]', '{"sead": 1}', '{"method": 7}', '{"diagram": "voronoi"}', '{"overlap": null}',
                  '{"seed": 1.5}', '{"seed": 1e30}', '{"srid": -1}', '{"srid": {"a": 1}}',
                  '{"surface": "cone"}', '{"surface": "sphere", "method": "slab"}', '{"guarantee": "depth"}',
                  '{"method": "ric", "guarantee": "size"}', '{"count": 5}']) AS options;
SELECT try($$ptloc_index(map_of('POINT(0 0)'), 'ric', '{"method": "auto"}')$$);
SELECT ptloc_agg(point(n, 0), n, jsonb_build_object('seed', n / 3)) FROM generate_series(1, 3) AS n;

-- NULL options are the defaults.
SELECT ptloc_agg(point(1, 2), 1, NULL);
