-- Maps that mix arcs, rays, lines and polygons on a lattice. PostGIS measures their exported cells,
-- flattened, and must find what the exact searches find wherever no edge is close.
\pset format unaligned
\pset footer off
\set VERBOSITY terse
BEGIN;
SET LOCAL client_min_messages = warning;
CREATE EXTENSION postgis;

CREATE FUNCTION dice(key text, sides int) RETURNS int LANGUAGE sql
RETURN get_byte(sha256(key::bytea), 0) % sides;

-- Three lattice points that are never in a line, as the middle one is higher than the others.
CREATE TABLE scenes AS
SELECT scene, ptloc_agg(format(form, dice(key || 'a', 4) || ' ' || dice(key || 'b', 4),
                               dice(key || 'c', 8) || ' ' || 4 + dice(key || 'd', 4),
                               4 + dice(key || 'e', 4) || ' ' || dice(key || 'b', 4)), id) AS map
FROM generate_series(1, 12) AS scene,
     unnest(ARRAY['RAY(%2$s,%1$s)', 'LINE(%1$s,%2$s)', 'RAY(%1$s,%3$s)', 'CIRCULARSTRING(%s,%s,%s)',
                  'ELLIPSE(%s,2 1)', 'CONICARC(%s,%s,%s,2)', 'POLYGON((%s,%s,%s,%1$s))',
                  'CURVEPOLYGON(COMPOUNDCURVE(CONICARC(%s,%s,%s,1),(%3$s,%1$s)))']) WITH ORDINALITY AS f(form, id),
     concat(scene, ' ', id) AS key
GROUP BY scene;

CREATE TABLE edges AS
SELECT scene, id, ST_CurveToLine(shape::geometry, 256) AS geom FROM scenes, ptloc_edges(map);
CREATE TABLE faces AS
SELECT scene, id, area, ST_CurveToLine(shape::geometry, 256) AS geom FROM scenes, ptloc_faces(map);
CREATE TABLE boxes AS SELECT scene, ST_Extent(geom)::geometry AS box FROM faces GROUP BY scene;
CREATE TABLE probes AS
SELECT scene, pt, box
FROM boxes, generate_series(1, 40) AS n, point(n * 0.6181 % 1 * 9 - 1, n * 0.7549 % 1 * 9 - 1) AS pt
WHERE ST_Contains(box, pt::geometry)
  AND NOT EXISTS (SELECT FROM edges e WHERE e.scene = boxes.scene AND ST_DWithin(geom, pt::geometry, 0.02));

-- The clipped faces fill their box, and a bounded one has the area of its shape.
SELECT count(*) AS scenes, bool_and(filled) AS filled, bool_and(measured) AS measured
FROM (SELECT abs(sum(ST_Area(geom)) / ST_Area(ST_Extent(geom)) - 1) < 1e-4 AS filled,
             bool_and(abs(ST_Area(geom) - area) < 0.01) FILTER (WHERE area < 'Infinity') AS measured
      FROM faces GROUP BY scene) AS each_scene;

-- The one face whose shape holds a point is its cell.
SELECT count(*) > 300 AS enough,
       bool_and(ARRAY[(locate_cell(map, pt)).id] =
                ARRAY(SELECT id FROM faces f WHERE f.scene = p.scene AND ST_Intersects(geom, pt::geometry))) AS same_face
FROM probes p JOIN scenes USING (scene);

-- A vertical ray ends on the edge that it crosses first, or on one that the flattening cannot tell from it.
WITH hits AS (
    SELECT scene, pt::text, up, id, ST_Distance(ST_Intersection(geom, ray), pt::geometry) AS distance
    FROM probes JOIN edges USING (scene), unnest(ARRAY[true, false]) AS up,
         ST_MakeLine(pt::geometry, ST_Point(pt[0], CASE WHEN up THEN ST_YMax(box) ELSE ST_YMin(box) END)) AS ray
    WHERE ST_Intersects(geom, ray)),
rays AS (
    SELECT min(distance) AS nearest,
           min(distance) FILTER (WHERE ('edge', id)::ptloc_cell = CASE WHEN up THEN locate_above(map, pt::point)
                                                                       ELSE locate_below(map, pt::point) END) AS found
    FROM hits JOIN scenes USING (scene) GROUP BY scene, pt, up)
SELECT count(*) > 500 AS enough, bool_and((found < nearest + 0.02) IS TRUE) AS same_edge FROM rays;

ROLLBACK;
