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
