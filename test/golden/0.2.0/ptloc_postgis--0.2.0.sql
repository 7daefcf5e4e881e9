\echo Use "CREATE EXTENSION ptloc_postgis" to load this file. \quit

-- Overloads that read a PostGIS point in place, where ptloc alone goes through its text.

CREATE FUNCTION locate(map subdivision, pt geometry) RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_geometry' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate(subdivision, geometry) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, pt geometry) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate_label(subdivision, geometry) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_all(map subdivision, pt geometry) RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate_all(subdivision, geometry) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_cell(map subdivision, pt geometry) RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate_cell(subdivision, geometry) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_nearest(map subdivision, pt geometry, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION locate_nearest(subdivision, geometry, float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION ptloc_svg(map subdivision, pt geometry) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_geometry' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_svg(subdivision, geometry) IS
    'a picture of the map and its defects, with the point marked';

CREATE FUNCTION locate_above(map subdivision, pt geometry) RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION locate_above(subdivision, geometry) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, pt geometry) RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION locate_below(subdivision, geometry) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION ptloc_explain(map subdivision, pt geometry)
    RETURNS TABLE (step integer, test text, outcome text)
    AS 'MODULE_PATHNAME', 'ptloc_explain_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 30;
COMMENT ON FUNCTION ptloc_explain(subdivision, geometry) IS
    'each comparison that the search for the point makes';

CREATE FUNCTION ptloc_dot(map subdivision, pt geometry) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot_geometry' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_dot(subdivision, geometry) IS
    'the index as a Graphviz graph, with the search path of the point marked';

-- The same for geography, whose points are laid out alike.

CREATE FUNCTION locate(map subdivision, pt geography) RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_geometry' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate(subdivision, geography) IS
    'the id of the zone that holds the point, or NULL';

CREATE FUNCTION locate_label(map subdivision, pt geography) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_locate_label_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate_label(subdivision, geography) IS
    'the label of the zone that holds the point, or NULL';

CREATE FUNCTION locate_all(map subdivision, pt geography) RETURNS bigint[]
    AS 'MODULE_PATHNAME', 'ptloc_locate_all_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate_all(subdivision, geography) IS
    'the ids of all zones that cover the point, ascending';

CREATE FUNCTION locate_cell(map subdivision, pt geography) RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_cell_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION locate_cell(subdivision, geography) IS
    'the face, edge or vertex that holds the point';

CREATE FUNCTION locate_nearest(map subdivision, pt geography, max_distance float8 DEFAULT 'Infinity')
    RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_locate_nearest_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION locate_nearest(subdivision, geography, float8) IS
    'the id of the zone that holds the point, or else of the nearest within the distance';

CREATE FUNCTION ptloc_svg(map subdivision, pt geography) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_svg_geometry' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_svg(subdivision, geography) IS
    'a picture of the map and its defects, with the point marked';

CREATE FUNCTION locate_above(map subdivision, pt geography) RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_above_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION locate_above(subdivision, geography) IS
    'the first vertex or non-vertical edge straight above the point, or NULL';

CREATE FUNCTION locate_below(map subdivision, pt geography) RETURNS ptloc_cell
    AS 'MODULE_PATHNAME', 'ptloc_locate_below_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION locate_below(subdivision, geography) IS
    'the first vertex or non-vertical edge straight below the point, or NULL';

CREATE FUNCTION ptloc_explain(map subdivision, pt geography)
    RETURNS TABLE (step integer, test text, outcome text)
    AS 'MODULE_PATHNAME', 'ptloc_explain_geometry'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 30;
COMMENT ON FUNCTION ptloc_explain(subdivision, geography) IS
    'each comparison that the search for the point makes';

CREATE FUNCTION ptloc_dot(map subdivision, pt geography) RETURNS text
    AS 'MODULE_PATHNAME', 'ptloc_dot_geometry' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_dot(subdivision, geography) IS
    'the index as a Graphviz graph, with the search path of the point marked';
