\echo Use "CREATE EXTENSION ptloc" to load this file. \quit

-- Two types that only steer the choice among overloads. Users never name them.
--
-- A PostGIS geometry casts implicitly to both text and bytea, so an overload for bytea would make a
-- call with a geometry ambiguous. Casts do not chain, so one for this type takes only a bytea.

CREATE TYPE ptloc_wkb;

CREATE FUNCTION ptloc_wkb_in(cstring) RETURNS ptloc_wkb
    AS 'byteain' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_wkb_in(cstring) IS
    'reads a ptloc_wkb from text';

CREATE FUNCTION ptloc_wkb_out(ptloc_wkb) RETURNS cstring
    AS 'byteaout' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_wkb_out(ptloc_wkb) IS
    'writes a ptloc_wkb as text';

CREATE FUNCTION ptloc_wkb_recv(internal) RETURNS ptloc_wkb
    AS 'bytearecv' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_wkb_recv(internal) IS
    'reads a ptloc_wkb from its binary form';

CREATE FUNCTION ptloc_wkb_send(ptloc_wkb) RETURNS bytea
    AS 'byteasend' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_wkb_send(ptloc_wkb) IS
    'writes a ptloc_wkb in its binary form';

CREATE TYPE ptloc_wkb (
    INPUT = ptloc_wkb_in, OUTPUT = ptloc_wkb_out,
    RECEIVE = ptloc_wkb_recv, SEND = ptloc_wkb_send, LIKE = bytea
);
COMMENT ON TYPE ptloc_wkb IS 'a bytea as the point of a call';
CREATE CAST (bytea AS ptloc_wkb) WITHOUT FUNCTION AS IMPLICIT;

-- A parameter that is passed as "any" gets no type, and is refused. The parser prefers a string type
-- for it, and nothing else casts implicitly to this one.

CREATE TYPE ptloc_untyped;

CREATE FUNCTION ptloc_untyped_in(cstring) RETURNS ptloc_untyped
    AS 'textin' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_untyped_in(cstring) IS
    'reads a ptloc_untyped from text';

CREATE FUNCTION ptloc_untyped_out(ptloc_untyped) RETURNS cstring
    AS 'textout' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_untyped_out(ptloc_untyped) IS
    'writes a ptloc_untyped as text';

CREATE FUNCTION ptloc_untyped_recv(internal) RETURNS ptloc_untyped
    AS 'textrecv' LANGUAGE internal STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_untyped_recv(internal) IS
    'reads a ptloc_untyped from its binary form';

CREATE FUNCTION ptloc_untyped_send(ptloc_untyped) RETURNS bytea
    AS 'textsend' LANGUAGE internal STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_untyped_send(ptloc_untyped) IS
    'writes a ptloc_untyped in its binary form';

CREATE TYPE ptloc_untyped (
    INPUT = ptloc_untyped_in, OUTPUT = ptloc_untyped_out,
    RECEIVE = ptloc_untyped_recv, SEND = ptloc_untyped_send, LIKE = text, CATEGORY = 'S'
);
COMMENT ON TYPE ptloc_untyped IS 'a literal or parameter without a type, as a shape or an id';

CREATE FUNCTION ptloc_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'ptloc_support' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_support(internal) IS
    'loads the library before a query on a map is planned';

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
    AS 'MODULE_PATHNAME', 'ptloc_index' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_index(subdivision, text, jsonb) IS
    'the same map under another index or other options';

CREATE FUNCTION ptloc_tune(map subdivision, sample point[]) RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_tune' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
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
-- Locating points. The functions that take one point come last, from overloads.awk.

CREATE TYPE ptloc_cell AS (kind text, id bigint);
COMMENT ON TYPE ptloc_cell IS 'a face, edge or vertex of a map, and its number';

CREATE FUNCTION ptloc_label(map subdivision, id bigint) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_label' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_label(subdivision, bigint) IS
    'the label of the zone with that id, or NULL';

CREATE FUNCTION locate_many(map subdivision, pts point[]) RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_many' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_many(subdivision, point[]) IS
    'locate of each element, in order';

