\echo Use "CREATE EXTENSION ptloc" to load this file. \quit

-- The type exact_point: two rationals.

CREATE TYPE exact_point;

CREATE FUNCTION exact_point_in(cstring) RETURNS exact_point
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_in' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_in(cstring) IS
    'reads an exact_point from text';

CREATE FUNCTION exact_point_out(exact_point) RETURNS cstring
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_out' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_out(exact_point) IS
    'writes an exact_point as text';

CREATE FUNCTION exact_point_recv(internal) RETURNS exact_point
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_recv' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_recv(internal) IS
    'reads an exact_point from its binary form';

CREATE FUNCTION exact_point_send(exact_point) RETURNS bytea
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_send' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_send(exact_point) IS
    'writes an exact_point in its binary form';

CREATE TYPE exact_point (
    INPUT = exact_point_in, OUTPUT = exact_point_out,
    RECEIVE = exact_point_recv, SEND = exact_point_send,
    INTERNALLENGTH = variable, ALIGNMENT = double, STORAGE = plain
);
COMMENT ON TYPE exact_point IS 'a point with rational coordinates, such as (1/3,19/20)';

CREATE FUNCTION exact_point(point) RETURNS exact_point
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_from_point' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point(point) IS
    'the exact value of a point';

CREATE FUNCTION point(exact_point) RETURNS point
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_to_point' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION point(exact_point) IS
    'the nearest point of doubles';

CREATE CAST (point AS exact_point) WITH FUNCTION exact_point(point) AS ASSIGNMENT;
CREATE CAST (exact_point AS point) WITH FUNCTION point(exact_point) AS ASSIGNMENT;

CREATE FUNCTION exact_point_eq(exact_point, exact_point) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_eq' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_eq(exact_point, exact_point) IS
    'implements =';
