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
