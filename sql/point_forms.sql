-- Every function that takes a point takes each form of it, and gives the same answer.
CREATE TABLE two AS SELECT map_of('POLYGON((0 0,2 0,2 4,0 4))', 'POLYGON((2 0,4 0,4 4,2 4))') AS m;
CREATE DOMAIN blob AS bytea;
CREATE TABLE forms AS SELECT unnest(ARRAY[
    $$point(2, 1)$$, $$exact_point '(2,1)'$$, $$'POINT(2 1)'$$, $$varchar '(2,1)'$$, $$2, 1$$, $$2.0, 1::real$$,
    $$bytea '\x01010000000000000000000040000000000000f03f'$$,
    $$blob '\x00000000014000000000000000' || '\x3ff0000000000000'::bytea$$,
    $$(SELECT shape::blob FROM ptloc_features(text '{"type":"Point","coordinates":[2,1]}'))$$,
    $$jsonb '{"type":"Point","coordinates":[2,1]}'$$,
    $$json '{"type":"Feature","geometry":{"type":"Point","coordinates":[2,1]}}'$$]) AS form;

SELECT call, count(*) AS forms, string_agg(DISTINCT try(format('SELECT %s FROM two', format(call, form))), ' BUT ') AS answer
FROM forms, unnest(ARRAY[
    'locate(m, %s)', 'locate_label(m, %s)', 'locate_all(m, %s)', 'locate_cell(m, %s)', 'locate_nearest(m, %s)',
    'locate_nearest(m, %s, 0)', 'locate_above(m, %s)', 'locate_below(m, %s)',
    'ptloc_svg(m, %s) = ptloc_svg(m, point(2, 1))', 'ptloc_dot(m, %s) = ptloc_dot(m, point(2, 1))',
    'ARRAY(SELECT ptloc_explain(m, %s)) = ARRAY(SELECT ptloc_explain(m, point(2, 1)))']) WITH ORDINALITY AS c(call, n)
GROUP BY call, n ORDER BY n;

-- The distance comes last, after either one argument or two.
SELECT locate_nearest(m, 7, 1) AS any_distance, locate_nearest(m, 7, 1, 3) AS within, locate_nearest(m, 7, 1, 2.9) AS beyond,
       locate_nearest(m, '(7,1)', 3) AS literal, locate_nearest(m, x => 7, y => 1, max_distance => 3) AS named
FROM two;

-- Empty and non-finite points are nowhere, and other shapes are refused.
SELECT form, try(format('SELECT locate_all(m, %s) FROM two', form)) AS answer
FROM unnest(ARRAY[$$'NaN'::float8, 1$$, $$bytea ''$$, $$bytea '\x0101000000000000000000f87f000000000000f87f'$$, $$jsonb 'null'$$,
                  $$jsonb '{"type":"Point","coordinates":["NaN",1]}'$$, $$json '{"type":"Point","coordinates":[1e999,1]}'$$,
                  $$jsonb '{"type":"LineString","coordinates":[[0,0],[1,1]]}'$$, 'NULL']) AS form;

-- Arrays of x and y. The result has the shape of x.
SELECT locate_many(m, ARRAY[1, 3, 9], ARRAY[1.5, 1.5, 1.5]) AS plain,
       locate_many(m, '{1, NULL, 3, NaN, NULL, 3}', '{1, 1, NULL, 1, NULL, 1}') AS missing,
       locate_many(m, '[0:1][1:2]={{1, 3}, {9, 1}}', '{{1, 1}, {1, 1}}') AS matrix,
       locate_many(m, '{}', '{}') AS empty, locate_many(m, '{"(3,1)"}') AS points
FROM two;
SELECT try($$SELECT locate_many(m, '{1, 2}', '{1}') FROM two$$);

-- A parameter without a type is text, as a point. As a shape or an id, it is as a bare literal.
PREPARE ask AS SELECT locate(m, $1), locate_nearest(m, $1, $2) FROM two;
EXECUTE ask('(5,1)', 1);
PREPARE build AS SELECT zones_of(ptloc_agg($1)), zones_of(ptloc_agg($1, 5)), zones_of(ptloc_agg(point(0, 0), $2)),
                        zones_of(ptloc_agg($1, $2, $3)), zones_of(ptloc_voronoi_agg($1, $2));
EXECUTE build('POINT(1 1)', 'depot', '{"method": "ric"}');
PREPARE edit AS SELECT locate(ptloc_insert(m, $1, $2), 9, 9), locate(ptloc_insert(m, point(9, 9), $2), 9, 9),
                       locate(ptloc_replace(m, $1, 2), 9, 9), locate(ptloc_delete(m, $3), 1, 1),
                       counts(ptloc_insert(ptloc_agg(point(0, 0)) OVER (), $1))
                FROM two;
EXECUTE edit('POINT(9 9)', '17', '1');
EXECUTE edit('POINT(9 9)', 'x', '1');
SELECT zones_of(ptloc_agg('POINT(1 1)', '7')) AS label, ptloc_agg(NULL, NULL) IS NULL AS nothing;

DEALLOCATE ALL;
DROP TABLE two, forms;
DROP DOMAIN blob;
