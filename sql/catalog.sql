-- What the extension's objects promise.
CREATE TEMP VIEW members AS
SELECT classid, objid FROM pg_depend
WHERE refobjid = (SELECT oid FROM pg_extension WHERE extname = 'ptloc') AND deptype = 'e';

-- Every function and operator has a comment, and every function is parallel safe.
SELECT pg_describe_object(classid, objid, 0) AS without_comment
FROM members
WHERE classid IN ('pg_proc'::regclass, 'pg_operator'::regclass)
  AND NOT EXISTS (SELECT FROM pg_description WHERE classoid = classid AND objoid = objid);
SELECT oid::regprocedure AS not_immutable_and_safe, provolatile, proparallel
FROM pg_proc JOIN members ON objid = oid
WHERE provolatile <> 'i' OR proparallel <> 's' ORDER BY oid::regprocedure::text;

SELECT typname, typstorage, typalign FROM pg_type
WHERE typname IN ('subdivision', 'exact_point') ORDER BY typname;
SELECT opcname, amname, amvalidate(c.oid)
FROM pg_opclass c JOIN members ON objid = c.oid JOIN pg_am a ON a.oid = opcmethod ORDER BY 1, 2;

-- It works from any schema, under any search_path.
BEGIN;
CREATE SCHEMA elsewhere;
ALTER EXTENSION ptloc SET SCHEMA elsewhere;
SET LOCAL search_path = '';
SELECT elsewhere.locate_cell(elsewhere.ptloc_agg('(1/3,2)'::elsewhere.exact_point, 1), 'POINT(1/3 2)');
ROLLBACK;

-- Parallel workers locate too. The squares with the ids 1 to 9 each hold 1,000 of the points.
CREATE TABLE one_map AS
SELECT ptloc_agg(box(point(n, 0), point(n + 1, 1)), n) AS map FROM generate_series(1, 9) AS n;
CREATE TABLE many_points AS SELECT point(n % 10 + 0.5, 0.5) AS pt FROM generate_series(1, 10000) AS n;
SET ptloc.cache_size = 0; -- empties the cache
RESET ptloc.cache_size;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SET parallel_leader_participation = off;
SELECT sum(locate((SELECT map FROM one_map), pt)) FROM many_points;
-- The leader never opened the map.
SELECT count(*) AS maps FROM ptloc_cache WHERE cache = 'connection';
DROP TABLE one_map, many_points;
