\echo Use "ALTER EXTENSION ptloc UPDATE" to load this file. \quit

-- Voronoi diagrams.

CREATE FUNCTION ptloc_voronoi_transition(internal, "any", "any") RETURNS internal
    AS 'MODULE_PATHNAME', 'ptloc_voronoi_transition' LANGUAGE c STABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION ptloc_voronoi_transition(internal, "any", "any") IS
    'adds a row to the state of ptloc_voronoi_agg';

CREATE FUNCTION ptloc_voronoi_transition(internal, "any", "any", jsonb) RETURNS internal
    AS 'MODULE_PATHNAME', 'ptloc_voronoi_transition' LANGUAGE c STABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION ptloc_voronoi_transition(internal, "any", "any", jsonb) IS
    'adds a row to the state of ptloc_voronoi_agg';

CREATE AGGREGATE ptloc_voronoi_agg(site "any", id "any") (
    SFUNC = ptloc_voronoi_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_voronoi_agg("any", "any") IS
    'the Voronoi diagram of points, in which locate gives the nearest';

CREATE AGGREGATE ptloc_voronoi_agg(site "any", id "any", options jsonb) (
    SFUNC = ptloc_voronoi_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_voronoi_agg("any", "any", jsonb) IS
    'the Voronoi diagram of points, in which locate gives the nearest, with options';

-- Changing maps. They are not strict: a NULL shape or id must not turn a stored map into NULL.

CREATE FUNCTION ptloc_insert_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'ptloc_insert_support' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_insert_support(internal) IS
    'plans deleting an id and inserting it again as one ptloc_replace';

CREATE FUNCTION ptloc_insert(map subdivision, shape "any", id "any") RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_insert' LANGUAGE c STABLE PARALLEL SAFE COST 1000
    SUPPORT ptloc_insert_support;
COMMENT ON FUNCTION ptloc_insert(subdivision, "any", "any") IS
    'the map with a shape added to a zone, which may be new';

CREATE FUNCTION ptloc_insert(map subdivision, shape "any") RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_insert' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_insert(subdivision, "any") IS 'a map without ids, with a shape added';

CREATE FUNCTION ptloc_delete(map subdivision, id "any") RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_delete' LANGUAGE c STABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_delete(subdivision, "any") IS 'the map without a zone';

CREATE FUNCTION ptloc_replace(map subdivision, shape "any", id "any") RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_replace' LANGUAGE c STABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_replace(subdivision, "any", "any") IS
    'the map with a shape in place of all that a zone has had';