CREATE FUNCTION locate_many(map subdivision, x float8[], y float8[]) RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_many_xy' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_many(map subdivision, x float8[], y float8[]) IS
    'locate of each pair of elements, in order';

CREATE FUNCTION locate_along(map subdivision, line "any")
    RETURNS TABLE (n integer, id bigint, label text, start float8, finish float8, length float8,
                   shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_locate_along' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE
    COST 1000 ROWS 5 SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_along(subdivision, "any") IS
    'the line, cut into the longest stretches on which locate has one answer';

CREATE FUNCTION locate_along(map subdivision, line ptloc_untyped)
    RETURNS TABLE (n integer, id bigint, label text, start float8, finish float8, length float8,
                   shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_locate_along' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE
    COST 1000 ROWS 5 SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_along(subdivision, ptloc_untyped) IS
    'the same for untyped arguments';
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

-- Looking at the caches.

CREATE FUNCTION ptloc_digest(map subdivision) RETURNS bytea
    AS 'MODULE_PATHNAME', 'ptloc_digest' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE
    SUPPORT ptloc_support;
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
-- The index. The functions that take one point come from overloads.awk.

CREATE FUNCTION ptloc_handler(internal) RETURNS index_am_handler
    AS 'MODULE_PATHNAME', 'ptloc_handler' LANGUAGE c;
COMMENT ON FUNCTION ptloc_handler(internal) IS
    'the routines of the access method ptloc';

CREATE ACCESS METHOD ptloc TYPE INDEX HANDLER ptloc_handler;
COMMENT ON ACCESS METHOD ptloc IS 'an exact point-location index of shapes';

CREATE OPERATOR CLASS ptloc_shape_ops DEFAULT FOR TYPE anyelement USING ptloc AS STORAGE anyelement;
COMMENT ON OPERATOR CLASS ptloc_shape_ops USING ptloc IS 'any type of shape';

CREATE FUNCTION ptloc_track(source regclass, shape text, id text, options jsonb DEFAULT '{}') RETURNS void
    AS 'MODULE_PATHNAME', 'ptloc_track' LANGUAGE c VOLATILE STRICT;
COMMENT ON FUNCTION ptloc_track(regclass, text, text, jsonb) IS
    'creates a ptloc index on a table, in place of the one that an earlier call made';

CREATE FUNCTION ptloc_untrack(source regclass) RETURNS void
    AS 'MODULE_PATHNAME', 'ptloc_untrack' LANGUAGE c VOLATILE STRICT;
COMMENT ON FUNCTION ptloc_untrack(regclass) IS
    'drops the index that ptloc_track has made';

CREATE FUNCTION ptloc_verify_tracked(source regclass) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_verify_tracked' LANGUAGE c STABLE STRICT;
COMMENT ON FUNCTION ptloc_verify_tracked(regclass) IS
    'true if an index agrees with the rows of its table, or else an error';

CREATE FUNCTION ptloc_migrate() RETURNS integer
    AS 'MODULE_PATHNAME', 'ptloc_migrate' LANGUAGE c VOLATILE;
COMMENT ON FUNCTION ptloc_migrate() IS
    'gives an index to each table that 0.3.0 tracked, in place of its triggers and tiles';

CREATE FUNCTION ptloc_indexes()
    RETURNS TABLE (source regclass, shape text, id text, options jsonb, tiles bigint, bytes bigint, index regclass)
    AS 'MODULE_PATHNAME', 'ptloc_indexes' LANGUAGE c STABLE PARALLEL RESTRICTED ROWS 10;
COMMENT ON FUNCTION ptloc_indexes() IS
    'the rows of the view ptloc_tracked';

CREATE FUNCTION ptloc_count_edges(source regclass) RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_count_edges' LANGUAGE c STABLE STRICT COST 100000;
COMMENT ON FUNCTION ptloc_count_edges(regclass) IS
    'the column edges of the view ptloc_tracked, which reads every row';

CREATE VIEW ptloc_tracked AS
SELECT source, shape, id, options, tiles, CASE WHEN tiles IS NOT NULL THEN ptloc_count_edges(index) END AS edges, bytes, index
FROM ptloc_indexes();
COMMENT ON VIEW ptloc_tracked IS 'the ptloc indexes that the current role may ask';
GRANT SELECT ON ptloc_tracked TO PUBLIC;

CREATE FUNCTION locate_many_in(source regclass, pts point[]) RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_many_in' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_many_in(regclass, point[]) IS
    'locate_in of each element, in order';

CREATE FUNCTION locate_many_in(source regclass, x float8[], y float8[]) RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_many_in_xy' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_many_in(regclass, float8[], float8[]) IS
    'locate_in of each pair of elements, in order';

CREATE FUNCTION locate_along_in(source regclass, line "any")
    RETURNS TABLE (n integer, id bigint, label text, start float8, finish float8, length float8,
                   shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_locate_along_in' LANGUAGE c STABLE STRICT PARALLEL SAFE
    COST 1000 ROWS 5 SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_along_in(regclass, "any") IS
    'locate_along, on the rows of a tracked table';

CREATE FUNCTION locate_along_in(source regclass, line ptloc_untyped)
    RETURNS TABLE (n integer, id bigint, label text, start float8, finish float8, length float8,
                   shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_locate_along_in' LANGUAGE c STABLE STRICT PARALLEL SAFE
    COST 1000 ROWS 5 SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_along_in(regclass, ptloc_untyped) IS
    'the same for untyped arguments';

CREATE FUNCTION ptloc_follow() RETURNS trigger
    AS 'MODULE_PATHNAME', 'ptloc_follow' LANGUAGE c;
COMMENT ON FUNCTION ptloc_follow() IS
    'does nothing; a dump of 0.3.0 creates triggers that call it';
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

-- The functions that take a point. A bare literal resolves to the overload for text,
-- and so does a PostGIS geometry that has none of its own.

CREATE FUNCTION locate(map subdivision, pt point)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_point'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate(map subdivision, pt point) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate(map subdivision, pt exact_point)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_exact'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate(map subdivision, pt exact_point) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate(map subdivision, pt text)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate(map subdivision, pt text) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate(map subdivision, x float8, y float8)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_xy'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate(map subdivision, x float8, y float8) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate(map subdivision, pt ptloc_wkb)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_wkb'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate(map subdivision, pt ptloc_wkb) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate(map subdivision, pt jsonb)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate(map subdivision, pt jsonb) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate(map subdivision, pt json)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate(map subdivision, pt json) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate(map subdivision, x numeric, y numeric)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_numeric'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate(map subdivision, x numeric, y numeric) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, pt point)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_point'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label(map subdivision, pt point) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, pt exact_point)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_exact'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label(map subdivision, pt exact_point) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, pt text)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label(map subdivision, pt text) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, x float8, y float8)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_xy'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label(map subdivision, x float8, y float8) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, pt ptloc_wkb)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_wkb'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label(map subdivision, pt ptloc_wkb) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, pt jsonb)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label(map subdivision, pt jsonb) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, pt json)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label(map subdivision, pt json) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, x numeric, y numeric)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_numeric'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label(map subdivision, x numeric, y numeric) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_all(map subdivision, pt point)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_point'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all(map subdivision, pt point) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_all(map subdivision, pt exact_point)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_exact'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all(map subdivision, pt exact_point) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_all(map subdivision, pt text)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all(map subdivision, pt text) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_all(map subdivision, x float8, y float8)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_xy'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all(map subdivision, x float8, y float8) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_all(map subdivision, pt ptloc_wkb)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_wkb'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all(map subdivision, pt ptloc_wkb) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_all(map subdivision, pt jsonb)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all(map subdivision, pt jsonb) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_all(map subdivision, pt json)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all(map subdivision, pt json) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_all(map subdivision, x numeric, y numeric)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_numeric'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all(map subdivision, x numeric, y numeric) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_nearest(map subdivision, pt point, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_point'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest(map subdivision, pt point, max_distance float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION locate_nearest(map subdivision, pt exact_point, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_exact'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest(map subdivision, pt exact_point, max_distance float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION locate_nearest(map subdivision, pt text, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest(map subdivision, pt text, max_distance float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION locate_nearest(map subdivision, x float8, y float8, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_xy'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest(map subdivision, x float8, y float8, max_distance float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION locate_nearest(map subdivision, pt ptloc_wkb, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_wkb'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest(map subdivision, pt ptloc_wkb, max_distance float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION locate_nearest(map subdivision, pt jsonb, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest(map subdivision, pt jsonb, max_distance float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION locate_nearest(map subdivision, pt json, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest(map subdivision, pt json, max_distance float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION locate_nearest(map subdivision, x numeric, y numeric, max_distance float8)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_numeric'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest(map subdivision, x numeric, y numeric, max_distance float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION locate_nearby(map subdivision, pt point, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_point'
    LANGUAGE c IMMUTABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearby(map subdivision, pt point, max_distance float8, max_count integer) IS
    'each zone within the distance of the point, nearest first';

CREATE FUNCTION locate_nearby(map subdivision, pt exact_point, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_exact'
    LANGUAGE c IMMUTABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearby(map subdivision, pt exact_point, max_distance float8, max_count integer) IS
    'each zone within the distance of the point, nearest first';

CREATE FUNCTION locate_nearby(map subdivision, pt text, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_text'
    LANGUAGE c IMMUTABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearby(map subdivision, pt text, max_distance float8, max_count integer) IS
    'each zone within the distance of the point, nearest first';

CREATE FUNCTION locate_nearby(map subdivision, x float8, y float8, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_xy'
    LANGUAGE c IMMUTABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearby(map subdivision, x float8, y float8, max_distance float8, max_count integer) IS
    'each zone within the distance of the point, nearest first';

CREATE FUNCTION locate_nearby(map subdivision, pt ptloc_wkb, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_wkb'
    LANGUAGE c IMMUTABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearby(map subdivision, pt ptloc_wkb, max_distance float8, max_count integer) IS
    'each zone within the distance of the point, nearest first';

CREATE FUNCTION locate_nearby(map subdivision, pt jsonb, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_json'
    LANGUAGE c IMMUTABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearby(map subdivision, pt jsonb, max_distance float8, max_count integer) IS
    'each zone within the distance of the point, nearest first';

CREATE FUNCTION locate_nearby(map subdivision, pt json, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_json'
    LANGUAGE c IMMUTABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearby(map subdivision, pt json, max_distance float8, max_count integer) IS
    'each zone within the distance of the point, nearest first';

CREATE FUNCTION locate_margin(map subdivision, pt point)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_point'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin(map subdivision, pt point) IS
    'how far the point may move before locate answers otherwise';

CREATE FUNCTION locate_margin(map subdivision, pt exact_point)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_exact'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin(map subdivision, pt exact_point) IS
    'how far the point may move before locate answers otherwise';

CREATE FUNCTION locate_margin(map subdivision, pt text)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin(map subdivision, pt text) IS
    'how far the point may move before locate answers otherwise';

CREATE FUNCTION locate_margin(map subdivision, x float8, y float8)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_xy'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin(map subdivision, x float8, y float8) IS
    'how far the point may move before locate answers otherwise';

CREATE FUNCTION locate_margin(map subdivision, pt ptloc_wkb)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_wkb'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin(map subdivision, pt ptloc_wkb) IS
    'how far the point may move before locate answers otherwise';

CREATE FUNCTION locate_margin(map subdivision, pt jsonb)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin(map subdivision, pt jsonb) IS
    'how far the point may move before locate answers otherwise';

CREATE FUNCTION locate_margin(map subdivision, pt json)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin(map subdivision, pt json) IS
    'how far the point may move before locate answers otherwise';

CREATE FUNCTION locate_margin(map subdivision, x numeric, y numeric)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_numeric'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin(map subdivision, x numeric, y numeric) IS
    'how far the point may move before locate answers otherwise';

CREATE FUNCTION locate_cell(map subdivision, pt point)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_point'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_cell(map subdivision, pt point) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_cell(map subdivision, pt exact_point)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_exact'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_cell(map subdivision, pt exact_point) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_cell(map subdivision, pt text)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_cell(map subdivision, pt text) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_cell(map subdivision, x float8, y float8)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_xy'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_cell(map subdivision, x float8, y float8) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_cell(map subdivision, pt ptloc_wkb)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_wkb'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_cell(map subdivision, pt ptloc_wkb) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_cell(map subdivision, pt jsonb)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_cell(map subdivision, pt jsonb) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_cell(map subdivision, pt json)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_cell(map subdivision, pt json) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_cell(map subdivision, x numeric, y numeric)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_numeric'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_cell(map subdivision, x numeric, y numeric) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_above(map subdivision, pt point)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_point'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_above(map subdivision, pt point) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_above(map subdivision, pt exact_point)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_exact'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_above(map subdivision, pt exact_point) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_above(map subdivision, pt text)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_above(map subdivision, pt text) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_above(map subdivision, x float8, y float8)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_xy'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_above(map subdivision, x float8, y float8) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_above(map subdivision, pt ptloc_wkb)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_wkb'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_above(map subdivision, pt ptloc_wkb) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_above(map subdivision, pt jsonb)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_above(map subdivision, pt jsonb) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_above(map subdivision, pt json)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_above(map subdivision, pt json) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_above(map subdivision, x numeric, y numeric)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_numeric'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_above(map subdivision, x numeric, y numeric) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, pt point)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_point'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_below(map subdivision, pt point) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, pt exact_point)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_exact'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_below(map subdivision, pt exact_point) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, pt text)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_below(map subdivision, pt text) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, x float8, y float8)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_xy'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_below(map subdivision, x float8, y float8) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, pt ptloc_wkb)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_wkb'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_below(map subdivision, pt ptloc_wkb) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, pt jsonb)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_below(map subdivision, pt jsonb) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, pt json)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_below(map subdivision, pt json) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, x numeric, y numeric)
    RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_numeric'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_below(map subdivision, x numeric, y numeric) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION ptloc_svg(map subdivision, pt point)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_point'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_svg(map subdivision, pt point) IS
    'a picture of the map and its defects, with the point marked';

CREATE FUNCTION ptloc_svg(map subdivision, pt exact_point)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_exact'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_svg(map subdivision, pt exact_point) IS
    'a picture of the map and its defects, with the point marked';

CREATE FUNCTION ptloc_svg(map subdivision, pt text)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_svg(map subdivision, pt text) IS
    'a picture of the map and its defects, with the point marked';

CREATE FUNCTION ptloc_svg(map subdivision, x float8, y float8)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_xy'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_svg(map subdivision, x float8, y float8) IS
    'a picture of the map and its defects, with the point marked';

CREATE FUNCTION ptloc_svg(map subdivision, pt ptloc_wkb)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_wkb'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_svg(map subdivision, pt ptloc_wkb) IS
    'a picture of the map and its defects, with the point marked';

CREATE FUNCTION ptloc_svg(map subdivision, pt jsonb)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_svg(map subdivision, pt jsonb) IS
    'a picture of the map and its defects, with the point marked';

CREATE FUNCTION ptloc_svg(map subdivision, pt json)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_svg(map subdivision, pt json) IS
    'a picture of the map and its defects, with the point marked';

CREATE FUNCTION ptloc_explain(map subdivision, pt point)
    RETURNS TABLE (step integer, test text, outcome text)
    AS 'MODULE_PATHNAME', 'ptloc_explain_point'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 30
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_explain(map subdivision, pt point) IS
    'each comparison that the search for the point makes';

CREATE FUNCTION ptloc_explain(map subdivision, pt exact_point)
    RETURNS TABLE (step integer, test text, outcome text)
    AS 'MODULE_PATHNAME', 'ptloc_explain_exact'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 30
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_explain(map subdivision, pt exact_point) IS
    'each comparison that the search for the point makes';

CREATE FUNCTION ptloc_explain(map subdivision, pt text)
    RETURNS TABLE (step integer, test text, outcome text)
    AS 'MODULE_PATHNAME', 'ptloc_explain_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 30
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_explain(map subdivision, pt text) IS
    'each comparison that the search for the point makes';

CREATE FUNCTION ptloc_explain(map subdivision, x float8, y float8)
    RETURNS TABLE (step integer, test text, outcome text)
    AS 'MODULE_PATHNAME', 'ptloc_explain_xy'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 30
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_explain(map subdivision, x float8, y float8) IS
    'each comparison that the search for the point makes';

CREATE FUNCTION ptloc_explain(map subdivision, pt ptloc_wkb)
    RETURNS TABLE (step integer, test text, outcome text)
    AS 'MODULE_PATHNAME', 'ptloc_explain_wkb'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 30
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_explain(map subdivision, pt ptloc_wkb) IS
    'each comparison that the search for the point makes';

CREATE FUNCTION ptloc_explain(map subdivision, pt jsonb)
    RETURNS TABLE (step integer, test text, outcome text)
    AS 'MODULE_PATHNAME', 'ptloc_explain_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 30
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_explain(map subdivision, pt jsonb) IS
    'each comparison that the search for the point makes';

CREATE FUNCTION ptloc_explain(map subdivision, pt json)
    RETURNS TABLE (step integer, test text, outcome text)
    AS 'MODULE_PATHNAME', 'ptloc_explain_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 30
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_explain(map subdivision, pt json) IS
    'each comparison that the search for the point makes';

CREATE FUNCTION ptloc_dot(map subdivision, pt point)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot_point'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_dot(map subdivision, pt point) IS
    'the index as a Graphviz graph, with the search path of the point marked';

CREATE FUNCTION ptloc_dot(map subdivision, pt exact_point)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot_exact'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_dot(map subdivision, pt exact_point) IS
    'the index as a Graphviz graph, with the search path of the point marked';

CREATE FUNCTION ptloc_dot(map subdivision, pt text)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_dot(map subdivision, pt text) IS
    'the index as a Graphviz graph, with the search path of the point marked';

CREATE FUNCTION ptloc_dot(map subdivision, x float8, y float8)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot_xy'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_dot(map subdivision, x float8, y float8) IS
    'the index as a Graphviz graph, with the search path of the point marked';

CREATE FUNCTION ptloc_dot(map subdivision, pt ptloc_wkb)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot_wkb'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_dot(map subdivision, pt ptloc_wkb) IS
    'the index as a Graphviz graph, with the search path of the point marked';

CREATE FUNCTION ptloc_dot(map subdivision, pt jsonb)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_dot(map subdivision, pt jsonb) IS
    'the index as a Graphviz graph, with the search path of the point marked';

CREATE FUNCTION ptloc_dot(map subdivision, pt json)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot_json'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_dot(map subdivision, pt json) IS
    'the index as a Graphviz graph, with the search path of the point marked';

CREATE FUNCTION locate_in(source regclass, pt point)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_in_point'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_in(source regclass, pt point) IS
    'locate, on the rows of a tracked table';

CREATE FUNCTION locate_in(source regclass, pt exact_point)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_in_exact'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_in(source regclass, pt exact_point) IS
    'locate, on the rows of a tracked table';

CREATE FUNCTION locate_in(source regclass, pt text)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_in_text'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_in(source regclass, pt text) IS
    'locate, on the rows of a tracked table';

CREATE FUNCTION locate_in(source regclass, x float8, y float8)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_in_xy'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_in(source regclass, x float8, y float8) IS
    'locate, on the rows of a tracked table';

CREATE FUNCTION locate_in(source regclass, pt ptloc_wkb)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_in_wkb'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_in(source regclass, pt ptloc_wkb) IS
    'locate, on the rows of a tracked table';

CREATE FUNCTION locate_in(source regclass, pt jsonb)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_in_json'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_in(source regclass, pt jsonb) IS
    'locate, on the rows of a tracked table';

CREATE FUNCTION locate_in(source regclass, pt json)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_in_json'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_in(source regclass, pt json) IS
    'locate, on the rows of a tracked table';

CREATE FUNCTION locate_in(source regclass, x numeric, y numeric)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_in_numeric'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_in(source regclass, x numeric, y numeric) IS
    'locate, on the rows of a tracked table';

CREATE FUNCTION locate_label_in(source regclass, pt point)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_in_point'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label_in(source regclass, pt point) IS
    'locate_label, on the rows of a tracked table';

CREATE FUNCTION locate_label_in(source regclass, pt exact_point)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_in_exact'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label_in(source regclass, pt exact_point) IS
    'locate_label, on the rows of a tracked table';

CREATE FUNCTION locate_label_in(source regclass, pt text)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_in_text'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label_in(source regclass, pt text) IS
    'locate_label, on the rows of a tracked table';

CREATE FUNCTION locate_label_in(source regclass, x float8, y float8)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_in_xy'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label_in(source regclass, x float8, y float8) IS
    'locate_label, on the rows of a tracked table';

CREATE FUNCTION locate_label_in(source regclass, pt ptloc_wkb)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_in_wkb'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label_in(source regclass, pt ptloc_wkb) IS
    'locate_label, on the rows of a tracked table';

CREATE FUNCTION locate_label_in(source regclass, pt jsonb)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_in_json'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label_in(source regclass, pt jsonb) IS
    'locate_label, on the rows of a tracked table';

CREATE FUNCTION locate_label_in(source regclass, pt json)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_in_json'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label_in(source regclass, pt json) IS
    'locate_label, on the rows of a tracked table';

CREATE FUNCTION locate_label_in(source regclass, x numeric, y numeric)
    RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_in_numeric'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_label_in(source regclass, x numeric, y numeric) IS
    'locate_label, on the rows of a tracked table';

CREATE FUNCTION locate_all_in(source regclass, pt point)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_in_point'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all_in(source regclass, pt point) IS
    'locate_all, on the rows of a tracked table';

CREATE FUNCTION locate_all_in(source regclass, pt exact_point)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_in_exact'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all_in(source regclass, pt exact_point) IS
    'locate_all, on the rows of a tracked table';

CREATE FUNCTION locate_all_in(source regclass, pt text)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_in_text'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all_in(source regclass, pt text) IS
    'locate_all, on the rows of a tracked table';

CREATE FUNCTION locate_all_in(source regclass, x float8, y float8)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_in_xy'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all_in(source regclass, x float8, y float8) IS
    'locate_all, on the rows of a tracked table';

CREATE FUNCTION locate_all_in(source regclass, pt ptloc_wkb)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_in_wkb'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 10
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all_in(source regclass, pt ptloc_wkb) IS
    'locate_all, on the rows of a tracked table';

CREATE FUNCTION locate_all_in(source regclass, pt jsonb)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_in_json'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all_in(source regclass, pt jsonb) IS
    'locate_all, on the rows of a tracked table';

CREATE FUNCTION locate_all_in(source regclass, pt json)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_in_json'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all_in(source regclass, pt json) IS
    'locate_all, on the rows of a tracked table';

CREATE FUNCTION locate_all_in(source regclass, x numeric, y numeric)
    RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_in_numeric'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 5
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_all_in(source regclass, x numeric, y numeric) IS
    'locate_all, on the rows of a tracked table';

CREATE FUNCTION locate_nearest_in(source regclass, pt point, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_in_point'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest_in(source regclass, pt point, max_distance float8) IS
    'locate_nearest, on the rows of a tracked table';

CREATE FUNCTION locate_nearest_in(source regclass, pt exact_point, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_in_exact'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest_in(source regclass, pt exact_point, max_distance float8) IS
    'locate_nearest, on the rows of a tracked table';

CREATE FUNCTION locate_nearest_in(source regclass, pt text, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_in_text'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest_in(source regclass, pt text, max_distance float8) IS
    'locate_nearest, on the rows of a tracked table';

CREATE FUNCTION locate_nearest_in(source regclass, x float8, y float8, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_in_xy'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest_in(source regclass, x float8, y float8, max_distance float8) IS
    'locate_nearest, on the rows of a tracked table';

CREATE FUNCTION locate_nearest_in(source regclass, pt ptloc_wkb, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_in_wkb'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest_in(source regclass, pt ptloc_wkb, max_distance float8) IS
    'locate_nearest, on the rows of a tracked table';

CREATE FUNCTION locate_nearest_in(source regclass, pt jsonb, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_in_json'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest_in(source regclass, pt jsonb, max_distance float8) IS
    'locate_nearest, on the rows of a tracked table';

CREATE FUNCTION locate_nearest_in(source regclass, pt json, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_in_json'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest_in(source regclass, pt json, max_distance float8) IS
    'locate_nearest, on the rows of a tracked table';

CREATE FUNCTION locate_nearest_in(source regclass, x numeric, y numeric, max_distance float8)
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_in_numeric'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearest_in(source regclass, x numeric, y numeric, max_distance float8) IS
    'locate_nearest, on the rows of a tracked table';

CREATE FUNCTION locate_nearby_in(source regclass, pt point, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_in_point'
    LANGUAGE c STABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearby_in(source regclass, pt point, max_distance float8, max_count integer) IS
    'locate_nearby, on the rows of a tracked table';

CREATE FUNCTION locate_nearby_in(source regclass, pt exact_point, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_in_exact'
    LANGUAGE c STABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearby_in(source regclass, pt exact_point, max_distance float8, max_count integer) IS
    'locate_nearby, on the rows of a tracked table';

CREATE FUNCTION locate_nearby_in(source regclass, pt text, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_in_text'
    LANGUAGE c STABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearby_in(source regclass, pt text, max_distance float8, max_count integer) IS
    'locate_nearby, on the rows of a tracked table';

CREATE FUNCTION locate_nearby_in(source regclass, x float8, y float8, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_in_xy'
    LANGUAGE c STABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearby_in(source regclass, x float8, y float8, max_distance float8, max_count integer) IS
    'locate_nearby, on the rows of a tracked table';

CREATE FUNCTION locate_nearby_in(source regclass, pt ptloc_wkb, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_in_wkb'
    LANGUAGE c STABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearby_in(source regclass, pt ptloc_wkb, max_distance float8, max_count integer) IS
    'locate_nearby, on the rows of a tracked table';

CREATE FUNCTION locate_nearby_in(source regclass, pt jsonb, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_in_json'
    LANGUAGE c STABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearby_in(source regclass, pt jsonb, max_distance float8, max_count integer) IS
    'locate_nearby, on the rows of a tracked table';

CREATE FUNCTION locate_nearby_in(source regclass, pt json, max_distance float8, max_count integer DEFAULT NULL)
    RETURNS TABLE (id bigint, label text, distance float8, closest point)
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearby_in_json'
    LANGUAGE c STABLE PARALLEL SAFE COST 50 ROWS 3
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_nearby_in(source regclass, pt json, max_distance float8, max_count integer) IS
    'locate_nearby, on the rows of a tracked table';

CREATE FUNCTION locate_margin_in(source regclass, pt point)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_in_point'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin_in(source regclass, pt point) IS
    'locate_margin, on the rows of a tracked table';

CREATE FUNCTION locate_margin_in(source regclass, pt exact_point)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_in_exact'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin_in(source regclass, pt exact_point) IS
    'locate_margin, on the rows of a tracked table';

CREATE FUNCTION locate_margin_in(source regclass, pt text)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_in_text'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin_in(source regclass, pt text) IS
    'locate_margin, on the rows of a tracked table';

CREATE FUNCTION locate_margin_in(source regclass, x float8, y float8)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_in_xy'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin_in(source regclass, x float8, y float8) IS
    'locate_margin, on the rows of a tracked table';

CREATE FUNCTION locate_margin_in(source regclass, pt ptloc_wkb)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_in_wkb'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin_in(source regclass, pt ptloc_wkb) IS
    'locate_margin, on the rows of a tracked table';

CREATE FUNCTION locate_margin_in(source regclass, pt jsonb)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_in_json'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin_in(source regclass, pt jsonb) IS
    'locate_margin, on the rows of a tracked table';

CREATE FUNCTION locate_margin_in(source regclass, pt json)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_in_json'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin_in(source regclass, pt json) IS
    'locate_margin, on the rows of a tracked table';

CREATE FUNCTION locate_margin_in(source regclass, x numeric, y numeric)
    RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_locate_margin_in_numeric'
    LANGUAGE c STABLE STRICT PARALLEL SAFE COST 40
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_margin_in(source regclass, x numeric, y numeric) IS
    'locate_margin, on the rows of a tracked table';
