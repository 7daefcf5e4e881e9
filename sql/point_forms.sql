-- Every function that takes a point takes each form of it, and gives the same answer.
\getenv folder PG_ABS_SRCDIR
\set tables :folder/sql/include/form_tables.sql
\set calls :folder/sql/include/forms.sql
\i :tables
\i :calls

-- A table's name is no map.
SELECT locate('halves', 2.35, 48.85);
SELECT name, try(format('locate(%L, 1, 1)', name))
FROM unnest(ARRAY['points', 'public."My zones"', 'Länder', 'POINT EMPTY', 'POINT(1', '01zz']) AS name;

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
DROP TABLE halves, two, forms;
DROP DOMAIN blob;
