-- Exported shapes are valid although their points are rounded, and a defect's location is inside it.
\pset format unaligned
\pset footer off
\set VERBOSITY terse
BEGIN;
SET LOCAL client_min_messages = warning;
CREATE EXTENSION postgis;

CREATE FUNCTION faces(map subdivision)
RETURNS TABLE (id bigint, ids bigint[], area text, type text, shape_area text, valid boolean)
LANGUAGE sql AS $$
    SELECT id, ids, to_char(area, '9.99EEEE'), GeometryType(shape::geometry),
           to_char(ST_Area(shape::geometry), '9.99EEEE'), ST_IsValid(shape::geometry)
    FROM ptloc_faces(map) WHERE shape IS NOT NULL
$$;

-- As decimals, the corner (0.2 0.4) is on the other triangle's edge. As doubles it pokes through,
-- and the overlap is too small for three different points. It comes out empty, as does the edge
-- whose ends round to one point.
SELECT map_of('POLYGON((0.3 0,0.2 0.2,0.2 0.4))', 'POLYGON((0.6 0.6,0.6 0,0.1 0.5))') AS map \gset
SELECT id, ids, ST_AsText(shape::geometry, 17), ST_IsValid(shape::geometry)
FROM ptloc_faces(:'map') WHERE id > 0;
SELECT id, ST_AsText(shape::geometry, 17) FROM ptloc_edges(:'map')
WHERE ST_Length(shape::geometry) < 0.01;
SELECT kind, ids, location, ST_AsText(shape::geometry) FROM ptloc_defects(:'map');

-- A neck that is thinner than rounding parts a face in two.
SELECT area, ST_AsText(shape::geometry, 3), ST_IsValid(shape::geometry)
FROM ptloc_faces(map_of('POLYGON((0 0,1 1/3,2 0,2 1,1 100000000000000000001/300000000000000000000,0 1))'))
WHERE id > 0;

-- A spike collapses, and so does a hole. The square stays.
SELECT ST_AsText(shape::geometry, 3)
FROM ptloc_faces(map_of('POLYGON((0 0,1 0,1 1/3,5 1/3,1 100000000000000000001/300000000000000000000,1 1,0 1),
                                 (1/4 1/3,1/2 1/3,1/2 100000000000000000001/300000000000000000000))'))
WHERE id = 1;

-- Between lines that are nearly parallel, the clipped strip has no width.
SELECT id, shape_area, valid
FROM faces(map_of('LINE(0 1/3,1 1/3)',
                  'LINE(0 100000000000000000001/300000000000000000000,1 100000000000000000001/300000000000000000000)'));

-- Arcs stay arcs where PostGIS's chords do not cross. In a ring of width 10^-6 they would, if the
-- inner circle is cut by a point, so both circles become segments, with points at the same x.
SELECT * FROM faces(map_of('ELLIPSE(0 0,2 2)', 'ELLIPSE(0 0,1 1)'));
SELECT * FROM faces(map_of('ELLIPSE(0 0,1.000001 1.000001)', 'ELLIPSE(0 0,1 1)', 'POINT(3/5 4/5)'));

-- Two ellipses touch at (0 1) and (0 -1), and leave two crescents of area pi / 2000.
SELECT * FROM faces(map_of('ELLIPSE(0 0,2.001 1)', 'ELLIPSE(0 0,2 1)'));

-- On the sphere this triangle's long edge passes north of its middle corner, and a straight line
-- would pass south. The edge gets a point there, so that the shape is valid in both readings.
SELECT ST_AsText(shape::geometry, 5), ST_IsValid(shape::geometry)
FROM ptloc_faces(ptloc_index(map_of('POLYGON((0 10,1 10.001,3 10))', 'LINESTRING(2.9 9,2.9 11)'),
                             'auto', '{"surface": "sphere"}'))
WHERE shape IS NOT NULL;

-- Maps of eight shapes with one decimal, where near misses abound.
CREATE FUNCTION tenths(n integer, salt text) RETURNS text LANGUAGE sql
RETURN format('0.%s 0.%s', get_byte(sha256((n || salt)::bytea), 0) % 8,
              get_byte(sha256((n || salt)::bytea), 1) % 8);
CREATE TABLE decimals AS
SELECT kind, ptloc_agg(format(pattern, tenths(n, 'a'), tenths(n, 'b'), tenths(n, 'c'), n % 7), n) AS map
FROM (VALUES ('triangles', 'POLYGON((%s,%s,%s))'),
             ('circles', 'CURVEPOLYGON(CIRCULARSTRING(%s,%s,%1$s))'),
             ('ellipses', 'ELLIPSE(%s,%s)'),
             ('lines', 'LINE(%s,0.8 0.%4$s)')) AS v(kind, pattern),
     generate_series(0, 159) AS n
GROUP BY kind, n / 8;
SELECT kind, count(*) AS faces, count(*) FILTER (WHERE NOT ST_IsValid(shape::geometry)) AS invalid,
       bool_or(ST_IsEmpty(shape::geometry)) AS some_empty,
       bool_and(abs(ST_Area(shape::geometry) - area) < 1e-3) FILTER (WHERE area < 1) AS areas_kept
FROM decimals, ptloc_faces(map) WHERE shape IS NOT NULL GROUP BY kind ORDER BY kind;
SELECT count(*) AS edges, count(*) FILTER (WHERE NOT ST_IsValid(shape::geometry)) AS invalid
FROM decimals, ptloc_edges(map);

-- Each location is in both zones: in a body between two long hairs, in a thin ring, in an overlap
-- that passes 180 by one ulp, and in one around a pole.
SELECT name, round(location[0]::numeric, 3) AS x, round(location[1]::numeric, 3) AS y,
       (locate_cell(map, location)).kind, locate_all(map, location)
FROM (VALUES ('hairs', 'plane', 'POLYGON((1 1,2 1,99 1,2 100000000000000000001/100000000000000000000,2 2,
                                          100000000000000000001/100000000000000000000 2,1 99))'),
             ('ring', 'plane', 'CURVEPOLYGON(CIRCULARSTRING(-1 0,1 0,-1 0),
                                             CIRCULARSTRING(-0.5999999994 -0.7999999992,0.5999999994 0.7999999992,-0.5999999994 -0.7999999992))'),
             ('seam', 'sphere', 'POLYGON((170 0,180.00000000000003 0,180.00000000000003 10,170 10))'),
             ('pole', 'sphere', 'POLYGON((0 80,120 80,-120 80))')) AS v(name, surface, wkt),
     ptloc_index(map_of(wkt, wkt), 'auto', jsonb_build_object('surface', surface)) AS map,
     ptloc_defects(map) AS defect
WHERE defect.kind = 'overlap';
ROLLBACK;
