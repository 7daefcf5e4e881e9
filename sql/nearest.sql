-- locate_nearest. Each row gives the right answer beside the one found.
\set west '''POLYGON((0 0,2 0,2 4,0 4,0 0))'''
\set east '''POLYGON((2 0,4 0,4 4,2 4,2 0))'''
\set frame '''POLYGON((0 0,9 0,9 9,0 9,0 0),(1 1,8 1,8 8,1 8,1 1))'''
CREATE TEMP TABLE cases (n serial, name text, map subdivision, arguments text, expected text);

INSERT INTO cases (name, map, arguments, expected) VALUES
('inside, at no distance', map_of(:west, :east), $$point(3, 1), 0$$, '2'),
('just off the coast', map_of(:west, :east), $$point(4.5, 1), 0.5$$, '2'),
('one ulp too far', map_of(:west, :east), $$point(4.5, 1), 0.49999999999999994$$, 'NULL'),
('off a corner, by 3, 4 and 5', map_of(:west, :east), $$'POINT(7 8)', 5$$, '2'),
('off the shared corner', map_of(:east, :west), $$point(2, 9)$$, '1'),
('one ulp beside it', map_of(:east, :west), $$point(1.9999999999999998, 9)$$, '2'),
('by edge, not by vertex', map_of('POLYGON((-50 0,50 0,0 -9))', 'POLYGON((0 3,1 4,-1 4))'),
    $$point(0, 1)$$, '1'),
('the nearest street', map_of('LINESTRING(0 0,9 0)', 'LINESTRING(0 5,9 5)'), $$point(4, 3)$$, '2'),
('midway between streets', map_of('LINESTRING(0 1/3,9 1/3)', 'LINESTRING(0 0,9 0)'),
    $$exact_point '(4,1/6)'$$, '1'),
('the double just below that', map_of('LINESTRING(0 1/3,9 1/3)', 'LINESTRING(0 0,9 0)'),
    $$point(4, 1 / 6::float8)$$, '2'),
('the nearest point', map_of('POINT(0 0)', 'POINT(10 0)', 'POINT(5 9)'), $$point(6, 1)$$, '2'),
('a point on a line wins there', map_of('POINT(5 0)', 'LINESTRING(0 0,9 0)'), $$point(5, 3)$$, '1'),
('but nowhere else', map_of('POINT(5 0)', 'LINESTRING(0 0,9 0)'), $$point(5.1, 3)$$, '2'),
('in a lake, by its island', map_of(:frame, 'POINT(4 4)'), $$point(3, 4)$$, '2'),
('very far to the east', map_of(:west, :east), $$point(1e300, 2)$$, '2'),
('very far to the north', map_of(:west, :east), $$point(2.5, 1e300)$$, '2'),
('too far for doubles', map_of(:west, :east), $$exact_point '(1e999,1e998)'$$, '2'),
('and for any distance', map_of(:west, :east), $$exact_point '(1e999,0)', 1e308$$, 'NULL'),
('a tie goes by id, not by area',
    ptloc_index(map_of(:west, 'POINT(4 1)'), 'auto', '{"overlap": "smallest_area"}'),
    $$point(3, 1)$$, '1'),
('faces as zones', 'MULTILINESTRING((0 0,1 0,1 1,0 0),(1 0,9 0),(20 0,21 0,21 1,20 0))',
    $$point(12, 0)$$, '2'),
('no zones', 'LINESTRING(0 0,1 1)', $$point(0, 0)$$, 'NULL'),
('no point', map_of(:west), $$point('NaN', 0)$$, 'NULL');

SELECT name, found, CASE WHEN found = expected THEN 'ok' ELSE 'WRONG: ' || expected END AS verdict
FROM cases, under_every_method(map, format('locate_nearest(m, %s)', arguments)) AS found ORDER BY n;

SELECT locate_nearest(map_of(:west), point(1, 1), -1);
SELECT try($$locate_nearest(map_of('POINT(0 0)'), point(1, 1), 'NaN')$$);
