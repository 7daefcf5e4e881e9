\echo Use "ALTER EXTENSION ptloc_postgis UPDATE" to load this file. \quit

-- New objects.

CREATE FUNCTION ptloc_postgis_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'ptloc_support' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_postgis_support(internal) IS
    'loads the library before a query on a map is planned';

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
