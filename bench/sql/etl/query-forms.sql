-- Times the slow forms of a query that docs/cookbook.md names, each beside its fast form.
\warn :map_name: forms of a query
\set few 100
CREATE TABLE few AS SELECT pt, NULL::bigint AS zone FROM points LIMIT :few;
ANALYZE few;
SELECT format('SELECT locate(%L::subdivision, point(0, 0))', map) AS with_literal FROM maps \gset

CREATE PROCEDURE compare(form text, unit text, units int, slow text, fast text) LANGUAGE sql AS $$
    INSERT INTO query_forms (form, unit, slow_ns, fast_ns)
    SELECT form, unit, times[1] * 1e9 / units, times[2] * 1e9 / units
    FROM seconds_in_turns(3, slow, fast) AS times
$$;

-- Whether a map spills to disk depends on work_mem, so these run under its default.
RESET work_mem;
CALL compare('unstored map in a LEFT JOIN', format('%s rows and a build', :few), 1,
    'SELECT count(locate(map, pt))
     FROM few LEFT JOIN (SELECT ptloc_agg(geom, id) AS map FROM zones) AS m ON true',
    'SELECT count(locate((SELECT ptloc_agg(geom, id) FROM zones), pt)) FROM few');

-- This table has no statistics, so the planner expects many rows of the view, and stores them.
CREATE TABLE history AS SELECT 'world' AS name, 1 AS version, map FROM maps;
CREATE VIEW latest AS SELECT DISTINCT ON (name) map FROM history ORDER BY name, version DESC;
CALL compare('UPDATE FROM a view with DISTINCT', 'row', :few,
    'UPDATE few SET zone = locate(map, pt) FROM latest',
    'UPDATE few SET zone = locate((SELECT map FROM latest), pt)');
DROP TABLE history CASCADE;

CALL compare('literal', 'statement', 1,
    :'with_literal',
    'SELECT locate(map, point(0, 0)) FROM maps');
CALL compare('(locate_cell(...)).*', 'row', :point_count,
    'SELECT count(kind), count(id) FROM (SELECT (locate_cell(map, pt)).* FROM points, maps) AS s',
    'SELECT count((cell).kind), count((cell).id)
     FROM (SELECT locate_cell(map, pt) AS cell FROM points, maps OFFSET 0) AS s');
\unset with_literal

-- A variable holds a copy of a stored map only where PL/pgSQL may commit. So this is timed in a
-- DO block of its own, and not through compare.
DO $$
DECLARE
    pts point[] := ARRAY(SELECT pt FROM few);
    here point;
    copied subdivision;
    marks timestamptz[] := ARRAY[clock_timestamp()];
BEGIN
    FOREACH here IN ARRAY pts LOOP
        PERFORM locate(map, here) FROM maps;
    END LOOP;
    marks[2] := clock_timestamp();
    FOREACH here IN ARRAY pts LOOP
        SELECT map INTO copied FROM maps;
    END LOOP;
    marks[3] := clock_timestamp();
    FOREACH here IN ARRAY pts LOOP
        EXECUTE 'SELECT locate($1, $2)' USING copied, here;
    END LOOP;
    marks[4] := clock_timestamp();

    INSERT INTO query_forms (form, unit, slow_ns, fast_ns)
    SELECT form, 'statement', extract(epoch FROM marks[i + 1] - marks[i]) * 1e9 / cardinality(pts),
           extract(epoch FROM marks[2] - marks[1]) * 1e9 / cardinality(pts)
    FROM (VALUES (2, 'variable, assigned'), (3, 'variable, planned with')) AS loops(i, form);
END $$;

\ir ../settings.sql
