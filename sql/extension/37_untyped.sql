
-- The aggregates and edits again, for each way in which their shape and id can be untyped.

CREATE AGGREGATE ptloc_agg(shape ptloc_untyped) (
    SFUNC = ptloc_agg_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_agg(ptloc_untyped) IS 'the same for untyped arguments';

CREATE AGGREGATE ptloc_agg(shape ptloc_untyped, id "any") (
    SFUNC = ptloc_agg_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_agg(ptloc_untyped, "any") IS 'the same for untyped arguments';

CREATE AGGREGATE ptloc_agg(shape "any", id ptloc_untyped) (
    SFUNC = ptloc_agg_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_agg("any", ptloc_untyped) IS 'the same for untyped arguments';

CREATE AGGREGATE ptloc_agg(shape ptloc_untyped, id ptloc_untyped) (
    SFUNC = ptloc_agg_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_agg(ptloc_untyped, ptloc_untyped) IS 'the same for untyped arguments';

CREATE AGGREGATE ptloc_agg(shape ptloc_untyped, id "any", options jsonb) (
    SFUNC = ptloc_agg_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_agg(ptloc_untyped, "any", jsonb) IS 'the same for untyped arguments';

CREATE AGGREGATE ptloc_agg(shape "any", id ptloc_untyped, options jsonb) (
    SFUNC = ptloc_agg_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_agg("any", ptloc_untyped, jsonb) IS 'the same for untyped arguments';

CREATE AGGREGATE ptloc_agg(shape ptloc_untyped, id ptloc_untyped, options jsonb) (
    SFUNC = ptloc_agg_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_agg(ptloc_untyped, ptloc_untyped, jsonb) IS 'the same for untyped arguments';

CREATE AGGREGATE ptloc_voronoi_agg(site ptloc_untyped, id "any") (
    SFUNC = ptloc_voronoi_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_voronoi_agg(ptloc_untyped, "any") IS 'the same for untyped arguments';

CREATE AGGREGATE ptloc_voronoi_agg(site "any", id ptloc_untyped) (
    SFUNC = ptloc_voronoi_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_voronoi_agg("any", ptloc_untyped) IS 'the same for untyped arguments';

CREATE AGGREGATE ptloc_voronoi_agg(site ptloc_untyped, id ptloc_untyped) (
    SFUNC = ptloc_voronoi_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_voronoi_agg(ptloc_untyped, ptloc_untyped) IS 'the same for untyped arguments';

CREATE AGGREGATE ptloc_voronoi_agg(site ptloc_untyped, id "any", options jsonb) (
    SFUNC = ptloc_voronoi_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_voronoi_agg(ptloc_untyped, "any", jsonb) IS 'the same for untyped arguments';

CREATE AGGREGATE ptloc_voronoi_agg(site "any", id ptloc_untyped, options jsonb) (
    SFUNC = ptloc_voronoi_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_voronoi_agg("any", ptloc_untyped, jsonb) IS 'the same for untyped arguments';

CREATE AGGREGATE ptloc_voronoi_agg(site ptloc_untyped, id ptloc_untyped, options jsonb) (
    SFUNC = ptloc_voronoi_transition, STYPE = internal, FINALFUNC = ptloc_agg_final, PARALLEL = safe
);
COMMENT ON AGGREGATE ptloc_voronoi_agg(ptloc_untyped, ptloc_untyped, jsonb) IS 'the same for untyped arguments';

CREATE FUNCTION ptloc_insert(map subdivision, shape ptloc_untyped) RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_insert' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_insert(subdivision, ptloc_untyped) IS 'the same for untyped arguments';

CREATE FUNCTION ptloc_insert(map subdivision, shape ptloc_untyped, id "any") RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_insert' LANGUAGE c STABLE PARALLEL SAFE COST 1000
    SUPPORT ptloc_insert_support;
COMMENT ON FUNCTION ptloc_insert(subdivision, ptloc_untyped, "any") IS 'the same for untyped arguments';

CREATE FUNCTION ptloc_insert(map subdivision, shape "any", id ptloc_untyped) RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_insert' LANGUAGE c STABLE PARALLEL SAFE COST 1000
    SUPPORT ptloc_insert_support;
COMMENT ON FUNCTION ptloc_insert(subdivision, "any", ptloc_untyped) IS 'the same for untyped arguments';

CREATE FUNCTION ptloc_insert(map subdivision, shape ptloc_untyped, id ptloc_untyped) RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_insert' LANGUAGE c STABLE PARALLEL SAFE COST 1000
    SUPPORT ptloc_insert_support;
COMMENT ON FUNCTION ptloc_insert(subdivision, ptloc_untyped, ptloc_untyped) IS 'the same for untyped arguments';

CREATE FUNCTION ptloc_delete(map subdivision, id ptloc_untyped) RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_delete' LANGUAGE c STABLE PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_delete(subdivision, ptloc_untyped) IS 'the same for untyped arguments';

CREATE FUNCTION ptloc_replace(map subdivision, shape ptloc_untyped, id "any") RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_replace' LANGUAGE c STABLE PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_replace(subdivision, ptloc_untyped, "any") IS 'the same for untyped arguments';

CREATE FUNCTION ptloc_replace(map subdivision, shape "any", id ptloc_untyped) RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_replace' LANGUAGE c STABLE PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_replace(subdivision, "any", ptloc_untyped) IS 'the same for untyped arguments';

CREATE FUNCTION ptloc_replace(map subdivision, shape ptloc_untyped, id ptloc_untyped) RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_replace' LANGUAGE c STABLE PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_replace(subdivision, ptloc_untyped, ptloc_untyped) IS 'the same for untyped arguments';
