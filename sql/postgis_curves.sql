-- Geography, curves and clipped shapes, held against PostGIS.
\pset format unaligned
\pset footer off
\set VERBOSITY terse
BEGIN;
CREATE EXTENSION postgis;
CREATE EXTENSION ptloc_postgis;

CREATE TABLE seas AS
SELECT id, shape::geography AS geog
FROM (VALUES (1, 'POLYGON((170 -9,-170 -9,-170 9,170 9,170 -9))'),
             (2, 'POLYGON((0 70,120 70,-120 70,0 70))'),
             (3, 'POLYGON((-30 -40,40 -35,10 20,-30 -40))')) AS v(id, shape);
CREATE TABLE globe AS SELECT ptloc_agg(geog, id) AS map FROM seas;
CREATE TABLE ships AS
SELECT ST_Point(n * 37.13 % 360 - 180, n * 17.71 % 178 - 89)::geography AS geog
FROM generate_series(1, 3000) AS n;

SELECT count(locate(map, p.geog)) > 200 AS some_inside,
       bool_and(locate(map, p.geog) IS NOT DISTINCT FROM (SELECT id FROM seas WHERE ST_Covers(geog, p.geog))) AS same_zone,
       bool_and(locate_nearest(map, p.geog) = (SELECT id FROM seas ORDER BY ST_Distance(geog, p.geog, false) LIMIT 1)) AS same_nearest
FROM ships p, globe;
-- ST_Area on the sphere differs between versions of PostGIS. This adds up the spherical excess of a
-- fan of triangles, each from two of its sides and the angle between them.
CREATE FUNCTION excess(geog geography) RETURNS float8 LANGUAGE sql RETURN (
    SELECT sum(2 * atan2(t * sin(turn), 1 + t * cos(turn)))
    FROM generate_series(2, ST_NPoints(geog::geometry) - 2) AS n,
         ST_ExteriorRing(geog::geometry) AS ring,
         LATERAL (SELECT array_agg(tan(acos(sin(y0) * sin(y) + cos(y0) * cos(y) * cos(x)) / 2) ORDER BY i),
                         array_agg(atan2(sin(x) * cos(y), cos(y0) * sin(y) - sin(y0) * cos(y) * cos(x)) ORDER BY i)
                  FROM generate_series(n, n + 1) AS i, ST_PointN(ring, 1) AS apex, ST_PointN(ring, i) AS corner,
                       radians(ST_Y(apex)) AS y0, radians(ST_Y(corner)) AS y,
                       radians(ST_X(corner) - ST_X(apex)) AS x) AS sides(tangents, azimuths),
         LATERAL (SELECT tangents[1] * tangents[2], azimuths[1] - azimuths[2]) AS triangle(t, turn));
SELECT ids, abs(area / excess(geog) / 6371008.771415 ^ 2 - 1) < 1e-9 AS same_area, ST_AsEWKT(shape::geometry)
FROM globe, ptloc_faces(map) JOIN seas ON ids = ARRAY[seas.id::bigint] ORDER BY ids;
SELECT locate_label(map, pt), locate_all(map, pt), locate_cell(map, pt), locate(map, 'POINT EMPTY'::geography)
FROM globe, CAST('POINT(180 0)' AS geography) AS pt;

-- Circular arcs come in and go out as arcs. Other conics go out as lines.
SELECT ST_AsText(shape::geometry, 9), round(area::numeric, 9)
FROM ptloc_faces((SELECT ptloc_agg('CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(0 0,1 1,2 0),(2 0,0 0)))'::geometry, 1)))
WHERE id = 1;
SELECT GeometryType(shape::geometry), round(ST_Length(ST_CurveToLine(shape::geometry))::numeric, 1)
FROM ptloc_edges(map_of('CIRCULARSTRING(0 0,1 1,2 0)', 'CONICARC(4 1,5 -1,6 1,1)'));

-- Unbounded faces are clipped to one box, which they fill.
SELECT id, ST_AsText(shape::geometry) FROM ptloc_faces(map_of('LINE(0 0,2 2)', 'RAY(1 1,2 1)'));
SELECT count(*), bool_and(ST_IsValid(cell) AND ST_Contains(cell, sites[ids[1]]::geometry)) AS hold_their_sites,
       round(sum(ST_Area(cell))::numeric / ST_Area(ST_Extent(cell))::numeric, 9) AS share_of_box
FROM (SELECT array_agg(point(n * 7 % 41, n * n % 37) ORDER BY n) AS sites FROM generate_series(1, 40) AS n) AS s,
     ptloc_faces((SELECT ptloc_voronoi_agg(site, n) FROM unnest(sites) WITH ORDINALITY AS u(site, n))),
     CAST(shape AS geometry) AS cell;

ROLLBACK;
