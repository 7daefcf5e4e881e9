\echo Use "ALTER EXTENSION ptloc_postgis UPDATE" to load this file. \quit

-- New objects.

CREATE FUNCTION ptloc_postgis_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'ptloc_support' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_postgis_support(internal) IS
    'loads the library before a query on a map is planned';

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

-- Changes to existing functions.

ALTER FUNCTION locate(subdivision, geometry) SUPPORT ptloc_postgis_support;
ALTER FUNCTION locate(subdivision, geography) SUPPORT ptloc_postgis_support;
ALTER FUNCTION locate_label(subdivision, geometry) SUPPORT ptloc_postgis_support;
ALTER FUNCTION locate_label(subdivision, geography) SUPPORT ptloc_postgis_support;
ALTER FUNCTION locate_all(subdivision, geometry) SUPPORT ptloc_postgis_support;
ALTER FUNCTION locate_all(subdivision, geography) SUPPORT ptloc_postgis_support;
ALTER FUNCTION locate_cell(subdivision, geometry) SUPPORT ptloc_postgis_support;
ALTER FUNCTION locate_cell(subdivision, geography) SUPPORT ptloc_postgis_support;
ALTER FUNCTION locate_nearest(subdivision, geometry, float8) SUPPORT ptloc_postgis_support;
ALTER FUNCTION locate_nearest(subdivision, geography, float8) SUPPORT ptloc_postgis_support;
ALTER FUNCTION locate_above(subdivision, geometry) SUPPORT ptloc_postgis_support;
ALTER FUNCTION locate_above(subdivision, geography) SUPPORT ptloc_postgis_support;
ALTER FUNCTION locate_below(subdivision, geometry) SUPPORT ptloc_postgis_support;
ALTER FUNCTION locate_below(subdivision, geography) SUPPORT ptloc_postgis_support;
ALTER FUNCTION ptloc_svg(subdivision, geometry) SUPPORT ptloc_postgis_support;
ALTER FUNCTION ptloc_svg(subdivision, geography) SUPPORT ptloc_postgis_support;
ALTER FUNCTION ptloc_explain(subdivision, geometry) SUPPORT ptloc_postgis_support;
ALTER FUNCTION ptloc_explain(subdivision, geography) SUPPORT ptloc_postgis_support;
ALTER FUNCTION ptloc_dot(subdivision, geometry) SUPPORT ptloc_postgis_support;
ALTER FUNCTION ptloc_dot(subdivision, geography) SUPPORT ptloc_postgis_support;
