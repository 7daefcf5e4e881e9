-- ptloc_zones. A shape is shown in the canonical text of a map.
CREATE FUNCTION pg_temp.listed(map subdivision, OUT id bigint, OUT label text, OUT area float8, OUT bounds box, OUT shape text)
RETURNS SETOF record LANGUAGE sql
AS $$ SELECT id, label, area, bounds, zones_of(map_of(encode(shape, 'hex'))) FROM ptloc_zones(map) $$;

-- A zone counts in full where it loses, and once where its polygons overlap.
SELECT * FROM pg_temp.listed(map_of(
    'POLYGON((0 0,9 0,9 9,0 9),(1 1,8 1,8 8,1 8))',
    'MULTIPOLYGON(((0 0,2 0,2 2,0 2)),((1 0,3 0,3 2,1 2)))',
    'POLYGON((10 0,12 2,12 0,10 2))',
    'LINESTRING(0 -1,4 -3)',
    'POINT(5 5)',
    'GEOMETRYCOLLECTION(POLYGON((20 0,22 0,22 2)),POINT(30 1))'));

SELECT * FROM pg_temp.listed((SELECT ptloc_agg(shape::box, name)
                              FROM (VALUES ('b', '(0,0),(1,1)'), ('', '(2,0),(4,1)')) AS v(name, shape)));
SELECT * FROM pg_temp.listed('MULTILINESTRING((0 0,2 0,2 2,0 0),(2 0,9 0))');
SELECT count(*) FROM ptloc_zones('POINT EMPTY');

SELECT round((area / pi())::numeric, 12) AS "area / pi", bounds @> box '(-5,-5),(5,5)' AND area(bounds) < 100.001 AS is_tight
FROM ptloc_zones(map_of('CURVEPOLYGON(CIRCULARSTRING(3 4,-3 -4,3 4))'));

-- Bounds are rounded outwards: the doubles next to 1/3 and 1/10 are below and above those.
SELECT shape, surface, bounds
FROM unnest(ARRAY['POINT(1/3 1/10)', 'LINESTRING(0 1/10,1/3 1)', 'POLYGON((0 1/10,1/3 1,0 1))']) AS given(shape), unnest('{plane,cylinder}'::text[]) AS surface,
     LATERAL (SELECT bounds FROM ptloc_zones((SELECT ptloc_agg(s, 1, jsonb_build_object('surface', surface)) FROM unnest(ARRAY[shape]) AS s))) AS z
ORDER BY 1, 2;

-- The middle site has a square, and the others have no end.
SELECT id, area, bounds, shape IS NULL AS no_shape
FROM ptloc_zones((SELECT ptloc_voronoi_agg(site, id)
                  FROM unnest('{"(0,0)","(2,0)","(0,2)","(-2,0)","(0,-2)"}'::point[]) WITH ORDINALITY AS s(site, id)));

-- On the sphere: an eighth of it; an edge that bulges to 45 degrees; a zone across the seam.
SELECT id, CASE WHEN id = 1 THEN round((4 * pi() * 6371008.7714 ^ 2 / area)::numeric, 6) END AS share,
       round((bounds[1])[0]::numeric, 6) AS west, round((bounds[0])[0]::numeric, 6) AS east,
       round((bounds[1])[1]::numeric, 6) AS south, round((bounds[0])[1]::numeric, 6) AS north
FROM ptloc_zones((SELECT ptloc_agg(shape, id, '{"surface": "sphere"}')
                  FROM unnest(ARRAY['POLYGON((0 0,90 0,0 90))', 'LINESTRING(-60 26.565051177078,60 26.565051177078)',
                                    'POLYGON((170 0,-170 0,180 10))']) WITH ORDINALITY AS s(shape, id)));

-- Sheets give the same rows.
CREATE TEMP VIEW squares AS
SELECT ptloc_agg(box(point(i, i % 5), point(i + 6, i % 5 + 6)), i % 9) AS map FROM generate_series(1, 40) AS i;
CREATE TEMP TABLE whole AS SELECT z::text FROM squares, ptloc_zones(map) AS z;
SET ptloc.debug_sheet_parts = 3;
SELECT count(*), bool_and(ptloc_info(map) ? 'sheets') AS in_sheets FROM squares, ptloc_zones(map) AS z WHERE z::text IN (TABLE whole);
