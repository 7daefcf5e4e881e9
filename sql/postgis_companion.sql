-- The extension ptloc_postgis, and PostGIS as a second opinion on cells, defects and distances.
BEGIN;
CREATE EXTENSION ptloc_postgis CASCADE;
\pset format unaligned

-- Every function that takes a point has an overload for geometry.
SELECT string_agg(proname, ' ' ORDER BY proname) AS overloaded,
       bool_and(EXISTS (SELECT FROM pg_proc g WHERE g.proname = p.proname
                        AND g.proargtypes[1] = 'geometry'::regtype
                        AND obj_description(g.oid) IS NOT NULL)) AS all_of_them
FROM pg_proc p WHERE proargtypes[0] = 'subdivision'::regtype AND proargtypes[1] = 'point'::regtype;

-- Stored in a table, these have a short header.
CREATE TEMP TABLE pings (name text, geom geometry);
INSERT INTO pings VALUES
    ('plain', 'POINT(3 1)'), ('with the SRID', 'SRID=999999;POINT(3 1)'), ('4D', 'POINT(3 1 7 8)'),
    ('with a box', postgis_addbbox('POINT(3 1)')), ('multi', 'MULTIPOINT(3 1)'),
    ('outside', 'POINT(5 1)'), ('empty', 'POINT EMPTY'), ('NaN', ST_MakePoint('NaN', 1)), ('NULL', NULL);
CREATE TEMP TABLE maps AS
SELECT map_of('SRID=999999;POLYGON((0 0,2 0,2 4,0 4))', 'POLYGON((2 0,4 0,4 4,2 4))') AS map;
SELECT name, locate(map, geom), locate_label(map, geom), locate_all(map, geom), locate_cell(map, geom),
       locate_nearest(map, geom), ptloc_svg(map, geom) = ptloc_svg(map, geom::text) AS picture
FROM maps, pings;
SELECT locate(map, '(1,1)') AS literal, try(format('locate(%L, %L::geometry)', map, 'SRID=4326;POINT(1 1)')),
       try(format('locate(%L, %L::geometry)', map, 'LINESTRING(0 0,1 1)'))
FROM maps;

-- A geography's distance is in metres, which a flat map lacks. Each remedy gives the nearer port, 1 degree east.
CREATE TABLE ports (id int, geom geometry);
INSERT INTO ports VALUES (1, 'SRID=4326;POINT(0 80.5)'), (2, 'SRID=4326;POINT(1 80)');
CREATE TABLE planar AS SELECT ptloc_agg(geom, id) AS map FROM ports;
\set ship 'geography ''POINT(0 80)'''
\set ON_ERROR_ROLLBACK on
SELECT locate_nearest(map, :ship) FROM planar;
SELECT try(format('SELECT locate_nearest(map, geography ''POINT(0 80)'', %s) FROM planar', distance)) FROM unnest('{0,1000}'::int[]) AS distance;
SELECT locate_nearest(map, :ship::geometry) AS in_degrees,
       locate_nearest(ptloc_index(map, 'auto', '{"surface": "sphere"}'), :ship, 20000) AS from_plane,
       locate_nearest(ptloc_index(ptloc_index(map, 'auto', '{"surface": "cylinder", "period": 360}'), 'auto', '{"surface": "sphere"}'), :ship)
           AS from_cylinder
FROM planar;
SELECT locate(ptloc_voronoi_agg(geom, id), :ship) FROM ports;
SELECT locate_nearest(ptloc_agg(geom::geography, id), :ship) AS from_geography FROM ports;
SELECT FROM ptloc_track('ports', 'geom', 'id');
SELECT locate_nearest_in('ports', :ship);
SELECT FROM ptloc_track('ports', 'geom', 'id', '{"surface": "sphere"}');
SELECT locate_nearest_in('ports', :ship) AS from_table;
\set ON_ERROR_ROLLBACK off

-- Overlapping, valid blobs with holes, some lines and some points.
SELECT setseed(0.25);
CREATE TEMP TABLE zones AS
SELECT id, CASE id % 4 WHEN 0 THEN ST_MakeLine(centre, ST_Point(random(), random()))
                       WHEN 1 THEN centre
                       ELSE ST_Difference(ST_Buffer(centre, 0.1), ST_Buffer(centre, 0.05 * random())) END AS geom
FROM generate_series(1, 80) AS id, LATERAL (SELECT ST_Point(random(), random() + 0 * id) AS centre) AS c;
TRUNCATE maps;
INSERT INTO maps SELECT ptloc_agg(geom, id) FROM zones;

SELECT count(*) AS points,
       count(*) FILTER (WHERE ST_Distance(geom, pt) < (SELECT min(ST_Distance(geom, pt)) FROM zones) + 1e-12) AS nearest
FROM maps, (SELECT ST_Point(3 * random() - 1, 3 * random() - 1) AS pt FROM generate_series(1, 2000)) AS p, zones
WHERE id = locate_nearest(map, pt);

