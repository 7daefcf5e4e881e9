\echo Use "ALTER EXTENSION ptloc UPDATE" to load this file. \quit

DROP EVENT TRIGGER ptloc_follow_drop, ptloc_follow_alter;
DROP FUNCTION ptloc_follow_ddl(), ptloc_float8(numeric);

CREATE FUNCTION ptloc_handler(internal) RETURNS index_am_handler
    AS 'MODULE_PATHNAME', 'ptloc_handler' LANGUAGE c;
COMMENT ON FUNCTION ptloc_handler(internal) IS
    'the routines of the access method ptloc';

CREATE ACCESS METHOD ptloc TYPE INDEX HANDLER ptloc_handler;
COMMENT ON ACCESS METHOD ptloc IS 'an exact point-location index of shapes';

CREATE OPERATOR CLASS ptloc_shape_ops DEFAULT FOR TYPE anyelement USING ptloc AS STORAGE anyelement;
COMMENT ON OPERATOR CLASS ptloc_shape_ops USING ptloc IS 'any type of shape';

COMMENT ON FUNCTION ptloc_track(regclass, text, text, jsonb) IS
    'creates a ptloc index on a table, in place of the one that an earlier call made';

COMMENT ON FUNCTION ptloc_untrack(regclass) IS
    'drops the index that ptloc_track has made';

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

CREATE OR REPLACE VIEW ptloc_tracked AS
SELECT source, shape, id, options, tiles, CASE WHEN tiles IS NOT NULL THEN ptloc_count_edges(index) END AS edges, bytes, index
FROM ptloc_indexes();
COMMENT ON VIEW ptloc_tracked IS 'the ptloc indexes that the current role may ask';

COMMENT ON FUNCTION ptloc_follow() IS
    'does nothing; a dump of 0.3.0 creates triggers that call it';

CREATE FUNCTION ptloc_covers_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'ptloc_covers_support' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_covers_support(internal) IS
    'estimates how many pairs ptloc_covers accepts';

CREATE FUNCTION ptloc_covers(shape "any", pt "any") RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_covers' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 200
    SUPPORT ptloc_covers_support;
COMMENT ON FUNCTION ptloc_covers("any", "any") IS
    'whether the shape holds the point, its boundary included';

CREATE FUNCTION ptloc_covers(shape "any", pt ptloc_untyped) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_covers' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 200
    SUPPORT ptloc_covers_support;
COMMENT ON FUNCTION ptloc_covers("any", ptloc_untyped) IS
    'the same for untyped arguments';

CREATE FUNCTION ptloc_covers(shape "any", x float8, y float8) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_covers' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 200
    SUPPORT ptloc_covers_support;
COMMENT ON FUNCTION ptloc_covers("any", float8, float8) IS
    'whether the shape holds the point, its boundary included';

CREATE FUNCTION ptloc_covers(shape ptloc_untyped, pt "any") RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_covers' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 200
    SUPPORT ptloc_covers_support;
COMMENT ON FUNCTION ptloc_covers(ptloc_untyped, "any") IS
    'the same for untyped arguments';

CREATE FUNCTION ptloc_covers(shape ptloc_untyped, pt ptloc_untyped) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_covers' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 200
    SUPPORT ptloc_covers_support;
COMMENT ON FUNCTION ptloc_covers(ptloc_untyped, ptloc_untyped) IS
    'the same for untyped arguments';

CREATE FUNCTION ptloc_covers(shape ptloc_untyped, x float8, y float8) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_covers' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 200
    SUPPORT ptloc_covers_support;
COMMENT ON FUNCTION ptloc_covers(ptloc_untyped, float8, float8) IS
    'the same for untyped arguments';

CREATE FUNCTION locate(map subdivision, x numeric, y numeric)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_numeric'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate(map subdivision, x numeric, y numeric) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, x numeric, y numeric)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_numeric'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label(map subdivision, x numeric, y numeric) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_all(map subdivision, x numeric, y numeric)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_numeric'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all(map subdivision, x numeric, y numeric) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_nearest(map subdivision, x numeric, y numeric, max_distance float8)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_numeric'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest(map subdivision, x numeric, y numeric, max_distance float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION locate_margin(map subdivision, x numeric, y numeric)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_numeric'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin(map subdivision, x numeric, y numeric) IS
    'how far the point may move before locate answers otherwise';

CREATE FUNCTION locate_cell(map subdivision, x numeric, y numeric)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_numeric'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_cell(map subdivision, x numeric, y numeric) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_above(map subdivision, x numeric, y numeric)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_numeric'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_above(map subdivision, x numeric, y numeric) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, x numeric, y numeric)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_numeric'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_below(map subdivision, x numeric, y numeric) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION locate_in(source regclass, x numeric, y numeric)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_in_numeric'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_in(source regclass, x numeric, y numeric) IS
    'locate, on the rows of a tracked table';

CREATE FUNCTION locate_label_in(source regclass, x numeric, y numeric)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_in_numeric'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label_in(source regclass, x numeric, y numeric) IS
    'locate_label, on the rows of a tracked table';

CREATE FUNCTION locate_all_in(source regclass, x numeric, y numeric)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_in_numeric'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all_in(source regclass, x numeric, y numeric) IS
    'locate_all, on the rows of a tracked table';

CREATE FUNCTION locate_nearest_in(source regclass, x numeric, y numeric, max_distance float8)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_in_numeric'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest_in(source regclass, x numeric, y numeric, max_distance float8) IS
    'locate_nearest, on the rows of a tracked table';

CREATE FUNCTION locate_margin_in(source regclass, x numeric, y numeric)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_in_numeric'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin_in(source regclass, x numeric, y numeric) IS
    'locate_margin, on the rows of a tracked table';

DROP FUNCTION ptloc_tracked_tables();

SELECT ptloc_migrate();
