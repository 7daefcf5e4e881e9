-- Measures ptloc and CGAL on the first curve_count curves.
\warn :curve_count curves
INSERT INTO measured
SELECT :curve_count, method, m.*
FROM unnest('{auto, ric, landmarks}'::text[]) AS method, measure(:curve_count, method) AS m;

COPY (SELECT kind, a, b, c, d FROM curves WHERE id <= :curve_count ORDER BY id)
TO STDOUT \g build/bench/curves.tsv
\copy cgal (strategy, query_ns, build_seconds, vertices, edges, faces) FROM PROGRAM 'build/bench/conics build/bench/points.tsv <build/bench/curves.tsv'
UPDATE cgal SET curve_count = :curve_count WHERE curve_count IS NULL;
