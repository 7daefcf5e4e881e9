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
