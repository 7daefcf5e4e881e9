-- Every method beside CGAL: on provinces at towns, and on crossings at uniform points.
\set point_count 200000
CREATE TABLE measured (map_name text, position int, method text, variant text,
                       build_seconds float8, info jsonb, query_ns float8);
CREATE TABLE cgal (map_name text, strategy text, build_seconds float8, bytes float8, query_ns float8);

\set map_name provinces
\ir ../load.sql
SELECT use_map(ptloc_agg(geom, id), ARRAY(SELECT town_points(:'map_name', :point_count)))
FROM zones \gset
\ir compare-map.sql

\set map_name crossings
TRUNCATE zones;
INSERT INTO zones SELECT * FROM random_segments(2400);
SELECT use_map(ptloc_agg(geom, id), ARRAY(SELECT uniform_points(:point_count))) FROM zones \gset
\ir compare-map.sql

\echo
\echo 'Each index on top of the arrangement. ptloc is timed in SQL, and CGAL as a library.'
\echo
SELECT m.map_name AS map, concat_ws(' ', method, nullif(variant, '')) AS method,
       round(m.build_seconds::numeric, 2) AS "build s",
       round((info->'index_bytes')::numeric / (info->'edges')::numeric) AS "bytes an edge",
       m.query_ns AS "query ns",
       round(c.build_seconds::numeric, 1) AS "CGAL s",
       round(c.bytes / (info->'edges')::float8) AS "CGAL bytes",
       round(c.query_ns) AS "CGAL ns",
       round((c.build_seconds / m.build_seconds)::numeric, 1) AS "build ratio",
       round((c.bytes / (info->'index_bytes')::float8)::numeric, 1) AS "bytes ratio",
       round((c.query_ns / m.query_ns)::numeric, 1) AS "query ratio"
FROM measured m LEFT JOIN cgal c ON c.map_name = m.map_name AND c.strategy IN (method, variant)
ORDER BY m.map_name DESC, position;
