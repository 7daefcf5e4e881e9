-- Rays and lines.
\pset format unaligned
\pset footer off
CREATE TABLE crossing AS SELECT map_of('LINE(0 0,1 1)', 'LINE(0 1,1 0)') AS m;

-- The points that give a line are not vertices. Faces count from 1, and an end at infinity is NULL.
SELECT counts(m), zones_of(m) FROM crossing;
SELECT id, pt, edges, ids FROM crossing, ptloc_vertices(m);
SELECT id, source, target, left_face, right_face, ids FROM crossing, ptloc_edges(m);
SELECT id, edges, area FROM crossing, ptloc_faces(m);

SELECT pt, under_every_method(m, format('locate_cell(m, %L::exact_point)', pt)) AS cell
FROM crossing, unnest(ARRAY['(1/2,1/2)', '(-1e300,0)', '(0,-1e300)', '(1e1000,1e1000)', '(0,1e1000)',
                            '(1e1000,0)']) AS pt;

-- A ray has one end, however far the other goes.
SELECT pt, under_every_method(map_of('RAY(0 0,1 2)'), format('locate(m, %L::point)', pt)) AS zone
FROM unnest(ARRAY['(0,0)', '(1e300,2e300)', '(1e300,2.0000000000000004e300)', '(-1,-2)']) AS pt;

-- Parallel and vertical lines, and two rays that make a line.
SELECT counts(map_of('LINE(0 0,1 0)', 'LINE(0 1,5 1)', 'LINE(9 1,3 1)')) AS parallel,
       counts(map_of('LINE(0 0,0 1)', 'LINE(1 0,1 1)', 'LINE(0 0,1 0)')) AS ladder,
       counts(map_of('RAY(0 0,1 1)', 'RAY(0 0,-1 -1)')) AS opposite,
       counts(map_of('RAY(0 0,0 1)')) AS lone;

-- They cross at x = 1e600, where no double reaches.
SELECT counts(m), (locate_cell(m, exact_point '(1e601,1e301)')).kind
FROM map_of('LINE(0 0,1/1 1/1e300)', 'LINE(0 1e300/1,1 1e300/1)') AS m;

-- The built-in type: x = 3 y.
SELECT zones_of(m), locate(m, 6, 2) AS on_it, locate(m, 1, 1 / 3::float8) AS just_off
FROM (SELECT ptloc_agg(line '{1,-3,0}', 1) AS m) AS s;

SELECT under_every_method(m, 'locate_above(m, point(2, 0))') AS above,
       under_every_method(m, 'locate_below(m, point(2, 0))') AS below,
       under_every_method(m, 'locate_above(m, point(2, 3))') AS nothing,
       locate_nearest(m, point(1000, 998)) AS near, locate_nearest(m, point(1000, 998), 1.4) AS too_far,
       locate_nearest(m, point(-50, 0.5)) AS tie
FROM crossing;

-- Without ids, every face is a zone.
SELECT locate(m, 0, 1) AS over, locate(m, 0, -1) AS under, locate_all(m, point(7, 0)) AS "on"
FROM (SELECT 'LINE(0 0,1 0)'::subdivision AS m) AS s;

-- Only a bounded face is a gap.
SELECT kind, ids, area FROM ptloc_defects(map_of('LINE(0 0,1 0)', 'LINE(0 0,0 1)', 'LINE(4 0,0 3)'));

SELECT substring(ptloc_svg(m, point(5, 0)) FROM '<desc>.*</desc>') AS picture FROM crossing;
SELECT step, test, outcome FROM crossing, ptloc_explain(ptloc_index(m, 'ric'), point(0.5, 9));
SELECT m::text::subdivision = m AS text_form, ptloc_verify(m) FROM crossing;

SELECT method, try(format($$counts(ptloc_index((SELECT m FROM crossing), %L))$$, method)) FROM methods;
SELECT shape, try(format('map_of(%L)', shape))
FROM unnest(ARRAY['RAY(1 1,1 1)', 'LINE(0 0)', 'LINE(0 0,1 1,2 2)', 'RAY(0 0,1 Infinity)']) AS shape;

DROP TABLE crossing;
