-- Tracked tables. The functions that take one point come from overloads.awk.

CREATE FUNCTION ptloc_track(source regclass, shape text, id text, options jsonb DEFAULT '{}') RETURNS void
    AS 'MODULE_PATHNAME', 'ptloc_track' LANGUAGE c VOLATILE STRICT;
COMMENT ON FUNCTION ptloc_track(regclass, text, text, jsonb) IS
    'indexes the shapes of a table, and keeps that index current';

CREATE FUNCTION ptloc_untrack(source regclass) RETURNS void
    AS 'MODULE_PATHNAME', 'ptloc_untrack' LANGUAGE c VOLATILE STRICT;
COMMENT ON FUNCTION ptloc_untrack(regclass) IS
    'removes all that ptloc_track has made';

CREATE FUNCTION ptloc_verify_tracked(source regclass) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_verify_tracked' LANGUAGE c STABLE STRICT;
COMMENT ON FUNCTION ptloc_verify_tracked(regclass) IS
    'true if the tiles of a table agree with its rows, or else an error';

CREATE FUNCTION ptloc_tracked_tables()
    RETURNS TABLE (source regclass, shape text, id text, options jsonb, tiles bigint, edges bigint, bytes bigint)
    AS 'MODULE_PATHNAME', 'ptloc_tracked_tables' LANGUAGE c STABLE PARALLEL RESTRICTED ROWS 10;
COMMENT ON FUNCTION ptloc_tracked_tables() IS
    'the rows of the view ptloc_tracked';

CREATE VIEW ptloc_tracked AS SELECT * FROM ptloc_tracked_tables();
COMMENT ON VIEW ptloc_tracked IS 'the tracked tables that the current role may ask';
GRANT SELECT ON ptloc_tracked TO PUBLIC;

CREATE FUNCTION locate_many_in(source regclass, pts point[]) RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_many_in' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_many_in(regclass, point[]) IS
    'locate_in of each element, in order';

CREATE FUNCTION locate_many_in(source regclass, x float8[], y float8[]) RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_many_in_xy' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_many_in(regclass, float8[], float8[]) IS
    'locate_in of each pair of elements, in order';

CREATE FUNCTION locate_along_in(source regclass, line "any")
    RETURNS TABLE (n integer, id bigint, label text, start float8, finish float8, length float8,
                   shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_locate_along_in' LANGUAGE c STABLE STRICT PARALLEL SAFE
    COST 1000 ROWS 5 SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_along_in(regclass, "any") IS
    'locate_along, on the rows of a tracked table';

CREATE FUNCTION locate_along_in(source regclass, line ptloc_untyped)
    RETURNS TABLE (n integer, id bigint, label text, start float8, finish float8, length float8,
                   shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_locate_along_in' LANGUAGE c STABLE STRICT PARALLEL SAFE
    COST 1000 ROWS 5 SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_along_in(regclass, ptloc_untyped) IS
    'the same for untyped arguments';

CREATE FUNCTION ptloc_follow() RETURNS trigger
    AS 'MODULE_PATHNAME', 'ptloc_follow' LANGUAGE c;
COMMENT ON FUNCTION ptloc_follow() IS
    'follows the changes of a tracked table';

CREATE FUNCTION ptloc_follow_ddl() RETURNS event_trigger
    AS 'MODULE_PATHNAME', 'ptloc_follow_ddl' LANGUAGE c;
COMMENT ON FUNCTION ptloc_follow_ddl() IS
    'keeps tracking up with DROP and ALTER TABLE';

CREATE EVENT TRIGGER ptloc_follow_drop ON sql_drop EXECUTE FUNCTION ptloc_follow_ddl();
ALTER EVENT TRIGGER ptloc_follow_drop ENABLE ALWAYS;
CREATE EVENT TRIGGER ptloc_follow_alter ON ddl_command_end WHEN TAG IN ('ALTER TABLE')
    EXECUTE FUNCTION ptloc_follow_ddl();
ALTER EVENT TRIGGER ptloc_follow_alter ENABLE ALWAYS;
