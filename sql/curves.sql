-- Circular and conic arcs.
\pset format unaligned
\pset footer off
\set disc '''CURVEPOLYGON(CIRCULARSTRING(-5 0,0 5,5 0,0 -5,-5 0))'''

-- On a circle, and one unit in the last place to either side.
SELECT pt, under_every_method(m, format('(locate_cell(m, %L::text)).kind', pt)) AS cell, locate(m, pt)
FROM map_of(:disc) AS m,
     unnest(ARRAY['(3,4)', '(3.0000000000000004,4)', '(2.9999999999999996,4)', '(25/13,-60/13)', '(5,0)']) AS pt;

-- The parabola y = x^2, a quarter of the ellipse through (0, 1/2), and of the hyperbola through (0, 3/4).
SELECT arc, locate(map_of(arc), pt) AS on_it
FROM (VALUES ('CONICARC(-1 1,0 -1,1 1,1)', point(0.5, 0.25)),
             ('CONICARC(-1 0,0 2,1 0,1/3)', point(0, 0.5)),
             ('CONICARC(-1 0,0 1,1 0,3)', point(0, 0.75))) AS v(arc, pt);

-- Vertices are ends, meetings, and points with a vertical tangent.
SELECT name, counts(m), ptloc_verify(m)
FROM (VALUES ('a circle and an ellipse', map_of('ELLIPSE(0 0,5 5)', 'ELLIPSE(0 0,7 2)')),
             ('one circle, twice', map_of('ELLIPSE(0 0,5 5)', :disc)),
             ('touching outside', map_of('ELLIPSE(0 0,5 5)', 'ELLIPSE(6 8,5 5)')),
             ('touching inside', map_of('ELLIPSE(0 0,10 10)', 'ELLIPSE(3 4,5 5)')),
             ('a tangent', map_of('ELLIPSE(0 0,5 5)', 'LINE(3 4,7 1)')),
             ('overlapping arcs', map_of('CIRCULARSTRING(-4 3,0 5,3 4)', 'CIRCULARSTRING(-3 4,0 5,4 3)')),
             ('three in a line', map_of('CIRCULARSTRING(0 0,1 1,2 2)'))) AS v(name, m);

-- An irrational vertex has no exact_point. Each lens has the area 2 pi / 3 - sqrt(3) / 2 = 1.2283697.
SELECT id, pt, ids FROM ptloc_vertices(map_of('ELLIPSE(0 0,1 1)', 'ELLIPSE(1 0,1 1)'));
SELECT kind, ids, round(area::numeric, 7) FROM ptloc_defects(map_of('ELLIPSE(0 0,1 1)', 'ELLIPSE(1 0,1 1)'));
SELECT id, pt FROM ptloc_vertices(map_of('ELLIPSE(0 0,1 1)', 'LINESTRING(0 0,3 4)'));
SELECT round(area::numeric, 12) AS four_thirds FROM ptloc_faces(map_of('CURVEPOLYGON(CONICARC(-1 1,0 -1,1 1,1))')) WHERE id = 1;

SELECT under_every_method(m, 'locate_above(m, point(1, 0))') AS above,
       under_every_method(m, 'locate_below(m, point(5, 9))') AS grazing,
       locate_nearest(m, point(6, 8), 5) AS near, locate_nearest(m, point(6, 8), 4.9999) AS too_far,
       locate_nearest(m, point(10, 1)) AS tie,
       locate(ptloc_index(ptloc_insert(m, circle '<(1,1),2>', 3), 'auto', '{"overlap": "smallest_area"}'), 1, 1) AS smallest
FROM map_of(:disc, 'ELLIPSE(20 0,5 5)') AS m;

-- Two lines cut a speck off the bottom of an ellipse that is some 10^17 high. The arc is 2.13 from (0, 3).
SELECT locate_nearest(m, point(0, 3), 2.1) AS too_far, locate_nearest(m, point(0, 3), 2.2) AS near,
       locate_nearest(ptloc_insert(m, 'POINT(0 4)', 3), point(0, 3)) AS nearer
FROM map_of('CONICARC(-4 9,0 -9,4 9,9007199254740991/9007199254740992)',
            'MULTILINESTRING((-1e-20 -1,-1e-20 0.5),(1e-20 -1,1e-20 0.5))') AS m;

-- Three points in line as decimals make a circle of radius 10^16. It passes 2.5 / sqrt(10) = 0.790569415042 from (0.5, -1).
SELECT locate_nearest(m, point(0.5, -1), 0.79056941504) AS too_far, locate_nearest(m, point(0.5, -1), 0.79056941505) AS near,
       locate_nearest(ptloc_insert(m, 'POINT(0.5 0.02)', 2), point(0.5, 0)) AS nearer,
       locate_nearest(m, point(1000, 0), 0) AS uncovered
FROM map_of('CIRCULARSTRING(0 0,0.3 0.9,0.1 0.3)') AS m;

-- The areas of these ellipses are beyond the range of doubles. The second of each pair is the smaller.
SELECT locate(ptloc_index(map_of('ELLIPSE(0 0,2e160 2e160)', 'ELLIPSE(0 0,1e160 1e160)'), 'auto', '{"overlap": "smallest_area"}'), 0, 0) AS huge,
       locate(ptloc_index(map_of('ELLIPSE(0 0,2e-170 2e-170)', 'ELLIPSE(0 0,1e-170 3e-170)'), 'auto', '{"overlap": "smallest_area"}'), 0, 0) AS tiny;

-- The text form keeps every curve as it was given.
SELECT zones_of(m), m::text::subdivision = m AS is_same
FROM unnest(ARRAY['ellipse (1/3 0, 2 1)',
                  'CIRCULARSTRING Z (0 0 9,1 1 9,2 0 9,3 -1 9,4 0 9)',
                  'CURVEPOLYGON(COMPOUNDCURVE((0 0,4 0),CONICARC(4 0,4 4,0 4,1/2)),ELLIPSE(1 1,0.5 0.5))',
                  'MULTISURFACE(((0 0,1 0,0 1)),CURVEPOLYGON(CIRCULARSTRING(0 0,2 0,0 0)))',
                  'MULTICURVE((0 0,1 1),CIRCULARSTRING EMPTY,RAY(0 0,1 0))']) AS shape, map_of(shape) AS m;

SELECT method, try(format($$counts(ptloc_index(map_of('ELLIPSE(0 0,2 1)'), %L))$$, method)) FROM methods;
SELECT shape, try(format('map_of(%L)', shape))
FROM unnest(ARRAY['CIRCULARSTRING(0 0,1 1)', 'ELLIPSE(0 0,-1 1)', 'ELLIPSE(0 0,1e308 1)', 'ELLIPSE(0 0)',
                  'CONICARC(0 0,1 1,2 0,0)', 'CONICARC(0 0,5 0,2 0,1)', 'CONICARC(0 0,1 1,2 0)']) AS shape;
