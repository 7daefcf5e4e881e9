-- ptloc_svg. The map is 12 units wide, so a unit is 100 pixels, and y runs down from 4.
\pset format unaligned
\pset tuples_only on
SELECT ptloc_svg(ptloc_agg(shape, label), point(1, 3))
FROM (VALUES ('POLYGON((0 0,4 0,4 4,0 4),(1 1,2 1,2 2))', E'<b>"A" & \'B\'\x01'),
             ('POLYGON((3 3,6 3,6 4,3 4))', 'overlapping'),
             ('POLYGON((7 0,9 2,9 0,7 2))', 'bow-tie'),
             ('LINESTRING(10 0,12 4)', 'road'),
             ('POINT(12 0)', 'well')) AS v(shape, label);

-- A map with no extent, or with the largest, is still a picture.
SELECT substring(ptloc_svg(map) FROM 'width="\d+" height="\d+"'), ptloc_svg(map) ~* 'nan|inf'
FROM unnest(ARRAY['POINT EMPTY', 'POINT(1 1)', 'LINESTRING(-1.7e308 0,1.7e308 1.7e308)',
                  'LINESTRING(0 0,4e-323 2e-323)']::subdivision[]) AS map;

-- Detail below a pixel is left out: this circle has 200,000 edges, and is 3,770 pixels round.
SELECT length(ptloc_svg(ptloc_agg(polygon(200000, circle '((0,0),1)'), 1))) BETWEEN 5000 AND 50000;

-- 40,000 zones, each with a long label, are drawn on fewer dots.
SELECT length(svg) <= 3000000, substring(svg FROM 'width="\d+"')
FROM (SELECT ptloc_svg(ptloc_agg(box(point(x, y), point(x + 1, y + 1)), repeat('x', 50) || x || ' ' || y)) AS svg
      FROM generate_series(1, 200) AS x, generate_series(1, 200) AS y) AS picture;

-- Each of 500 zones has its own colour.
SELECT count(DISTINCT colour)
FROM (SELECT ptloc_svg(ptloc_agg(box(point(x, 0), point(x + 1, 9)), x)) AS svg
      FROM generate_series(1, 500) AS x) AS picture,
     regexp_matches(svg, '<path fill="(#[0-9a-f]{6})"', 'g') AS colour;

-- A view of 3 by 2 units, so 400 pixels each. The road is outside it.
CREATE TEMP TABLE maps AS SELECT map_of('POLYGON((0 0,4 0,4 4,0 4))', 'POLYGON((4 0,900 0,900 4,4 4))', 'LINESTRING(0 9,9 9)') AS map;
SELECT ptloc_svg(map, box '(3,3),(6,5)') FROM maps;

-- Each form of point gives one picture.
PREPARE viewed AS SELECT ptloc_svg(map, box '(3,3),(6,5)', $1) = ptloc_svg(map, box '(3,3),(6,5)', point(5, 3.5)) FROM maps;
EXECUTE viewed('POINT(5 3.5)');
SELECT count(DISTINCT svg), bool_and(svg <> ptloc_svg(map, view))
FROM maps, box(point(3, 3), point(6, 5)) AS view,
     unnest(ARRAY[ptloc_svg(map, view, point(5, 3.5)), ptloc_svg(map, view, 5, 3.5), ptloc_svg(map, view, '(5,3.5)'),
                  ptloc_svg(map, view, exact_point '(5,7/2)')]) AS svg;

-- Untyped arguments are never a view.
PREPARE by_point AS SELECT ptloc_svg(map, $1) = ptloc_svg(map, point(1, 3)) FROM maps;
EXECUTE by_point('(1,3)');
PREPARE by_xy AS SELECT ptloc_svg(map, $1, $2) = ptloc_svg(map, point(1, 3)) FROM maps;
EXECUTE by_xy(1, 3);
SELECT parameter_types FROM pg_prepared_statements WHERE name = 'by_xy';
SELECT ptloc_svg(map, '(1,3)') = ptloc_svg(map, point(1, 3)), ptloc_svg(map, '1', '3') = ptloc_svg(map, point(1, 3)),
       ptloc_svg('POINT(0 0)', '1', '3') = ptloc_svg('POINT(0 0)'::subdivision, point(1, 3)),
       ptloc_svg('POINT(0 0)', '(1,3)') = ptloc_svg('POINT(0 0)'::subdivision, point(1, 3))
FROM maps;

-- Views that are tiny, huge, far off or flat.
SELECT view, try(format($$SELECT ptloc_svg(map, box %L) !~* 'nan|inf' FROM maps$$, view))
FROM unnest(ARRAY['(4,4),(4.000000000000001,4.000000000000001)', '(-1.7e308,-1.7e308),(1.7e308,1.7e308)', '(1e9,1e9),(2e9,2e9)',
                  '(0,0),(5e-324,5e-324)', '(0,1),(9,1)', '(1,1),(1,1)', '(0,0),(Infinity,1)', '(0,0),(NaN,1)']) AS view;
