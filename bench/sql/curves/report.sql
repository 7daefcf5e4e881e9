-- Fails unless ptloc and CGAL count the same cells, and then prints the times.
CREATE VIEW compared AS
SELECT m.*, c.strategy, c.build_seconds AS cgal_seconds, c.query_ns AS cgal_ns,
       ARRAY[info->'vertices', info->'edges', info->'faces']::int[] AS cells,
       ARRAY[c.vertices, c.edges, c.faces] AS cgal_cells
FROM measured m
     LEFT JOIN (SELECT DISTINCT ON (curve_count) * FROM cgal ORDER BY curve_count, query_ns) AS c
     USING (curve_count);

DO $$
DECLARE
    wrong compared;
BEGIN
    FOR wrong IN SELECT * FROM compared WHERE cells <> cgal_cells LOOP
        RAISE 'on % curves, ptloc has % vertices, edges and faces, and CGAL %',
              wrong.curve_count, wrong.cells, wrong.cgal_cells;
    END LOOP;
END $$;

\pset footer off
\echo
\echo 'Random conics. Both count the same vertices, edges and faces.'
\echo 'ptloc builds with its index, and is asked in SQL.'
\echo 'CGAL builds without an index, and is asked as a library by its fastest strategy.'
\echo
SELECT curve_count AS curves, cells[2] AS edges, method,
       round(1000 * build_seconds::numeric, 1) AS "build ms",
       round(1000 * cgal_seconds::numeric, 1) AS "CGAL ms",
       round((cgal_seconds / build_seconds)::numeric, 1) AS "build ratio",
       round(query_ns) AS "query ns", round(cgal_ns) AS "CGAL ns", strategy AS "CGAL strategy",
       round((cgal_ns / query_ns)::numeric, 1) AS "query ratio"
FROM compared ORDER BY curve_count, method;
