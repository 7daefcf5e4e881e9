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
