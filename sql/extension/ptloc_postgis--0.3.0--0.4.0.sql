\echo Use "ALTER EXTENSION ptloc_postgis UPDATE" to load this file. \quit

CREATE FUNCTION locate(map subdivision, pt bytea)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate(map subdivision, pt bytea) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, pt bytea)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_label(map subdivision, pt bytea) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_all(map subdivision, pt bytea)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_all(map subdivision, pt bytea) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_nearest(map subdivision, pt bytea, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_nearest(map subdivision, pt bytea, max_distance float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION locate_nearby(map subdivision, pt bytea, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_bytea'
    LANGUAGE c IMMUTABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_nearby(map subdivision, pt bytea, max_distance float8, max_count integer) IS
    'each zone within the distance of the point, nearest first';

CREATE FUNCTION locate_margin(map subdivision, pt bytea)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_margin(map subdivision, pt bytea) IS
    'how far the point may move before locate answers otherwise';

CREATE FUNCTION locate_cell(map subdivision, pt bytea)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_cell(map subdivision, pt bytea) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_above(map subdivision, pt bytea)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_above(map subdivision, pt bytea) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, pt bytea)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_below(map subdivision, pt bytea) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION ptloc_svg(map subdivision, pt bytea)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION ptloc_svg(map subdivision, pt bytea) IS
    'a picture of the map and its defects, with the point marked';

CREATE FUNCTION ptloc_explain(map subdivision, pt bytea)
    RETURNS TABLE (step integer, test text, outcome text)
    AS 'MODULE_PATHNAME', 'ptloc_explain_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 30
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION ptloc_explain(map subdivision, pt bytea) IS
    'each comparison that the search for the point makes';

CREATE FUNCTION ptloc_dot(map subdivision, pt bytea)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION ptloc_dot(map subdivision, pt bytea) IS
    'the index as a Graphviz graph, with the search path of the point marked';

CREATE FUNCTION locate_in(source regclass, pt bytea)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_in_bytea'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_in(source regclass, pt bytea) IS
    'locate, on the rows of a tracked table';

CREATE FUNCTION locate_label_in(source regclass, pt bytea)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_in_bytea'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_label_in(source regclass, pt bytea) IS
    'locate_label, on the rows of a tracked table';

CREATE FUNCTION locate_all_in(source regclass, pt bytea)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_in_bytea'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_all_in(source regclass, pt bytea) IS
    'locate_all, on the rows of a tracked table';

CREATE FUNCTION locate_nearest_in(source regclass, pt bytea, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_in_bytea'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_nearest_in(source regclass, pt bytea, max_distance float8) IS
    'locate_nearest, on the rows of a tracked table';

CREATE FUNCTION locate_nearby_in(source regclass, pt bytea, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_in_bytea'
    LANGUAGE c STABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_nearby_in(source regclass, pt bytea, max_distance float8, max_count integer) IS
    'locate_nearby, on the rows of a tracked table';

CREATE FUNCTION locate_margin_in(source regclass, pt bytea)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_in_bytea'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_margin_in(source regclass, pt bytea) IS
    'locate_margin, on the rows of a tracked table';
