
-- Building maps.
--
-- Shapes and ids are "any": a PostGIS geometry casts to both text and bytea, which would make
-- overloads ambiguous. With an id the transition is STABLE, since a label is a cast to text.

CREATE FUNCTION ptloc_agg_transition(internal, "any") RETURNS internal
    AS 'MODULE_PATHNAME', 'ptloc_agg_transition' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION ptloc_agg_transition(internal, "any") IS
    'adds a row to the state of ptloc_agg';

CREATE FUNCTION ptloc_agg_transition(internal, "any", "any") RETURNS internal
    AS 'MODULE_PATHNAME', 'ptloc_agg_transition' LANGUAGE c STABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION ptloc_agg_transition(internal, "any", "any") IS
    'adds a row to the state of ptloc_agg';

CREATE FUNCTION ptloc_agg_transition(internal, "any", "any", jsonb) RETURNS internal
    AS 'MODULE_PATHNAME', 'ptloc_agg_transition' LANGUAGE c STABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION ptloc_agg_transition(internal, "any", "any", jsonb) IS
    'adds a row to the state of ptloc_agg';

CREATE FUNCTION ptloc_agg_final(internal) RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_agg_final' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_agg_final(internal) IS
    'builds the map of ptloc_agg';

CREATE AGGREGATE ptloc_agg(shape "any") (
    SFUNC = ptloc_agg_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_agg("any") IS
    'a map in which each bounded face is a zone, with its face number as id';

CREATE AGGREGATE ptloc_agg(shape "any", id "any") (
    SFUNC = ptloc_agg_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_agg("any", "any") IS
    'a map of shapes, grouped into zones by id or label';

CREATE AGGREGATE ptloc_agg(shape "any", id "any", options jsonb) (
    SFUNC = ptloc_agg_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_agg("any", "any", jsonb) IS
    'a map of shapes, grouped into zones by id or label, with options';

CREATE FUNCTION ptloc_index(map subdivision, method text, options jsonb DEFAULT '{}') RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_index' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_index(subdivision, text, jsonb) IS
    'the same map under another index or other options';

CREATE FUNCTION ptloc_tune(map subdivision, sample point[]) RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_tune' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_tune(subdivision, point[]) IS
    'the same map, with its index weighted toward where the sample falls';
