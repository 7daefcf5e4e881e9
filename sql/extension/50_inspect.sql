-- Looking at maps.

CREATE FUNCTION ptloc_info(map subdivision) RETURNS jsonb
    AS 'MODULE_PATHNAME', 'ptloc_info' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_info(subdivision) IS
    'the options, counts and sizes of a map and its index';

CREATE FUNCTION ptloc_vertices(map subdivision)
    RETURNS TABLE (id bigint, pt exact_point, edges bigint[], face bigint, ids bigint[],
                   shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_vertices' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_vertices(subdivision) IS
    'one row for each vertex';

CREATE FUNCTION ptloc_edges(map subdivision)
    RETURNS TABLE (id bigint, source bigint, target bigint, left_face bigint, right_face bigint,
                   ids bigint[], shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_edges' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_edges(subdivision) IS
    'one row for each edge';

CREATE FUNCTION ptloc_faces(map subdivision)
    RETURNS TABLE (id bigint, edges bigint[], vertices bigint[], ids bigint[], area float8,
                   shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_faces' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_faces(subdivision) IS
    'one row for each face';

CREATE FUNCTION ptloc_zones(map subdivision)
    RETURNS TABLE (id bigint, label text, area float8, bounds box, shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_zones' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_zones(subdivision) IS
    'one row for each zone';

CREATE FUNCTION ptloc_defects(map subdivision)
    RETURNS TABLE (kind text, ids bigint[], area float8, location point, shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_defects' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_defects(subdivision) IS
    'one row for each overlap, gap and self-intersection';

CREATE FUNCTION ptloc_svg(map subdivision) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_svg(subdivision) IS
    'a picture of the map and its defects';

CREATE FUNCTION ptloc_svg(map subdivision, view box) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_view' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_svg(subdivision, box) IS
    'a picture of one part of the map';

CREATE FUNCTION ptloc_svg(map subdivision, view box, x float8, y float8) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_view' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_svg(subdivision, box, float8, float8) IS
    'a picture of one part of the map, with the point marked';

-- In ptloc_svg(map, $1, $2) the two untyped arguments are x and y. The overloads with a view and a
-- point take their map as a domain, so that they match such a call less exactly. If the map is
-- untyped too, the last overload here takes the call.

CREATE DOMAIN ptloc_viewed AS subdivision;
COMMENT ON DOMAIN ptloc_viewed IS 'a map in a call with a view and a point';

CREATE FUNCTION ptloc_svg(map ptloc_viewed, view box, pt "any") RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_view' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_svg(ptloc_viewed, box, "any") IS
    'a picture of one part of the map, with the point marked';

CREATE FUNCTION ptloc_svg(map ptloc_viewed, view box, pt ptloc_untyped) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_view' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_svg(ptloc_viewed, box, ptloc_untyped) IS
    'the same for untyped arguments';

CREATE FUNCTION ptloc_svg(map ptloc_untyped, x ptloc_untyped, y ptloc_untyped) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_untyped' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_svg(ptloc_untyped, ptloc_untyped, ptloc_untyped) IS
    'the same for untyped arguments';

CREATE FUNCTION ptloc_dot(map subdivision) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_dot(subdivision) IS
    'the index as a Graphviz graph';

CREATE FUNCTION ptloc_verify(map subdivision) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_verify' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_verify(subdivision) IS
    'true, or an error that names the broken invariant';
