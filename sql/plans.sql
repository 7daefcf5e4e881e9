-- Plans that would fetch a map for each row, or could not fetch it at all, are never chosen.
CREATE TABLE squares AS
SELECT 1 AS k, ptloc_agg(box(point(x, y), point(x + 1, y + 1)), 100 * x + y) AS map
FROM generate_series(0, 29) AS x, generate_series(0, 29) AS y;
CREATE TABLE pings AS SELECT n % 3 + 0.5::float8 AS x, '(' || n % 3 || '.5,0.5)' AS pt FROM generate_series(1, 3000) AS n;
CREATE TABLE copies AS SELECT n, map FROM squares, generate_series(0, 0) AS n;
INSERT INTO copies SELECT n, map_of('POINT(0 0)') FROM generate_series(1, 2000) AS n;
CREATE INDEX ON copies (n);
ANALYZE squares, pings, copies;

-- In a new connection, the first query is planned before anything has used the library.
\connect
SELECT plan_fields('SELECT * FROM pings, squares, unnest(locate_all(map, pt))', 'Cache Key');
\connect
SELECT plan_fields('SELECT x, f.id FROM pings, squares, ptloc_faces(ptloc_delete(map, x)) AS f', 'Cache Key');
SELECT query, plan_fields(query, 'Cache Key') FROM unnest(ARRAY[
    'SELECT step FROM pings, squares, ptloc_explain(map, pt)',
    'SELECT z FROM pings, squares, LATERAL (SELECT locate(map, pt) AS z OFFSET 0) AS s',
    'SELECT z FROM pings CROSS JOIN squares s LEFT JOIN LATERAL (SELECT locate(s.map, pt) AS z FROM copies WHERE n = x::int) AS l ON true',
    'SELECT n FROM pings, squares s, copies c WHERE n = x::int + k AND s.map <> c.map',
    -- Keys that are not maps are still welcome.
    'SELECT * FROM pings, squares, generate_series(k, x::int)']) AS query;
SELECT id, count(*) FROM pings, squares, unnest(locate_all(map, pt)) AS id GROUP BY id ORDER BY id;

-- Every function on a map loads the library in time. The type's own functions return no sets.
SELECT oid::regprocedure AS without_support FROM pg_proc
WHERE proargtypes[0] = 'subdivision'::regtype AND probin LIKE '%ptloc' AND prosupport = 0
  AND proname NOT LIKE 'subdivision\_%';

-- Parallel workers cannot read a temporary table, so a query that would hand them its map is serial.
CREATE TEMP TABLE scratch AS SELECT map::text::subdivision AS map FROM squares;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SET parallel_leader_participation = off;
SELECT sum(locate((SELECT map FROM scratch), pt)) FROM pings;
WITH one AS MATERIALIZED (TABLE scratch) SELECT sum(locate((SELECT map FROM one), pt)) FROM pings;
SELECT source, plan_fields(format('SELECT sum(locate((SELECT map FROM %s), pt)) FROM pings', source), 'Workers Planned') AS workers
FROM unnest(ARRAY['scratch', 'squares']) AS source;

-- In a generic plan, a variable hides where its map lies. That gets a hint.
SET plan_cache_mode = force_generic_plan;
CREATE FUNCTION pg_temp.through_variable() RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    held subdivision := (SELECT map FROM scratch);
    hint text;
BEGIN
    PERFORM sum(locate(held, pt)) FROM pings;
    RETURN 'no error';
EXCEPTION WHEN invalid_transaction_state THEN
    GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
    RETURN hint;
END $$;
SELECT pg_temp.through_variable();
RESET ALL;

-- Equal maps may differ in their bytes. Each has its own figures, whichever is cached first.
CREATE TABLE twins AS SELECT 'fresh' AS name, map FROM squares
UNION ALL SELECT 'edited', ptloc_delete(ptloc_insert(map, box '(3.2,3.2),(3.7,3.7)', 9999), 9999) FROM squares;
SELECT count(DISTINCT ptloc_digest(map)) AS digests, count(DISTINCT pg_column_size(map)) AS sizes FROM twins;
SELECT name, coalesce((ptloc_info(map)->'unused_bytes')::int, 0) > 0 AS has_waste FROM twins ORDER BY name;
\connect
SELECT name, coalesce((ptloc_info(map)->'unused_bytes')::int, 0) > 0 AS has_waste
FROM (SELECT * FROM twins ORDER BY name DESC OFFSET 0) AS reversed;

DROP TABLE squares, pings, copies, twins;
