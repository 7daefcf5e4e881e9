-- Replacing provinces one after another, each by itself moved a little, so that it crosses its
-- neighbours. Every edit starts from the stored result of the one before.
\set map_name provinces
\ir ../load.sql
CREATE TABLE changes AS SELECT id, ST_Translate(geom, 0.013, -0.007) AS geom FROM zones WHERE id % 114 = 57;
CREATE TABLE maps (map subdivision);
CREATE TABLE edits (method text, id int, rebuild float8, replace float8, two_calls float8,
                    stored_rebuild float8, stored_replace float8);

CREATE PROCEDURE measure(method text) LANGUAGE plpgsql AS $$
DECLARE
    build text := format('ptloc_agg(geom, id, %L) FROM zones', jsonb_build_object('method', method));
    zone int;
    is_first boolean := true;
    timed edits;
BEGIN
    TRUNCATE maps;
    EXECUTE 'INSERT INTO maps SELECT ' || build;
    FOR zone IN SELECT id FROM changes ORDER BY id LOOP
        IF is_first OR zone / 114 % 8 = 0 THEN
            timed.rebuild := seconds(format('SELECT pg_column_size(map) FROM (SELECT %s) AS m(map)', build));
            timed.stored_rebuild := seconds('CREATE TABLE spare AS SELECT ' || build);
            DROP TABLE spare;
        END IF;
        is_first := false;
        PERFORM locate(map, 0, 0) FROM maps;
        timed.replace := seconds(format(
            'SELECT pg_column_size(ptloc_replace(map, geom, id)) FROM maps, changes WHERE id = %s', zone));
        -- The subquery keeps the planner from making one call of the two.
        timed.two_calls := seconds(format(
            'SELECT pg_column_size(ptloc_insert(rest, geom, id))
             FROM (SELECT ptloc_delete(map, %1$s) AS rest FROM maps OFFSET 0) AS m, changes
             WHERE id = %1$s', zone));
        timed.stored_replace := seconds(format(
            'UPDATE maps SET map = ptloc_replace(map, geom, id) FROM changes WHERE id = %s', zone));
        INSERT INTO edits VALUES (method, zone, timed.rebuild, timed.replace, timed.two_calls,
                                  timed.stored_rebuild, timed.stored_replace);
        COMMIT;
    END LOOP;
    IF NOT (SELECT ptloc_verify(map)
                   AND map = (SELECT ptloc_agg(coalesce(c.geom, z.geom), id, jsonb_build_object('method', method))
                              FROM zones z LEFT JOIN changes c USING (id))
            FROM maps) THEN
        RAISE 'the map that was edited under % is not that of its shapes', method;
    END IF;
END $$;

\warn replacing provinces
CALL measure('auto');
CALL measure('ric');
CALL measure('landmarks');

\echo
\echo 'Milliseconds to replace a province: medians, and shares of a rebuild.'
\echo
SELECT method, count(*) AS edits,
       round(1000 * median(array_agg(rebuild))) AS rebuild,
       round(1000 * median(array_agg(replace))) AS replace,
       round(1000 * avg(replace)) AS mean, round(1000 * max(replace)) AS most,
       round(1000 * median(array_agg(two_calls))) AS "delete and insert",
       round(median(array_agg(replace / rebuild))::numeric, 2) AS "replace share",
       round(median(array_agg(two_calls / rebuild))::numeric, 2) AS "two calls share",
       round(1000 * median(array_agg(stored_rebuild))) AS "stored rebuild",
       round(1000 * median(array_agg(stored_replace))) AS "stored replace"
FROM edits GROUP BY method ORDER BY method;
