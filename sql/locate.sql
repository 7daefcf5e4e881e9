-- Which zone and which cell hold a point. Each row gives the right answer beside the one found.
\set west '''POLYGON((0 0,2 0,2 4,0 4,0 0))'''
\set east '''POLYGON((2 0,4 0,4 4,2 4,2 0))'''
\set triangle '''POLYGON((0 0,1 0,0 1,0 0))'''
\set bowtie '''POLYGON((0 0,4 4,4 0,0 4,0 0))'''
\set frame '''POLYGON((0 0,9 0,9 9,0 9,0 0),(3 3,6 3,6 6,3 6,3 3))'''
\set island '''POLYGON((4 4,5 4,5 5,4 5,4 4))'''
\set star '''MULTILINESTRING((0 0,1 1),(0 1,1 -1),(1 0,-1 1))'''
CREATE TEMP TABLE cases (n serial, name text, map subdivision, expression text, expected text);

INSERT INTO cases (name, map, expression, expected) VALUES
('inside', map_of(:west, :east), $$locate(m, point(3, 1))$$, '2'),
('outside', map_of(:west, :east), $$locate(m, 5, 1)$$, 'NULL'),
('nothing covers it', map_of(:west, :east), $$locate_all(m, point(5, 1))$$, '{}'),
('a border has one owner', map_of(:east, :west), $$locate(m, '(2,1)')$$, '1'),
('both neighbours cover it', map_of(:west, :east), $$locate_all(m, 'POINT(2 1)')$$, '{1,2}'),
('it lies on an edge', map_of(:west, :east), $$locate_cell(m, point(2, 1))$$, '(edge,5)'),
('vertices count by x, then y', map_of(:west, :east), $$locate_cell(m, point(2, 4))$$, '(vertex,4)'),
('faces count from the left', map_of(:east, :west), $$locate_cell(m, point(3, 1))$$, '(face,2)'),
('the outer face', map_of(:west), $$locate_cell(m, point(-1, 0))$$, '(face,0)'),
('a shared edge counts once', map_of(:west, :east), $$counts(m)$$, '6 7 3'),
('the top of the bounding box', map_of(:west, :east), $$locate(m, 3, 4)$$, '2'),
('one ulp above it', map_of(:west, :east), $$locate(m, 3, 4.000000000000001)$$, 'NULL'),
('negative zero', map_of(:west), $$locate(m, '-0'::float8, 1)$$, '1'),
('doubles just inside an edge', map_of(:triangle), $$locate_cell(m, point(0.95, 0.05))$$, '(face,1)'),
('decimals exactly on it', map_of(:triangle), $$locate_cell(m, exact_point '(0.95,0.05)')$$, '(edge,3)'),
('text means doubles', map_of(:triangle), $$locate_cell(m, '(0.95,0.05)')$$, '(face,1)'),
('but for fractions', map_of(:triangle), $$locate_cell(m, 'POINT(19/20 1/20)')$$, '(edge,3)'),
('bow-tie, a wing', map_of(:bowtie), $$locate(m, 1, 2)$$, '1'),
('bow-tie, between the wings', map_of(:bowtie), $$locate(m, 2, 1)$$, 'NULL'),
('bow-tie cells', map_of(:bowtie), $$counts(m)$$, '5 6 3'),
('a hole', map_of(:frame, :island), $$locate(m, 3.5, 3.5)$$, 'NULL'),
('the rim of the hole', map_of(:frame, :island), $$locate(m, 3, 3.5)$$, '1'),
('an island in the hole', map_of(:frame, :island), $$locate(m, 4.5, 4.5)$$, '2'),
('an unclosed, clockwise ring', map_of('polygon z ((0 0 7,0 3 7,3 3 7,3 3 7,3 0 7))'),
    $$locate(m, 1, 1)$$, '1'),
('overlapping parts of a zone', map_of('MULTIPOLYGON(((0 0,2 0,2 2,0 2)),((1 1,3 1,3 3,1 3)))'),
    $$locate(m, 1.5, 1.5)$$, '1'),
('overlapping rings of a polygon', map_of('POLYGON((0 0,2 0,2 2,0 2),(1 1,3 1,3 3,1 3))'),
    $$locate(m, 1.5, 1.5)$$, 'NULL'),
('a spike belongs to its zone', map_of('POLYGON((0 0,1 0,5 0,1 0,0 1))'), $$locate(m, 3, 0)$$, '1'),
('a ring drawn twice is hollow', map_of('POLYGON((0 0,4 0,0 4,0 0,4 0,0 4))'),
    $$ARRAY[locate(m, 1, 1), locate(m, 2, 2)]$$, '{NULL,1}'),
('a ring of no length', map_of('POLYGON((7 7,7 7,7 7))', :west), $$locate(m, 7, 7)$$, '1'),
('a line and a point in a zone', map_of(:frame, 'LINESTRING(1 1,2 2)', 'POINT(1.5 1.5)'),
    $$locate_all(m, point(1.5, 1.5))$$, '{1,2,3}'),
