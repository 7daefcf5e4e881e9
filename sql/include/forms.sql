-- Puts each row of the table forms, which all spell the point (2, 1), to each function that takes a point.
SELECT call, count(*) AS forms, string_agg(DISTINCT try(format('SELECT %s FROM two', format(call, form))), ' BUT ') AS answer
FROM forms, unnest(ARRAY[
    'locate(m, %s)', 'locate_label(m, %s)', 'locate_all(m, %s)', 'locate_cell(m, %s)', 'locate_nearest(m, %s)',
    'locate_nearest(m, %s, 0)', 'locate_nearest(m, %s, 0.5)', 'locate_above(m, %s)', 'locate_below(m, %s)', 'locate_margin(m, %s)',
    'ARRAY(SELECT id FROM locate_nearby(m, %s, 0.5))', 'ARRAY(SELECT id FROM locate_nearby(m, %s, 0.5, max_count => 1))',
    'ptloc_svg(m, %s) = ptloc_svg(m, point(2, 1))', 'ptloc_dot(m, %s) = ptloc_dot(m, point(2, 1))',
    $$ptloc_svg(m, box '(0,0),(3,3)', %s) = ptloc_svg(m, box '(0,0),(3,3)', point(2, 1))$$,
    'ARRAY(SELECT ptloc_explain(m, %s)) = ARRAY(SELECT ptloc_explain(m, point(2, 1)))',
    $$locate_in('halves', %s)$$, $$locate_label_in('halves', %s)$$, $$locate_all_in('halves', %s)$$,
    $$locate_nearest_in('halves', %s)$$, $$locate_nearest_in('halves', %s, 0.5)$$, $$locate_margin_in('halves', %s)$$,
    $$ARRAY(SELECT id FROM locate_nearby_in('halves', %s, 0.5))$$]) WITH ORDINALITY AS c(call, n)
GROUP BY call, n ORDER BY n;

-- A parameter without a type is text as a point, and a number as a coordinate or a distance.
PREPARE untyped AS
SELECT locate(m, $1), locate(m, $2, $3), locate(m, $2, 1.0), locate_nearest(m, $1, 0.5), locate_nearest(m, $2, $3, $4),
       locate_in('halves', $1), locate_in('halves', $2, $3), ARRAY(SELECT id FROM locate_nearby(m, $1, 0.5, 1)) AS first
FROM two;
EXECUTE untyped('(3,1)', '3', '1', '0.5');
SELECT parameter_types FROM pg_prepared_statements WHERE name = 'untyped';
DEALLOCATE untyped;
