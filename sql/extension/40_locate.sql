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
