-- Maps on the sphere.
\pset format unaligned
\pset footer off
CREATE FUNCTION globe_of(VARIADIC shapes text[]) RETURNS subdivision LANGUAGE sql
RETURN (SELECT ptloc_agg(shape, id, '{"surface": "sphere"}') FROM unnest(shapes) WITH ORDINALITY AS s(shape, id));
\set pacific '''POLYGON((170 -9,-170 -9,-170 9,170 9,170 -9))'''
\set cap '''POLYGON((0 -70,120 -70,-120 -70,0 -70))'''
\set octant '''POLYGON((0 0,90 0,0 90))'''

-- 180 is -180, longitudes wrap, a pole is one point, and a latitude well past it is nowhere.
SELECT pt, under_every_method(m, format('locate(m, %L::point)', pt)) AS zone,
       (locate_cell(m, pt::point)).kind, (locate_many(m, ARRAY[pt::point]))[1] AS in_batch
FROM globe_of(:pacific, :cap, :octant) AS m,
     unnest(ARRAY['(180,0)', '(-180,0)', '(545,0)', '(-170,3)', '(-100,0)', '(33,-90)', '(60,-75)',
                  '(-77,90)', '(90,45)', '(30,0)', '(30,-1e-300)', '(0,90.001)']) AS pt;

-- A latitude that rounding has put past a pole is that pole. The float4 after 90 is 90.0000076.
\set wedge '''POLYGON((0 -80,90 -80,90 -90.00000000000001,0 -90.0000076,0 -80))'''
SELECT pt, locate(m, pt::point) AS zone, (locate_cell(m, pt::point)).kind, (locate_many(m, ARRAY[pt::point]))[1] AS in_batch
FROM globe_of(:wedge) AS m, unnest(ARRAY['(45,-85)', '(170,-90.0000076)', '(170,-90.00001)', '(170,-90.000011)']) AS pt;
SELECT id, pt FROM ptloc_vertices(globe_of(:wedge));

-- An edge is a great circle. From (170,9) to (-170,9) it rises to 9.1365 degrees.
SELECT locate(m, 180, 9.136) AS under, locate(m, 180, 9.137) AS over FROM globe_of(:pacific) AS m;

-- A ring encloses its smaller side, whichever way it runs. Of equal halves, that is the northern.
SELECT ring, locate(m, 0, 90) AS north, locate(m, 0, -90) AS south
FROM unnest(ARRAY['0 10,120 10,240 10', '240 10,120 10,0 10', '0 -10,120 -10,240 -10', '0 0,120 0,240 0',
                  '240 0,120 0,0 0']) AS ring,
     globe_of(format('POLYGON((%s))', ring)) AS m;

-- The antimeridian cuts nothing. An eighth of the sphere is 63,758,235 square kilometres.
SELECT counts(globe_of(:pacific)) AS pacific, counts(globe_of('LINESTRING(0 80,180 80)')) AS over_pole,
       counts(globe_of('LINESTRING(0 80,180 80)', 'LINESTRING(90 80,-90 80)')) AS crossing_there;
SELECT id, pt, edges, ids FROM ptloc_vertices(globe_of(:pacific));
SELECT id, source, target, left_face, right_face FROM ptloc_edges(globe_of(:pacific));
SELECT id, edges, ids, round(area / 1e6) AS km2, shape IS NOT NULL AS has_shape FROM ptloc_faces(globe_of(:octant));

-- Zone 1 is the half from the meridian 22.5 east to -157.5, and zone 2 a speck at the pole.
-- The second map's face of zone 1 is within rounding of a half, but has lost the point that decides
-- between halves, so its ring alone would enclose the other side. The other half, less the speck,
-- is inside its ring.
SELECT cardinality(shapes) AS zones, ids, shape IS NOT NULL AS has_shape,
       locate(map, 90, 0) AS zone_at_90_east,
       (SELECT locate(ptloc_agg(own, 1, '{"surface": "sphere"}'), 90, 0) IS NOT NULL
        FROM (VALUES (shape)) AS v(own)) AS shape_has_it
