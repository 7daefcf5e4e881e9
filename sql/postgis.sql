-- PostGIS's types as shapes and points, with no companion extension.
BEGIN;
CREATE SCHEMA gis;
CREATE EXTENSION postgis SCHEMA gis;
SET LOCAL search_path = public, gis;
\pset format unaligned

SELECT ptloc_agg(geom, id)
FROM (VALUES (1, 'SRID=4326;POLYGON Z((0 0 1,2 0 1,0 2 1,0 0 1))'::geometry),
             (2, 'SRID=4326;MULTIPOINT M(5 5 1)'), (3, 'POINT EMPTY'), (4, NULL)) AS v(id, geom);

-- Every encoding that PostGIS writes gives the same map.
SELECT count(DISTINCT map::text) AS maps, min(counts(map)) AS counts
FROM ST_Force4D('GEOMETRYCOLLECTION(POLYGON((0 0,4 4,4 0,0 4,0 0)),LINESTRING(0 1,9 1))') AS g,
     LATERAL (SELECT ptloc_agg(s, 1) FROM (VALUES (g), (ST_ForceCurve(g))) AS v(s)
              UNION ALL
              SELECT ptloc_agg(s, 1)
              FROM unnest(ARRAY[ST_AsText(g), ST_AsEWKT(g), ST_AsHEXEWKB(g, 'XDR')]) AS s GROUP BY s
              UNION ALL
              SELECT ptloc_agg(s, 1)
              FROM unnest(ARRAY[ST_AsBinary(g), ST_AsBinary(g, 'XDR'), ST_AsEWKB(g)]) AS s GROUP BY s
             ) AS m(map);

-- A geometry is a point too, and its SRID is checked.
SELECT pt, try(format('locate(map_of(%L), %L::geometry)', 'SRID=4326;POLYGON((0 0,2 0,0 2))', pt))
FROM unnest(ARRAY['SRID=4326;POINT(1 1)', 'POINT Z(1 1 5)', 'POINT(2 2)', 'POINT EMPTY',
                  'SRID=3857;POINT(1 1)']) AS pt;

-- It casts to bytea as well as to text, and no call may find that ambiguous.
SELECT locate_label(m, g), locate_all(m, g), locate_cell(m, g), locate_nearest(m, g, 0), locate_above(m, g),
       locate_below(m, g), ptloc_svg(m, g) = ptloc_svg(m, 1, 0.5) AS svg, ptloc_dot(m, g) = ptloc_dot(m, 1, 0.5) AS dot,
       EXISTS (SELECT FROM ptloc_explain(m, g)) AS explained, locate(m, ST_AsBinary(g)) AS wkb,
       locate(ptloc_replace(m, ST_Buffer(g, 9), '1'), 5, 5) AS edited, zones_of(ptloc_agg(g, 'depot') OVER ())
FROM map_of('POLYGON((0 0,2 0,0 2))') AS m, ST_Point(1, 0.5) AS g;

-- It casts to box too, and is still the point of a picture.
SELECT (SELECT distance FROM locate_nearby(m, g, 9)), locate_margin(m, g),
       (SELECT length FROM locate_along(m, ST_MakeLine(g, ST_Point(1, 0)))),
       ptloc_svg(m, box '(0,0),(2,1)', g) = ptloc_svg(m, box '(0,0),(2,1)', 1, 0.25) AS svg
FROM map_of('POLYGON((0 0,2 0,0 2))') AS m, ST_Point(1, 0.25) AS g;

-- A geography lies on the sphere, unless the plane is asked for.
SELECT try($$ptloc_agg('POINT(1 2)'::geography, 1)$$);
SELECT try($$ptloc_agg('POINT(1 2)'::geography, 1, '{"surface": "plane"}')$$);

-- On overlapping discs the answers equal PostGIS's, at random points and at every vertex.
SELECT setseed(0.5);
CREATE TEMP TABLE discs AS
SELECT id, ST_Buffer(ST_Point(random(), random()), random() / 5) AS geom
FROM generate_series(1, 60) AS id;
SELECT count(*) AS probes,
       count(*) FILTER (WHERE locate_all(map, pt) = ARRAY(
           SELECT id::bigint FROM discs WHERE ST_Intersects(geom, pt) ORDER BY id)) AS equal
FROM (SELECT ptloc_agg(geom, id) AS map FROM discs) AS m,
     (SELECT ST_Point(random(), random()) FROM generate_series(1, 2000)
      UNION ALL SELECT (ST_DumpPoints(geom)).geom FROM discs) AS p(pt);
ROLLBACK;
