
-- Looking at maps.

CREATE FUNCTION ptloc_info(map subdivision) RETURNS jsonb
    AS 'MODULE_PATHNAME', 'ptloc_info' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION ptloc_info(subdivision) IS
    'the options, counts and sizes of a map and its index';