('lines that overlap in part', map_of('LINESTRING(0 0,4 2)', 'LINESTRING(6 3,2 1)'),
    $$counts(m) || locate_all(m, '(3,1.5)')::text || locate_all(m, '(5,2.5)')::text$$,
    '4 3 1{1,2}{2}'),
('three lines meet in one vertex', map_of(:star), $$counts(m)$$, '7 6 1'),
('that vertex is exact', map_of(:star), $$locate_cell(m, exact_point '(1/3,1/3)')$$, '(vertex,4)'),
('the nearest doubles miss it', map_of(:star),
    $$locate_cell(m, point(1 / 3::float8, 1 / 3::float8))$$, '(edge,2)'),
('huge coordinates', map_of('POLYGON((-1e308 -1e308,1e308 -1e308,1e308 1e308,-1e308 -1e308))'),
    $$ARRAY[locate(m, 1, 0), locate(m, 0, 1)]$$, '{1,NULL}'),
('subnormal coordinates', map_of('POLYGON((0 0,2e-323 0,0 2e-323,0 0))'),
    $$locate_cell(m, point(1e-323, 1e-323))$$, '(edge,3)'),
('a point too far for doubles', map_of(:west), $$locate_cell(m, exact_point '(1,1e999)')$$, '(face,0)'),
('a point too near for doubles', map_of(:west), $$locate(m, exact_point '(-1e-999,1)')$$, 'NULL'),
('a missing coordinate', map_of(:west), $$locate(m, 'NaN'::float8, 1)$$, 'NULL'),
('an infinite one', map_of(:west), $$locate_all(m, point('Infinity', 1))$$, 'NULL'),
('either in text', map_of(:west),
    $$ARRAY[locate_cell(m, 'POINT(nan 1)'), locate_cell(m, '(1,1e999)')]$$, '{NULL,NULL}'),
('an empty point', map_of(:west), $$ARRAY[locate(m, 'POINT EMPTY'), locate(m, ' ')]$$, '{NULL,NULL}'),
('an empty point in WKB', map_of(:west),
    $$locate_cell(m, '0101000000000000000000F87F000000000000F87F')$$, 'NULL'),
('a point in hexadecimal WKB', map_of(:west, :east),
    $$locate(m, '01010000000000000000000840000000000000F03F')$$, '2'),
('a multipoint of one', map_of(:west, :east), $$locate(m, 'MULTIPOINT(3 1)')$$, '2'),
('an empty map', 'POLYGON EMPTY', $$counts(m) || locate_cell(m, point(0, 0))$$, '0 0 1(face,0)');

SELECT name, found, CASE WHEN found = expected THEN 'ok' ELSE 'WRONG: ' || expected END AS verdict
FROM cases, under_every_method(map, expression) AS found ORDER BY n;

-- Without ids, each bounded face is a zone. Edges and vertices belong to the faces beside them.
SELECT pt, locate(map, pt), locate_all(map, pt), locate_cell(map, pt)
FROM (SELECT ptloc_agg(s) AS map
      FROM unnest(ARRAY['LINESTRING(0 0,4 0,4 4,0 4,0 0)', 'LINESTRING(2 -1,2 4)']) AS s) AS m,
     unnest(ARRAY['(1,1)', '(3,1)', '(2,1)', '(0,0)', '(2,-0.5)', '(5,5)']) AS pt;

-- An untyped parameter is text.
PREPARE ask AS SELECT locate(map_of(:west, :east), $1);
EXECUTE ask('POINT(3 3)');

-- A point that cannot be understood is an error.
\pset format unaligned
SELECT try(format('locate(map_of(%L), %L)', 'SRID=3857;' || :west, pt))
FROM unnest(ARRAY['SRID=3857;POINT(1 1)', 'SRID=0;POINT(1 1)', 'SRID=4326;POINT(1 1)',
                  'LINESTRING(0 0,1 1)', 'MULTIPOINT(1 1,2 2)', '(1;1)', 'north']) AS pt;

-- locate_many keeps the array's shape. A NULL, non-finite or uncovered point gives NULL.
\set two 'map_of(''POLYGON((0 0,2 0,2 2,0 2))'', ''POLYGON((2 0,4 0,4 2,2 2))'')'
SELECT under_every_method(:two, format('locate_many(m, %L)', pts))
FROM unnest(ARRAY['{"(3,1)", NULL, "(2,1)", "(9,9)", "(NaN,1)", "(1,Infinity)", "(4,2)", NULL, "(1,1)"}',
                  '[0:1][5:5]={{"(1,1)"}, {"(3,1)"}}', '{NULL}', '{}', NULL]) AS pts;
SELECT locate_many('LINESTRING(0 0,1 1)', '{"(0,0)"}') AS no_zones,
       locate_many(:two, '{"(1,1)", "(3,1)"}') = '{1,2}' AS equal,
       locate_many(:two, '{"(1,1)", "(3,1)"}') @> '{2}' AS contains;
SELECT locate_many(map, array_agg(pt)) = array_agg(locate(map, pt)) AS same, count(locate(map, pt))
FROM :two AS map,
     (SELECT point(x / 10.0, y / 10.0) FROM generate_series(-5, 45) AS x, generate_series(-5, 25) AS y)
         AS lattice(pt)
GROUP BY map;
