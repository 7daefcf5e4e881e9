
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
