-- Maps on the cylinder and the torus.
\pset format unaligned
\pset footer off
CREATE FUNCTION cylinder_of(VARIADIC shapes text[]) RETURNS subdivision LANGUAGE sql
RETURN (SELECT ptloc_agg(shape, id, '{"surface": "cylinder"}') FROM unnest(shapes) WITH ORDINALITY AS s(shape, id));
CREATE FUNCTION torus_of(VARIADIC shapes text[]) RETURNS subdivision LANGUAGE sql
RETURN (SELECT ptloc_agg(shape, id, '{"surface": "torus", "period": [10, 10]}') FROM unnest(shapes) WITH ORDINALITY AS s(shape, id));
\set pacific '''POLYGON((170 -9,-170 -9,-170 9,170 9,170 -9))'''
\set cap '''POLYGON((0 -70,120 -70,-120 -70,0 -70))'''
\set band '''POLYGON((-180 66,180 66,180 90,-180 90,-180 66))'''
\set france '''POLYGON((356 44,7 44,7 50,356 50,356 44))'''
\set corner '''POLYGON((9 9,1 9,1 1,9 1,9 9))'''

-- Edges are straight, and go the shorter way unless they are one period long. 1e22 is 280 past a turn.
SELECT pt, under_every_method(m, format('locate(m, %L::point)', pt)) AS zone,
       (locate_cell(m, pt::point)).kind, (locate_many(m, ARRAY[pt::point]))[1] AS in_batch
FROM cylinder_of(:pacific, :cap, :band, :france, 'POINT(-80 0)') AS m,
     unnest(ARRAY['(180,0)', '(-180,9)', '(180,9.000000000000002)', '(545,0)', '(190,9)', '(0,0)', '(60,-71)',
                  '(60,-69)', '(60,-1e100)', '(60,-1e101)', '(10,80)', '(10,65)', '(10,91)', '(-2,47)', '(320,47)',
                  '(1e22,0)', '(NaN,0)']) AS pt;

-- Reduction is exact. No double is 10 - 1e-300, and 0.3 is less than three periods of 0.1.
SELECT pt, locate_all(m, pt::point), (locate_many(m, ARRAY[pt::point]))[1] AS in_batch
FROM torus_of('POLYGON((0 0,1 0,1 1,0 1))', 'POLYGON((-1 0,0 0,0 1,-1 1))') AS m,
     unnest(ARRAY['(0,0.5)', '(-1e-300,0.5)', '(1e-300,0.5)', '(10,-1e-300)', '(-10,-20)']) AS pt;
SELECT locate(m, 0.2, 0) AS two, locate(m, 0.3, 0) AS three, locate(m, exact_point '(1/10,0)') AS tenth
FROM (SELECT ptloc_agg(text 'POINT(0 0)', 1, '{"surface": "cylinder", "period": 0.1}')) AS maps(m);
SELECT locate(cylinder_of('POINT(1/3 0)'), exact_point '(1081/3,0)');

-- A ring that steps from 180 to -180 and crosses the seam elsewhere, as Russia does in world-atlas.
SELECT locate_many(cylinder_of('POLYGON((170 60,180 60,-180 60,-170 60,-170 70,170 70))'),
                   ARRAY[point(175, 65), point(-175, 65), point(0, 65), point(0, 60), point(0, 80)]);

-- So do those whose edge of a whole period would cut through them, as Fiji's and Antarctica's. If it would not, it goes round.
SELECT ring, locate_many(cylinder_of(format('POLYGON((%s))', ring)), ARRAY[point(179, -17), point(5, -17), point(5, -75), point(5, -89)])
FROM unnest(ARRAY['-180 -18,180 -18,177 -19,177 -15,180 -16', '-180 -80,-90 -85,0 -70,90 -70,180 -80',
                  '-180 -80,-90 -75,0 -70,90 -70,180 -80']) AS ring;

-- A ring that goes round encloses the side away from y = 0, and two make a belt.
SELECT rings, locate_many(cylinder_of(format('POLYGON(%s)', rings)), ARRAY[point(5, -50), point(5, 0), point(5, 15), point(5, 50)])
FROM unnest(ARRAY['(0 10,120 10,240 10)', '(240 10,120 10,0 10)', '(0 -10,120 -10,240 -10)',
                  '(0 10,120 10,240 10),(0 20,120 20,240 20)', '(0 -10,120 -10,240 -10),(0 20,120 20,240 20)']) AS rings;
SELECT locate_many(torus_of(:corner), ARRAY[point(0, 0), point(10.5, -20.5), point(5, 5), point(0, 5), point(-1, 1)]);

-- The seams add no cells. An edge may be a loop, and a loop need not part the torus.
SELECT counts(cylinder_of(:pacific)) AS pacific, counts(cylinder_of(:cap)) AS cap, counts(cylinder_of(:band)) AS band,
       counts(torus_of(:corner)) AS corner, counts(torus_of('LINESTRING(3 3,13 3)')) AS loop,
       counts(torus_of('LINESTRING(3 3,13 3)', 'LINESTRING(0 0,0 10)')) AS two_loops, counts(torus_of('POINT(0 10)')) AS point;
SELECT id, pt, edges FROM ptloc_vertices(cylinder_of('LINESTRING(170 0,190 1)', 'LINESTRING(180 -1,-177 2)'));
CREATE FUNCTION text_of(shape bytea) RETURNS text LANGUAGE sql RETURN zones_of((SELECT ptloc_agg(shape, 0)));
SELECT id, source, target, text_of(shape) FROM ptloc_edges(cylinder_of('LINESTRING(170 0,-170 1)', 'LINESTRING(0 5,360 5)'));