SELECT bool_and(ST_IsValid(shape::geometry)) AS valid,
       bool_and(abs(ST_Area(shape::geometry) - area) < 1e-12) AS areas,
       abs(sum(area) FILTER (WHERE ids <> '{}') - (SELECT ST_Area(ST_Union(geom)) FROM zones)) < 1e-9 AS total
FROM maps, ptloc_faces(map);

SELECT kind, bool_and(ST_Contains(shape::geometry, location::geometry)) AS inside,
       bool_and((SELECT count(*) FROM zones WHERE ST_Contains(geom, location::geometry))
                = CASE kind WHEN 'gap' THEN 0 ELSE cardinality(ids) END) AS covered
FROM maps, ptloc_defects(map) GROUP BY kind ORDER BY kind;

CREATE TEMP TABLE trips AS
SELECT pt, ST_MakeLine(ARRAY[pt, ST_Point(random(), random()), ST_Point(random(), random())]) AS line
FROM (SELECT ST_Point(random(), random()) AS pt FROM generate_series(1, 300)) AS p;

SELECT count(*) > 1000 AS many, bool_and(id IS NOT NULL AND near.distance IS NOT NULL AND known.distance IS NOT NULL) AS same_zones,
       max(abs(near.distance - known.distance)) < 1e-12 AS same_distances
FROM (SELECT pt::text, id, distance FROM maps, trips, locate_nearby(map, pt, 0.15)) AS near
FULL JOIN (SELECT pt::text, id, ST_Distance(geom, pt) AS distance FROM zones JOIN trips ON ST_DWithin(geom, pt, 0.15)) AS known
USING (pt, id);

SELECT bool_and(abs(ST_Area(shape::geometry) - ST_Area(geom)) < 1e-12 AND abs(area - ST_Area(geom)) < 1e-12) AS areas,
       bool_and(bounds::text = box(point(ST_XMin(geom), ST_YMin(geom)), point(ST_XMax(geom), ST_YMax(geom)))::text) AS bounds,
       count(*) AS zones
FROM maps, ptloc_zones(map) JOIN zones USING (id);

-- What each polygon wins: itself, less those of lower ids.
DELETE FROM zones WHERE ST_Dimension(geom) < 2;
UPDATE maps SET map = (SELECT ptloc_agg(geom, id) FROM zones);
CREATE TEMP TABLE won AS
SELECT id, coalesce(ST_Difference(geom, (SELECT ST_Union(geom) FROM zones WHERE id < z.id)), geom) AS geom FROM zones AS z;
SELECT count(*) AS trips, max(abs(locate_margin(map, pt) - (
           SELECT min(ST_Distance(ST_Boundary(geom), pt)) FROM won WHERE NOT ST_IsEmpty(geom)))) < 1e-12 AS same_margins
FROM maps, trips;
SELECT count(*) > 1000 AS many, max(abs(coalesce(ours, 0) - ST_Length(ST_Intersection(geom, line)))) < 1e-12 AS same_lengths
FROM maps, trips, won, LATERAL (SELECT sum(ST_Length(shape::geometry)) AS ours FROM locate_along(map, line) AS a WHERE a.id = won.id) AS s
WHERE ST_Intersects(geom, line) OR ours IS NOT NULL;

-- A geometry turns into a box unasked, yet it is a view only where a point follows.
SELECT ptloc_svg(map, geometry 'POINT(0.5 0.5)') = ptloc_svg(map, point(0.5, 0.5)) AS point,
       ptloc_svg(map, box '(0,0),(1,1)', geometry 'POINT(0.5 0.5)') = ptloc_svg(map, box '(0,0),(1,1)', 0.5, 0.5) AS view_and_point
FROM maps;

-- Metres are for the sphere.
SELECT try(call) FROM unnest(ARRAY[
    $$SELECT count(*) FROM planar, locate_nearby(map, geography 'POINT(1 0)', 500)$$,
    $$SELECT locate_margin(map, geography 'POINT(1 0)') FROM planar$$,
    $$SELECT count(*) FROM planar, locate_along(map, geography 'LINESTRING(0 0,1 0)')$$]) AS call;
SELECT abs(distance - ST_Distance(pt, geog, false)) < 1e-6 AS nearby, abs(locate_margin(map, pt) - distance) < 1e-6 AS margin,
       (SELECT abs(sum(length) - ST_Length(line, false)) < 1e-6 FROM locate_along(map, line)) AS along
FROM (VALUES (geography 'POLYGON((0 0,9 1,4 8,0 0))', geography 'POINT(8 7)', geography 'LINESTRING(-3 2,12 5)')) AS v(geog, pt, line),
     LATERAL (SELECT ptloc_agg(g, 1, '{"surface": "sphere"}') AS map FROM unnest(ARRAY[geog]) AS g) AS m, locate_nearby(map, pt, 1e7);
ROLLBACK;
