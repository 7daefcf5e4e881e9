-- The condition of a join that needs no PostGIS.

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
