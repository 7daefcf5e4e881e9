\echo Use "CREATE EXTENSION ptloc_postgis" to load this file. \quit

-- These overloads read a PostGIS point in place, where ptloc alone goes through its text.

CREATE FUNCTION ptloc_postgis_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'ptloc_support' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_postgis_support(internal) IS
    'loads the library before a query on a map is planned';
