\echo Use "ALTER EXTENSION ptloc UPDATE" to load this file. \quit

-- New objects.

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

CREATE FUNCTION ptloc_reinsert(map subdivision, shape "any", id "any") RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_reinsert' LANGUAGE c STABLE PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_reinsert(map subdivision, shape "any", id "any") IS
    'what ptloc_insert(ptloc_delete(map, id), shape, id) is planned as';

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

CREATE FUNCTION locate_many(map subdivision, x float8[], y float8[]) RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_many_xy' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION locate_many(map subdivision, x float8[], y float8[]) IS
    'locate of each pair of elements, in order';

CREATE FUNCTION ptloc_track(source regclass, shape text, id text, options jsonb DEFAULT '{}') RETURNS void
    AS 'MODULE_PATHNAME', 'ptloc_track' LANGUAGE c VOLATILE STRICT;
COMMENT ON FUNCTION ptloc_track(regclass, text, text, jsonb) IS
    'indexes the shapes of a table, and keeps that index current';

CREATE FUNCTION ptloc_untrack(source regclass) RETURNS void
    AS 'MODULE_PATHNAME', 'ptloc_untrack' LANGUAGE c VOLATILE STRICT;
COMMENT ON FUNCTION ptloc_untrack(regclass) IS
    'removes all that ptloc_track has made';

CREATE FUNCTION ptloc_verify_tracked(source regclass) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_verify_tracked' LANGUAGE c STABLE STRICT;
COMMENT ON FUNCTION ptloc_verify_tracked(regclass) IS
    'true if the tiles of a table agree with its rows, or else an error';

CREATE FUNCTION ptloc_tracked_tables()
    RETURNS TABLE (source regclass, shape text, id text, options jsonb, tiles bigint, edges bigint, bytes bigint)
    AS 'MODULE_PATHNAME', 'ptloc_tracked_tables' LANGUAGE c STABLE PARALLEL RESTRICTED ROWS 10;
COMMENT ON FUNCTION ptloc_tracked_tables() IS
    'the rows of the view ptloc_tracked';

CREATE VIEW ptloc_tracked AS SELECT * FROM ptloc_tracked_tables();
COMMENT ON VIEW ptloc_tracked IS 'the tracked tables that the current role may ask';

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

CREATE FUNCTION ptloc_follow() RETURNS trigger
    AS 'MODULE_PATHNAME', 'ptloc_follow' LANGUAGE c;
COMMENT ON FUNCTION ptloc_follow() IS
    'follows the changes of a tracked table';

CREATE FUNCTION ptloc_follow_ddl() RETURNS event_trigger
    AS 'MODULE_PATHNAME', 'ptloc_follow_ddl' LANGUAGE c;
COMMENT ON FUNCTION ptloc_follow_ddl() IS
    'keeps tracking up with DROP and ALTER TABLE';

CREATE EVENT TRIGGER ptloc_follow_drop ON sql_drop EXECUTE FUNCTION ptloc_follow_ddl();

ALTER EVENT TRIGGER ptloc_follow_drop ENABLE ALWAYS;

CREATE EVENT TRIGGER ptloc_follow_alter ON ddl_command_end WHEN TAG IN ('ALTER TABLE')
    EXECUTE FUNCTION ptloc_follow_ddl();

ALTER EVENT TRIGGER ptloc_follow_alter ENABLE ALWAYS;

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

CREATE FUNCTION ptloc_zones(map subdivision)
    RETURNS TABLE (id bigint, label text, area float8, bounds box, shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_zones' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_zones(subdivision) IS
    'one row for each zone';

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

CREATE FUNCTION ptloc_float8(numeric) RETURNS float8
    AS 'MODULE_PATHNAME', 'ptloc_float8' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_float8(numeric) IS
    'the cast to float8, but faster; the planner uses it for the coordinates of a point';

-- Changes to existing functions.

ALTER FUNCTION ptloc_index(subdivision, text, jsonb) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_tune(subdivision, point[]) SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_insert_support(internal) IS
    'plans deleting an id and inserting it again as one edit';
ALTER FUNCTION ptloc_insert(subdivision, "any") SUPPORT ptloc_support;
ALTER FUNCTION ptloc_delete(subdivision, "any") SUPPORT ptloc_support;
ALTER FUNCTION ptloc_replace(subdivision, "any", "any") SUPPORT ptloc_support;
ALTER FUNCTION ptloc_label(subdivision, bigint) SUPPORT ptloc_support;
ALTER FUNCTION locate_many(subdivision, point[]) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_info(subdivision) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_vertices(subdivision) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_edges(subdivision) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_faces(subdivision) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_defects(subdivision) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_svg(subdivision) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_dot(subdivision) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_verify(subdivision) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_digest(subdivision) SUPPORT ptloc_support;
ALTER FUNCTION locate(subdivision, point) SUPPORT ptloc_support;
ALTER FUNCTION locate(subdivision, exact_point) SUPPORT ptloc_support;
ALTER FUNCTION locate(subdivision, text) SUPPORT ptloc_support;
ALTER FUNCTION locate(subdivision, float8, float8) SUPPORT ptloc_support;
ALTER FUNCTION locate_label(subdivision, point) SUPPORT ptloc_support;
ALTER FUNCTION locate_label(subdivision, exact_point) SUPPORT ptloc_support;
ALTER FUNCTION locate_label(subdivision, text) SUPPORT ptloc_support;
ALTER FUNCTION locate_label(subdivision, float8, float8) SUPPORT ptloc_support;
ALTER FUNCTION locate_all(subdivision, point) SUPPORT ptloc_support;
ALTER FUNCTION locate_all(subdivision, exact_point) SUPPORT ptloc_support;
ALTER FUNCTION locate_all(subdivision, text) SUPPORT ptloc_support;
ALTER FUNCTION locate_cell(subdivision, point) SUPPORT ptloc_support;
ALTER FUNCTION locate_cell(subdivision, exact_point) SUPPORT ptloc_support;
ALTER FUNCTION locate_cell(subdivision, text) SUPPORT ptloc_support;
ALTER FUNCTION locate_nearest(subdivision, point, float8) SUPPORT ptloc_support;
ALTER FUNCTION locate_nearest(subdivision, exact_point, float8) SUPPORT ptloc_support;
ALTER FUNCTION locate_nearest(subdivision, text, float8) SUPPORT ptloc_support;
ALTER FUNCTION locate_above(subdivision, point) SUPPORT ptloc_support;
ALTER FUNCTION locate_above(subdivision, exact_point) SUPPORT ptloc_support;
ALTER FUNCTION locate_above(subdivision, text) SUPPORT ptloc_support;
ALTER FUNCTION locate_below(subdivision, point) SUPPORT ptloc_support;
ALTER FUNCTION locate_below(subdivision, exact_point) SUPPORT ptloc_support;
ALTER FUNCTION locate_below(subdivision, text) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_svg(subdivision, point) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_svg(subdivision, exact_point) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_svg(subdivision, text) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_explain(subdivision, point) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_explain(subdivision, exact_point) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_explain(subdivision, text) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_dot(subdivision, point) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_dot(subdivision, exact_point) SUPPORT ptloc_support;
ALTER FUNCTION ptloc_dot(subdivision, text) SUPPORT ptloc_support;
