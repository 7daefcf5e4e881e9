\echo Use "ALTER EXTENSION ptloc UPDATE" to load this file. \quit

DROP FUNCTION ptloc_float8(numeric);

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