FROM (SELECT (ARRAY['POLYGON((22.5 -89.999,-135 90,202.5 89.996))',
                    'POLYGON((135 89.999,22.5 90,0 89.997,-135 89.996))'])[1:n]
      FROM generate_series(1, 2) AS n) AS s(shapes),
     globe_of(VARIADIC shapes) AS map, ptloc_faces(map)
WHERE area > 1e14 ORDER BY 1, 2;

-- The first ring encloses 1.1e-9 steradians less than half, so the face beyond it has no shape.
-- Telling so takes the area of the second ring, whose edges run almost from pole to pole.
SELECT ids, shape IS NOT NULL AS has_shape
FROM ptloc_faces(globe_of('POLYGON((135 89.996,22.5 89.996,-135 -90,-22.5 -89.998,-90 -89.996),
                                   (-67.5 89.998,-22.5 -89.997,22.5 -89.999))'))
WHERE area > 1e14 ORDER BY ids;

-- A degree is 111,195.08 metres.
SELECT locate_nearest(m, point(30, -1), 111195) AS too_far, locate_nearest(m, point(30, -1), 111196) AS near,
       locate_nearest(m, point(-160, 0)) AS pacific
FROM globe_of(:octant, :pacific) AS m;
SELECT locate_nearest(globe_of('POINT(179 0)', 'POINT(-179 0)'), point(180, 40)) AS tie,
       locate_nearest(globe_of('POINT(0 80)', 'POINT(170 85)'), point(0, 89)) AS over_pole;

-- A hole across the antimeridian is a gap, and the ocean around is none.
SELECT kind, ids, round(area / 1e6) AS km2, round(abs(location[0])) AS longitude
FROM ptloc_defects(globe_of('POLYGON((170 -9,-170 -9,-170 9,170 9),(179 -1,-179 -1,-179 1,179 1))',
                            'POLYGON((10 10,12 12,12 10,10 12))'));

SELECT m, m::text::subdivision = m AS text_form, ptloc_info(m)->>'surface' AS surface, ptloc_verify(m),
       ptloc_svg(m, point(180, 0)) ~ 'class="point"' AS drawn
FROM globe_of(:pacific) AS m;

-- Edits, tuning, and the same shapes on the other surface.
SELECT locate(ptloc_insert(m, :cap, 2), 0, -90) AS inserted,
       locate(ptloc_tune(m, '{"(180,0)", "(0,99)"}'), 180, 0) AS tuned,
       locate(ptloc_index(m, 'auto', '{"surface": "plane"}'), 0, 0) AS in_plane, locate(m, 0, 0) AS on_sphere
FROM globe_of(:pacific) AS m;

SELECT method, try(format($$counts(ptloc_index(globe_of('POINT(0 0)'), %L))$$, method)) FROM methods;
SELECT call, try(call) FROM unnest(ARRAY[
    $$globe_of('LINESTRING(10 20,-170 -20)')$$,
    $$globe_of('LINESTRING(10.1 20,-169.9 -20)')$$,
    $$globe_of('LINESTRING(0 90,50 -90)')$$,
    $$globe_of('POINT(0 91)')$$,
    $$globe_of('RAY(0 0,1 1)')$$,
    $$globe_of('ELLIPSE(0 0,1 1)')$$,
    $$locate_above(globe_of('POINT(0 0)'), point(0, -1))$$]) AS call;

-- This ring falls short of a hemisphere by 7e-10 steradians. Its own face has the shape.
SELECT ids, locate(ptloc_agg(shape, 1, '{"surface": "sphere"}'), -90, 0) AS in_shape
FROM ptloc_faces(globe_of('POLYGON((180.002 0.002,180.003 -0.001,180.002 -0.002,0.002 0))')) GROUP BY ids ORDER BY ids;
