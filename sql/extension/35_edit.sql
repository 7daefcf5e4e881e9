-- Changing maps. They are not strict: a NULL shape or id must not turn a stored map into NULL.

CREATE FUNCTION ptloc_insert_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'ptloc_insert_support' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_insert_support(internal) IS
    'plans deleting an id and inserting it again as one edit';

CREATE FUNCTION ptloc_insert(map subdivision, shape "any", id "any") RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_insert' LANGUAGE c STABLE PARALLEL SAFE COST 1000
    SUPPORT ptloc_insert_support;
COMMENT ON FUNCTION ptloc_insert(subdivision, "any", "any") IS
    'the map with a shape added to a zone, which may be new';

CREATE FUNCTION ptloc_insert(map subdivision, shape "any") RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_insert' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_insert(subdivision, "any") IS 'a map without ids, with a shape added';

CREATE FUNCTION ptloc_delete(map subdivision, id "any") RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_delete' LANGUAGE c STABLE PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_delete(subdivision, "any") IS 'the map without a zone';

CREATE FUNCTION ptloc_replace(map subdivision, shape "any", id "any") RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_replace' LANGUAGE c STABLE PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_replace(subdivision, "any", "any") IS
    'the map with a shape in place of all that a zone has had';

CREATE FUNCTION ptloc_reinsert(map subdivision, shape "any", id "any") RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_reinsert' LANGUAGE c STABLE PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_reinsert(map subdivision, shape "any", id "any") IS
    'what ptloc_insert(ptloc_delete(map, id), shape, id) is planned as';