-- Faces are cut at the seam. Those without end are clipped.
SELECT id, edges, area, text_of(shape) FROM ptloc_faces(cylinder_of(:pacific));
SELECT id, area, text_of(shape) FROM ptloc_faces(torus_of(:corner)) ORDER BY area LIMIT 1;
SELECT id, area, bounds, text_of(shape) FROM ptloc_zones(cylinder_of(:pacific, :cap, :france));

-- Defects. The strip between two bands is a gap, while what lies beyond them is not.
SELECT kind, ids, area, location
FROM ptloc_defects(cylinder_of(:pacific, 'POLYGON((175 0,185 0,185 20,175 20))', 'POLYGON((170 30,190 40,190 30,170 40))'));
SELECT kind, ids, area FROM ptloc_defects(cylinder_of(:band, :cap));

-- Distances and routes cross the seams. Points are reported beside the ones that were given.
SELECT pt, locate_nearest(m, pt) AS nearest, locate_nearest(m, pt, 4.9) AS within, locate_margin(m, pt), n.*
FROM cylinder_of('POLYGON((-178 0,-170 0,-170 9,-178 9))', 'POINT(160 5)') AS m,
     unnest(ARRAY[point(177, 5), point(-183, 5)]) AS pt, locate_nearby(m, pt, 20) AS n;
SELECT locate_margin(cylinder_of(:pacific), 180, 2) AS on_the_seam, locate_margin(torus_of('POINT(1 1)'), 8, 7) AS diagonal;
SELECT n, id, start, finish, length, text_of(shape) FROM locate_along(cylinder_of(:pacific), text 'LINESTRING(160 0,-160 0)');
SELECT n, id, length, text_of(shape) FROM locate_along(torus_of(:corner), text 'LINESTRING(5 0.5,15 0.5)');

-- Edits, other surfaces and dumps keep the period.
SELECT locate(ptloc_insert(m, :france, 2), 358, 45) AS inserted, locate(ptloc_delete(m, 1), 180, 0) AS deleted,
       locate(ptloc_tune(m, ARRAY[point(185, 0)]), 185, 0) AS tuned,
       locate(ptloc_index(m, 'auto', '{"period": 720}'), 0, 0) AS wider,
       locate(ptloc_index(m, 'ric', '{"surface": "sphere"}'), 180, 9.1) AS on_sphere, ptloc_verify(m)
FROM cylinder_of(:pacific) AS m;
SELECT m, m::text::subdivision = m AS restores, ptloc_info(m)->'period' AS period,
       ptloc_info(ptloc_index(m, 'ric', jsonb_build_object('surface', ptloc_info(m)->'surface')))->'period' AS kept
FROM unnest(ARRAY['{"surface": "cylinder"}', '{"surface": "cylinder", "period": 6.283185307179586}',
                  '{"surface": "torus", "period": [1e-20, 1e30]}']::jsonb[]) AS options,
     LATERAL (SELECT ptloc_agg(shape, 1, options) FROM (VALUES (text 'POINT(400 1)')) AS s(shape)) AS maps(m);

-- A picture repeats the map across the seam: the zone is two boxes that meet at x = 600.
SELECT substring(ptloc_svg(cylinder_of(:pacific), box '(160,-20),(200,20)') FROM '<path fill="#[^>]* d="([^"]*)"');

-- A tracked table.
CREATE TABLE waters (id int, shape text);
INSERT INTO waters VALUES (1, :pacific), (2, :cap);
SELECT ptloc_track('waters', 'shape', 'id', '{"surface": "cylinder"}');
INSERT INTO waters VALUES (3, :france);
SELECT options FROM ptloc_tracked WHERE source = 'waters'::regclass;
SELECT pt, locate_in('waters', pt), locate_nearest_in('waters', pt), locate_margin_in('waters', pt)
FROM unnest(ARRAY[point(185, 0), point(-195, 0), point(358, 47), point(33, -1e6)]) AS pt;
SELECT try($$ptloc_track('waters', 'shape', 'id', '{"surface": "torus", "period": [1, 1]}')$$);
DROP TABLE waters;

-- What does not apply, and mistakes.
SELECT call, try(call) FROM unnest(ARRAY[
    $$locate_above(cylinder_of('POINT(0 0)'), 0, -1)$$,
    $$ptloc_index(torus_of('POINT(0 0)'), 'slab')$$,
    $$cylinder_of('CIRCULARSTRING(0 0,1 1,2 0)')$$,
    $$torus_of('RAY(0 0,1 1)')$$,
    $$SELECT ptloc_voronoi_agg(point(0, 0), 1, '{"surface": "cylinder"}')$$,
    $$torus_of('POLYGON((0 1,4 1,8 2))')$$,
    $$cylinder_of('POINT(0 1e101)')$$,
    $$SELECT count(*) FROM locate_along(cylinder_of('POINT(0 0)'), text 'LINESTRING(0 0,0 1e101)')$$]) AS call;
SELECT options, try(format($$ptloc_index(map_of('POINT(0 0)'), 'auto', %L)$$, options)) FROM unnest(ARRAY[
    '{"period": 360}', '{"surface": "sphere", "period": 360}', '{"surface": "torus"}', '{"surface": "torus", "period": 1}',
    '{"surface": "torus", "period": [1, 0]}', '{"surface": "torus", "period": [1, 2, 3]}',
    '{"surface": "cylinder", "period": [1, 2]}', '{"surface": "cylinder", "period": -1}',
    '{"surface": "cylinder", "period": 1e101}', '{"surface": "cylinder", "period": "NaN"}',
    '{"surface": "cylinder", "period": null}']) AS options;
