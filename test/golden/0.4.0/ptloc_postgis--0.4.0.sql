\echo Use "CREATE EXTENSION ptloc_postgis" to load this file. \quit

-- These overloads read a PostGIS point in place, where ptloc alone goes through its text.

CREATE FUNCTION ptloc_postgis_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'ptloc_support' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_postgis_support(internal) IS
    'loads the library before a query on a map is planned';

-- The functions that take a point. A bare literal resolves to the overload for text,
-- and so does a PostGIS geometry that has none of its own.

CREATE FUNCTION locate(map subdivision, pt geometry)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate(map subdivision, pt geometry) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate(map subdivision, pt geography)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate(map subdivision, pt geography) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate(map subdivision, pt bytea)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate(map subdivision, pt bytea) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, pt geometry)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_label(map subdivision, pt geometry) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, pt geography)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_label(map subdivision, pt geography) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, pt bytea)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_label(map subdivision, pt bytea) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_all(map subdivision, pt geometry)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_all(map subdivision, pt geometry) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_all(map subdivision, pt geography)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_all(map subdivision, pt geography) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_all(map subdivision, pt bytea)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_all(map subdivision, pt bytea) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_nearest(map subdivision, pt geometry, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_nearest(map subdivision, pt geometry, max_distance float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION locate_nearest(map subdivision, pt geography, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_nearest(map subdivision, pt geography, max_distance float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION locate_nearest(map subdivision, pt bytea, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_nearest(map subdivision, pt bytea, max_distance float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION locate_nearby(map subdivision, pt geometry, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_geometry'
    LANGUAGE c IMMUTABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_nearby(map subdivision, pt geometry, max_distance float8, max_count integer) IS
    'each zone within the distance of the point, nearest first';

CREATE FUNCTION locate_nearby(map subdivision, pt geography, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_geometry'
    LANGUAGE c IMMUTABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_nearby(map subdivision, pt geography, max_distance float8, max_count integer) IS
    'each zone within the distance of the point, nearest first';

CREATE FUNCTION locate_nearby(map subdivision, pt bytea, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_bytea'
    LANGUAGE c IMMUTABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_nearby(map subdivision, pt bytea, max_distance float8, max_count integer) IS
    'each zone within the distance of the point, nearest first';

CREATE FUNCTION locate_margin(map subdivision, pt geometry)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_margin(map subdivision, pt geometry) IS
    'how far the point may move before locate answers otherwise';

CREATE FUNCTION locate_margin(map subdivision, pt geography)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_margin(map subdivision, pt geography) IS
    'how far the point may move before locate answers otherwise';

CREATE FUNCTION locate_margin(map subdivision, pt bytea)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_margin(map subdivision, pt bytea) IS
    'how far the point may move before locate answers otherwise';

CREATE FUNCTION locate_cell(map subdivision, pt geometry)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_cell(map subdivision, pt geometry) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_cell(map subdivision, pt geography)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_cell(map subdivision, pt geography) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_cell(map subdivision, pt bytea)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_cell(map subdivision, pt bytea) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_above(map subdivision, pt geometry)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_above(map subdivision, pt geometry) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_above(map subdivision, pt geography)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_above(map subdivision, pt geography) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_above(map subdivision, pt bytea)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_above(map subdivision, pt bytea) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, pt geometry)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_below(map subdivision, pt geometry) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, pt geography)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_below(map subdivision, pt geography) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, pt bytea)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_below(map subdivision, pt bytea) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION ptloc_svg(map subdivision, pt geometry)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION ptloc_svg(map subdivision, pt geometry) IS
    'a picture of the map and its defects, with the point marked';

CREATE FUNCTION ptloc_svg(map subdivision, pt geography)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION ptloc_svg(map subdivision, pt geography) IS
    'a picture of the map and its defects, with the point marked';

CREATE FUNCTION ptloc_svg(map subdivision, pt bytea)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION ptloc_svg(map subdivision, pt bytea) IS
    'a picture of the map and its defects, with the point marked';

CREATE FUNCTION ptloc_explain(map subdivision, pt geometry)
    RETURNS TABLE (step integer, test text, outcome text)
    AS 'MODULE_PATHNAME', 'ptloc_explain_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 30
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION ptloc_explain(map subdivision, pt geometry) IS
    'each comparison that the search for the point makes';

CREATE FUNCTION ptloc_explain(map subdivision, pt geography)
    RETURNS TABLE (step integer, test text, outcome text)
    AS 'MODULE_PATHNAME', 'ptloc_explain_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 30
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION ptloc_explain(map subdivision, pt geography) IS
    'each comparison that the search for the point makes';

CREATE FUNCTION ptloc_explain(map subdivision, pt bytea)
    RETURNS TABLE (step integer, test text, outcome text)
    AS 'MODULE_PATHNAME', 'ptloc_explain_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 30
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION ptloc_explain(map subdivision, pt bytea) IS
    'each comparison that the search for the point makes';

CREATE FUNCTION ptloc_dot(map subdivision, pt geometry)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION ptloc_dot(map subdivision, pt geometry) IS
    'the index as a Graphviz graph, with the search path of the point marked';

CREATE FUNCTION ptloc_dot(map subdivision, pt geography)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION ptloc_dot(map subdivision, pt geography) IS
    'the index as a Graphviz graph, with the search path of the point marked';

CREATE FUNCTION ptloc_dot(map subdivision, pt bytea)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot_bytea'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION ptloc_dot(map subdivision, pt bytea) IS
    'the index as a Graphviz graph, with the search path of the point marked';

CREATE FUNCTION locate_in(source regclass, pt geometry)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_in_geometry'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_in(source regclass, pt geometry) IS
    'locate, on the rows of a tracked table';

CREATE FUNCTION locate_in(source regclass, pt geography)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_in_geometry'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_in(source regclass, pt geography) IS
    'locate, on the rows of a tracked table';

CREATE FUNCTION locate_in(source regclass, pt bytea)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_in_bytea'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_in(source regclass, pt bytea) IS
    'locate, on the rows of a tracked table';

CREATE FUNCTION locate_label_in(source regclass, pt geometry)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_in_geometry'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_label_in(source regclass, pt geometry) IS
    'locate_label, on the rows of a tracked table';

CREATE FUNCTION locate_label_in(source regclass, pt geography)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_in_geometry'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_label_in(source regclass, pt geography) IS
    'locate_label, on the rows of a tracked table';

CREATE FUNCTION locate_label_in(source regclass, pt bytea)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_in_bytea'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_label_in(source regclass, pt bytea) IS
    'locate_label, on the rows of a tracked table';

CREATE FUNCTION locate_all_in(source regclass, pt geometry)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_in_geometry'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_all_in(source regclass, pt geometry) IS
    'locate_all, on the rows of a tracked table';

CREATE FUNCTION locate_all_in(source regclass, pt geography)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_in_geometry'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_all_in(source regclass, pt geography) IS
    'locate_all, on the rows of a tracked table';

CREATE FUNCTION locate_all_in(source regclass, pt bytea)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_in_bytea'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_all_in(source regclass, pt bytea) IS
    'locate_all, on the rows of a tracked table';

CREATE FUNCTION locate_nearest_in(source regclass, pt geometry, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_in_geometry'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_nearest_in(source regclass, pt geometry, max_distance float8) IS
    'locate_nearest, on the rows of a tracked table';

CREATE FUNCTION locate_nearest_in(source regclass, pt geography, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_in_geometry'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_nearest_in(source regclass, pt geography, max_distance float8) IS
    'locate_nearest, on the rows of a tracked table';

CREATE FUNCTION locate_nearest_in(source regclass, pt bytea, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_in_bytea'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_nearest_in(source regclass, pt bytea, max_distance float8) IS
    'locate_nearest, on the rows of a tracked table';

CREATE FUNCTION locate_nearby_in(source regclass, pt geometry, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_in_geometry'
    LANGUAGE c STABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_nearby_in(source regclass, pt geometry, max_distance float8, max_count integer) IS
    'locate_nearby, on the rows of a tracked table';

CREATE FUNCTION locate_nearby_in(source regclass, pt geography, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_in_geometry'
    LANGUAGE c STABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_nearby_in(source regclass, pt geography, max_distance float8, max_count integer) IS
    'locate_nearby, on the rows of a tracked table';

CREATE FUNCTION locate_nearby_in(source regclass, pt bytea, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_in_bytea'
    LANGUAGE c STABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_nearby_in(source regclass, pt bytea, max_distance float8, max_count integer) IS
    'locate_nearby, on the rows of a tracked table';

CREATE FUNCTION locate_margin_in(source regclass, pt geometry)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_in_geometry'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_margin_in(source regclass, pt geometry) IS
    'locate_margin, on the rows of a tracked table';

CREATE FUNCTION locate_margin_in(source regclass, pt geography)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_in_geometry'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_margin_in(source regclass, pt geography) IS
    'locate_margin, on the rows of a tracked table';

CREATE FUNCTION locate_margin_in(source regclass, pt bytea)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_in_bytea'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_postgis_support;
COMMENT ON FUNCTION locate_margin_in(source regclass, pt bytea) IS
    'locate_margin, on the rows of a tracked table';
