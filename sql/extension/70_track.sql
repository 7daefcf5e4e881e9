-- The index. The functions that take one point come from overloads.awk.

CREATE FUNCTION ptloc_handler(internal) RETURNS index_am_handler
    AS 'MODULE_PATHNAME', 'ptloc_handler' LANGUAGE c;
COMMENT ON FUNCTION ptloc_handler(internal) IS
    'the routines of the access method ptloc';

CREATE ACCESS METHOD ptloc TYPE INDEX HANDLER ptloc_handler;
COMMENT ON ACCESS METHOD ptloc IS 'an exact point-location index of shapes';

CREATE OPERATOR CLASS ptloc_shape_ops DEFAULT FOR TYPE anyelement USING ptloc AS STORAGE anyelement;
COMMENT ON OPERATOR CLASS ptloc_shape_ops USING ptloc IS 'any type of shape';

CREATE FUNCTION ptloc_track(source regclass, shape text, id text, options jsonb DEFAULT '{}') RETURNS void
    AS 'MODULE_PATHNAME', 'ptloc_track' LANGUAGE c VOLATILE STRICT;
COMMENT ON FUNCTION ptloc_track(regclass, text, text, jsonb) IS
    'creates a ptloc index on a table, in place of the one that an earlier call made';

CREATE FUNCTION ptloc_untrack(source regclass) RETURNS void
    AS 'MODULE_PATHNAME', 'ptloc_untrack' LANGUAGE c VOLATILE STRICT;
COMMENT ON FUNCTION ptloc_untrack(regclass) IS
    'drops the index that ptloc_track has made';

CREATE FUNCTION ptloc_verify_tracked(source regclass) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_verify_tracked' LANGUAGE c STABLE STRICT;
COMMENT ON FUNCTION ptloc_verify_tracked(regclass) IS
    'true if an index agrees with the rows of its table, or else an error';

CREATE FUNCTION ptloc_migrate() RETURNS integer
    AS 'MODULE_PATHNAME', 'ptloc_migrate' LANGUAGE c VOLATILE;
COMMENT ON FUNCTION ptloc_migrate() IS
    'gives an index to each table that 0.3.0 tracked, in place of its triggers and tiles';

CREATE FUNCTION ptloc_indexes()
    RETURNS TABLE (source regclass, shape text, id text, options jsonb, tiles bigint, bytes bigint, index regclass)
    AS 'MODULE_PATHNAME', 'ptloc_indexes' LANGUAGE c STABLE PARALLEL RESTRICTED ROWS 10;
COMMENT ON FUNCTION ptloc_indexes() IS
    'the rows of the view ptloc_tracked';

CREATE FUNCTION ptloc_count_edges(source regclass) RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_count_edges' LANGUAGE c STABLE STRICT COST 100000;
COMMENT ON FUNCTION ptloc_count_edges(regclass) IS
    'the column edges of the view ptloc_tracked, which reads every row';

CREATE VIEW ptloc_tracked AS
SELECT source, shape, id, options, tiles, CASE WHEN tiles IS NOT NULL THEN ptloc_count_edges(index) END AS edges, bytes, index
FROM ptloc_indexes();
COMMENT ON VIEW ptloc_tracked IS 'the ptloc indexes that the current role may ask';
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
    'does nothing; a dump of 0.3.0 creates triggers that call it';