CREATE OPERATOR = (
    LEFTARG = exact_point, RIGHTARG = exact_point, FUNCTION = exact_point_eq,
    COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON OPERATOR = (exact_point, exact_point) IS 'equal';

CREATE FUNCTION exact_point_ne(exact_point, exact_point) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_ne' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_ne(exact_point, exact_point) IS
    'implements <>';
CREATE OPERATOR <> (
    LEFTARG = exact_point, RIGHTARG = exact_point, FUNCTION = exact_point_ne,
    COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (exact_point, exact_point) IS 'not equal';

CREATE FUNCTION exact_point_lt(exact_point, exact_point) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_lt' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_lt(exact_point, exact_point) IS
    'implements <';
CREATE OPERATOR < (
    LEFTARG = exact_point, RIGHTARG = exact_point, FUNCTION = exact_point_lt,
    COMMUTATOR = >, NEGATOR = >=, RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (exact_point, exact_point) IS 'before, by x and then y';

CREATE FUNCTION exact_point_le(exact_point, exact_point) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_le' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_le(exact_point, exact_point) IS
    'implements <=';
CREATE OPERATOR <= (
    LEFTARG = exact_point, RIGHTARG = exact_point, FUNCTION = exact_point_le,
    COMMUTATOR = >=, NEGATOR = >, RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (exact_point, exact_point) IS 'before or equal';

CREATE FUNCTION exact_point_gt(exact_point, exact_point) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_gt' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_gt(exact_point, exact_point) IS
    'implements >';
CREATE OPERATOR > (
    LEFTARG = exact_point, RIGHTARG = exact_point, FUNCTION = exact_point_gt,
    COMMUTATOR = <, NEGATOR = <=, RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (exact_point, exact_point) IS 'after, by x and then y';

CREATE FUNCTION exact_point_ge(exact_point, exact_point) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_ge' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_ge(exact_point, exact_point) IS
    'implements >=';
CREATE OPERATOR >= (
    LEFTARG = exact_point, RIGHTARG = exact_point, FUNCTION = exact_point_ge,
    COMMUTATOR = <=, NEGATOR = <, RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (exact_point, exact_point) IS 'after or equal';

CREATE FUNCTION exact_point_cmp(exact_point, exact_point) RETURNS integer
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_cmp' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_cmp(exact_point, exact_point) IS
    'compares by x, then y';

CREATE OPERATOR CLASS exact_point_ops DEFAULT FOR TYPE exact_point USING btree AS
    OPERATOR 1 <,
    OPERATOR 2 <=,
    OPERATOR 3 =,
    OPERATOR 4 >=,
    OPERATOR 5 >,
    FUNCTION 1 exact_point_cmp(exact_point, exact_point);

CREATE FUNCTION exact_point_hash(exact_point) RETURNS integer
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_hash' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_hash(exact_point) IS
    'hash';

CREATE FUNCTION exact_point_hash_extended(exact_point, bigint) RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_hash_extended' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_hash_extended(exact_point, bigint) IS
    'hash with a seed';

CREATE OPERATOR CLASS exact_point_ops DEFAULT FOR TYPE exact_point USING hash AS
    OPERATOR 1 =,
    FUNCTION 1 exact_point_hash(exact_point),
    FUNCTION 2 exact_point_hash_extended(exact_point, bigint);

-- The type subdivision: a map.

CREATE TYPE subdivision;

CREATE FUNCTION subdivision_in(cstring) RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_subdivision_in' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION subdivision_in(cstring) IS
    'reads a map from text';

CREATE FUNCTION subdivision_out(subdivision) RETURNS cstring
    AS 'MODULE_PATHNAME', 'ptloc_subdivision_out' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION subdivision_out(subdivision) IS
    'writes a map as text';

-- Labels travel in the client's encoding, so these two depend on a setting.
CREATE FUNCTION subdivision_recv(internal) RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_subdivision_recv' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION subdivision_recv(internal) IS
    'reads a map from its binary form';

CREATE FUNCTION subdivision_send(subdivision) RETURNS bytea
    AS 'MODULE_PATHNAME', 'ptloc_subdivision_send' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION subdivision_send(subdivision) IS
    'writes a map in its binary form';

CREATE TYPE subdivision (
    INPUT = subdivision_in, OUTPUT = subdivision_out,
    RECEIVE = subdivision_recv, SEND = subdivision_send,
    INTERNALLENGTH = variable, ALIGNMENT = double, STORAGE = external
);
COMMENT ON TYPE subdivision IS 'a map: an exact arrangement of shapes, its zones and an index';

CREATE FUNCTION subdivision_eq(subdivision, subdivision) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_subdivision_eq' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION subdivision_eq(subdivision, subdivision) IS
    'implements =';
CREATE OPERATOR = (
    LEFTARG = subdivision, RIGHTARG = subdivision, FUNCTION = subdivision_eq,
    COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES
);
COMMENT ON OPERATOR = (subdivision, subdivision) IS 'same shapes, ids and options';

CREATE FUNCTION subdivision_ne(subdivision, subdivision) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_subdivision_ne' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION subdivision_ne(subdivision, subdivision) IS
    'implements <>';
CREATE OPERATOR <> (
    LEFTARG = subdivision, RIGHTARG = subdivision, FUNCTION = subdivision_ne,
    COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (subdivision, subdivision) IS 'different shapes, ids or options';

CREATE FUNCTION subdivision_hash(subdivision) RETURNS integer
    AS 'MODULE_PATHNAME', 'ptloc_subdivision_hash' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION subdivision_hash(subdivision) IS
    'hash';

CREATE FUNCTION subdivision_hash_extended(subdivision, bigint) RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_subdivision_hash_extended' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION subdivision_hash_extended(subdivision, bigint) IS
    'hash with a seed';

CREATE OPERATOR CLASS subdivision_ops DEFAULT FOR TYPE subdivision USING hash AS
    OPERATOR 1 =,
    FUNCTION 1 subdivision_hash(subdivision),
    FUNCTION 2 subdivision_hash_extended(subdivision, bigint);

-- Reading GeoJSON and TopoJSON.

CREATE FUNCTION ptloc_features(doc text, object text DEFAULT NULL)
    RETURNS TABLE (n bigint, id text, properties jsonb, shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_features_text' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_features(text, text) IS
    'the features of GeoJSON, a GeoJSON sequence or TopoJSON';

CREATE FUNCTION ptloc_features(doc bytea, object text DEFAULT NULL)
    RETURNS TABLE (n bigint, id text, properties jsonb, shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_features_bytea' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_features(bytea, text) IS
    'the features of GeoJSON, a GeoJSON sequence or TopoJSON';

CREATE FUNCTION ptloc_features(doc json, object text DEFAULT NULL)
    RETURNS TABLE (n bigint, id text, properties jsonb, shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_features_text' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_features(json, text) IS
    'the features of GeoJSON, a GeoJSON sequence or TopoJSON';

CREATE FUNCTION ptloc_features(doc jsonb, object text DEFAULT NULL)
    RETURNS TABLE (n bigint, id text, properties jsonb, shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_features_jsonb' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_features(jsonb, text) IS
    'the features of GeoJSON, a GeoJSON sequence or TopoJSON';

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
    AS 'MODULE_PATHNAME', 'ptloc_index' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_index(subdivision, text, jsonb) IS
    'the same map under another index or other options';

CREATE FUNCTION ptloc_tune(map subdivision, sample point[]) RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_tune' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_tune(subdivision, point[]) IS
    'the same map, with its index weighted toward where the sample falls';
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

-- Locating points. A bare literal and a PostGIS geometry both resolve to the text overload.

CREATE TYPE ptloc_cell AS (kind text, id bigint);
COMMENT ON TYPE ptloc_cell IS 'a face, edge or vertex of a map, and its number';

CREATE FUNCTION locate(map subdivision, pt point) RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_point' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate(subdivision, point) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate(map subdivision, pt exact_point) RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_exact' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate(subdivision, exact_point) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate(map subdivision, pt text) RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION locate(subdivision, text) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate(map subdivision, x float8, y float8) RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_xy' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate(subdivision, float8, float8) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, pt point) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_point' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate_label(subdivision, point) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, pt exact_point) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_exact' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate_label(subdivision, exact_point) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, pt text) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION locate_label(subdivision, text) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, x float8, y float8) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_xy' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate_label(subdivision, float8, float8) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_all(map subdivision, pt point) RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_point' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate_all(subdivision, point) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_all(map subdivision, pt exact_point) RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_exact' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate_all(subdivision, exact_point) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_all(map subdivision, pt text) RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION locate_all(subdivision, text) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_cell(map subdivision, pt point) RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_point' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate_cell(subdivision, point) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_cell(map subdivision, pt exact_point) RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_exact' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate_cell(subdivision, exact_point) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_cell(map subdivision, pt text) RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION locate_cell(subdivision, text) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION ptloc_label(map subdivision, id bigint) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_label' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_label(subdivision, bigint) IS
    'the label of the zone with that id, or NULL';

CREATE FUNCTION locate_nearest(map subdivision, pt point, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_point'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION locate_nearest(subdivision, point, float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION locate_nearest(map subdivision, pt exact_point, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_exact'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION locate_nearest(subdivision, exact_point, float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION locate_nearest(map subdivision, pt text, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION locate_nearest(subdivision, text, float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION locate_above(map subdivision, pt point) RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_point'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION locate_above(subdivision, point) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_above(map subdivision, pt exact_point) RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_exact'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION locate_above(subdivision, exact_point) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_above(map subdivision, pt text) RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION locate_above(subdivision, text) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, pt point) RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_point'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION locate_below(subdivision, point) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, pt exact_point) RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_exact'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION locate_below(subdivision, exact_point) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, pt text) RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION locate_below(subdivision, text) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION locate_many(map subdivision, pts point[]) RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_many' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION locate_many(subdivision, point[]) IS
    'locate of each element, in order';

-- Looking at maps.

CREATE FUNCTION ptloc_info(map subdivision) RETURNS jsonb
    AS 'MODULE_PATHNAME', 'ptloc_info' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION ptloc_info(subdivision) IS
    'the options, counts and sizes of a map and its index';

CREATE FUNCTION ptloc_vertices(map subdivision)
    RETURNS TABLE (id bigint, pt exact_point, edges bigint[], face bigint, ids bigint[],
                   shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_vertices' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_vertices(subdivision) IS
    'one row for each vertex';

CREATE FUNCTION ptloc_edges(map subdivision)
    RETURNS TABLE (id bigint, source bigint, target bigint, left_face bigint, right_face bigint,
                   ids bigint[], shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_edges' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_edges(subdivision) IS
    'one row for each edge';

CREATE FUNCTION ptloc_faces(map subdivision)
    RETURNS TABLE (id bigint, edges bigint[], vertices bigint[], ids bigint[], area float8,
                   shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_faces' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_faces(subdivision) IS
    'one row for each face';

CREATE FUNCTION ptloc_defects(map subdivision)
    RETURNS TABLE (kind text, ids bigint[], area float8, location point, shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_defects' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_defects(subdivision) IS
    'one row for each overlap, gap and self-intersection';

CREATE FUNCTION ptloc_svg(map subdivision) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_svg(subdivision) IS
    'a picture of the map and its defects';

CREATE FUNCTION ptloc_svg(map subdivision, pt point) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_point' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_svg(subdivision, point) IS
    'a picture of the map and its defects, with the point marked';

CREATE FUNCTION ptloc_svg(map subdivision, pt exact_point) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_exact' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_svg(subdivision, exact_point) IS
    'a picture of the map and its defects, with the point marked';

CREATE FUNCTION ptloc_svg(map subdivision, pt text) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_svg(subdivision, text) IS
    'a picture of the map and its defects, with the point marked';

CREATE FUNCTION ptloc_explain(map subdivision, pt point)
    RETURNS TABLE (step integer, test text, outcome text)
    AS 'MODULE_PATHNAME', 'ptloc_explain_point'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 30;
COMMENT ON FUNCTION ptloc_explain(subdivision, point) IS
    'each comparison that the search for the point makes';

CREATE FUNCTION ptloc_explain(map subdivision, pt exact_point)
    RETURNS TABLE (step integer, test text, outcome text)
    AS 'MODULE_PATHNAME', 'ptloc_explain_exact'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 30;
COMMENT ON FUNCTION ptloc_explain(subdivision, exact_point) IS
    'each comparison that the search for the point makes';

CREATE FUNCTION ptloc_explain(map subdivision, pt text)
    RETURNS TABLE (step integer, test text, outcome text)
    AS 'MODULE_PATHNAME', 'ptloc_explain_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 30;
COMMENT ON FUNCTION ptloc_explain(subdivision, text) IS
    'each comparison that the search for the point makes';

CREATE FUNCTION ptloc_dot(map subdivision) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_dot(subdivision) IS
    'the index as a Graphviz graph';

CREATE FUNCTION ptloc_dot(map subdivision, pt point) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot_point' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_dot(subdivision, point) IS
    'the index as a Graphviz graph, with the search path of the point marked';

CREATE FUNCTION ptloc_dot(map subdivision, pt exact_point) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot_exact' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_dot(subdivision, exact_point) IS
    'the index as a Graphviz graph, with the search path of the point marked';

CREATE FUNCTION ptloc_dot(map subdivision, pt text) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_dot(subdivision, text) IS
    'the index as a Graphviz graph, with the search path of the point marked';

CREATE FUNCTION ptloc_verify(map subdivision) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_verify' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_verify(subdivision) IS
    'true, or an error that names the broken invariant';

-- Looking at the caches.

CREATE FUNCTION ptloc_digest(map subdivision) RETURNS bytea
    AS 'MODULE_PATHNAME', 'ptloc_digest' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_digest(subdivision) IS
    'the SHA-256 that identifies a map, read without fetching the map';

-- A parallel worker would list its own maps.
CREATE FUNCTION ptloc_cache_entries()
    RETURNS TABLE (cache text, digest bytea, memory text, state text, bytes bigint,
                   connections integer, in_use boolean)
    AS 'MODULE_PATHNAME', 'ptloc_cache_entries' LANGUAGE c VOLATILE PARALLEL RESTRICTED ROWS 10;
COMMENT ON FUNCTION ptloc_cache_entries() IS
    'the rows of the view ptloc_cache';

CREATE VIEW ptloc_cache AS SELECT * FROM ptloc_cache_entries();
COMMENT ON VIEW ptloc_cache IS 'the maps that this connection and the server keep open';
GRANT SELECT ON ptloc_cache TO PUBLIC;
