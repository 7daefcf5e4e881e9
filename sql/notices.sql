-- Likely mistakes get a notice, and the map is built as given.
\pset format unaligned
\pset tuples_only on
SELECT locate(ptloc_agg(text 'POLYGON((178 -18,-179 -18,-179 -16,178 -16))', text 'Fiji'), 0, -17);
SELECT counts(map_of('SRID=4326;POINT(0 0)', 'SRID=4326;LINESTRING(8942320 3059919,48 120)'));
SELECT counts(ptloc_index(map_of('POINT(500000 0)'), 'auto', '{"srid": 4326}'));

-- These are no mistakes: the world, a polar cap, longitudes to 360, and planes of other units.
SELECT counts(map_of(shape))
FROM unnest(ARRAY['SRID=4326;POLYGON((-180 -85,180 -85,180 85,-180 85))',
                  'SRID=4326;POLYGON((-179 -90,179 -90,179 -70,0 -70,-179 -70))',
                  'SRID=4326;POLYGON((178 -18,359 -18,359 -16))',
                  'SRID=3857;POLYGON((178 -18,-179 -18,-179 -16))',
                  'POLYGON((178 -18,-179 -18,-179 500))']) AS shape;

-- Longitudes from 0 to 360 tear France as the usual ones tear Fiji. Both remedies mend it.
\set france '''POLYGON((356 44,7 44,7 50,356 50))'''
\set brest_paris_siberia 'ARRAY[point(357, 48), point(2, 48), point(100, 48)]'
SELECT locate_many(ptloc_agg(text :france, 250), :brest_paris_siberia);
SELECT locate_many(ptloc_agg(text :france, 250, '{"surface": "sphere"}'), :brest_paris_siberia);
SELECT locate_many(map_of('MULTIPOLYGON(((356 44,360 44,360 50,356 50)),((0 44,7 44,7 50,0 50)))'), :brest_paris_siberia);
-- An edit tells of its own zone only. No surface that wraps admits curves.
SELECT counts(ptloc_insert(ptloc_insert(map_of('ELLIPSE(20 20,1 1)'), text :france, 250), point(9, 9), 3));
-- These are no mistakes: the world from 0 to 360, and a field of 300 by 50 metres.
SELECT counts(map_of('SRID=4326;POLYGON((0 -85,360 -85,360 85,0 85))')), counts(map_of('POLYGON((0 0,300 0,300 50,0 50))'));

-- A route's leg gets the ring's notice, once in a query. These maps are not in degrees, or wrap.
\set flight '''LINESTRING(170 0,179 0,-179 0)'''
SELECT count(*) FROM generate_series(1, 3) AS n, locate_along(map_of('POINT(9 9)'), :flight || repeat(' ', n));
SELECT count(*) FROM locate_along(map_of('SRID=4326;POINT(9 9)'), 'LINESTRING(350 0,10 0)');
SELECT count(*) FROM unnest(ARRAY[map_of('POINT(500 500)'), map_of('SRID=3857;POINT(9 9)'),
                                  ptloc_index(map_of('POINT(9 9)'), 'auto', '{"surface": "cylinder"}')]) AS map, locate_along(map, :flight);

-- On the sphere, an edge of nearly 360 degrees goes the short way. A vertex every 120 degrees mends that.
CREATE FUNCTION on_sphere(shape text) RETURNS subdivision LANGUAGE sql
RETURN (SELECT ptloc_agg(shape, 1, '{"surface": "sphere"}'));
\set tropics '''POLYGON((-179.99 -23,179.99 -23,179.99 23,-179.99 23))'''
\set ocean '''POLYGON((-180 -70,-90 -70,0 -70,90 -70,180 -70,180 85,-180 85))'''
\set sea_pole 'ARRAY[point(-30, 5), point(0, -89)]'
SELECT locate_many(on_sphere(:tropics), :sea_pole);
SELECT locate_many(on_sphere(:ocean), :sea_pole);
SELECT counts(ptloc_insert(on_sphere('POINT(0 0)'), text :tropics, 2));
SELECT counts(ptloc_index(map_of(:tropics), 'auto', '{"surface": "sphere"}'));
SELECT locate_many(map_of(:tropics), :sea_pole), locate_many(map_of(:ocean), :sea_pole),
       locate_many(on_sphere(replace(:ocean, '180 85,-180 85', '180 85,60 85,-60 85,-180 85')), :sea_pole);

-- Outlines that are given as lines cover no area, until they are made polygons.
\set outline 'path ''((0,0),(4,0),(4,4),(0,4))'''
SELECT locate(ptloc_agg(:outline, text 'plot'), 1, 1);
SELECT locate(ptloc_agg(polygon(:outline), text 'plot'), 1, 1);
SELECT counts(ptloc_insert(map_of('LINESTRING(0 0,4 0,0 4,0 0)'), text 'CIRCULARSTRING(5 5,7 7,5 5)', 2));
-- These are no mistakes: outlines without ids, and a roundabout on a street, built or inserted.
SELECT locate(ptloc_agg(:outline), 1, 1);
SELECT counts(map_of('LINESTRING(0 0,4 0,0 4,0 0)', 'LINESTRING(4 0,9 0)')),
       counts(ptloc_insert(map_of('LINESTRING(4 0,9 0)'), :outline, 2));

-- A tracked table tells of its rows, and a statement of those that it adds.
CREATE TABLE isles (name text, shape text);
INSERT INTO isles VALUES ('Tonga', 'POINT(-175 -21)'), ('Fiji', 'POLYGON((178 -18,-179 -18,-179 -16,178 -16,178 -18))');
SELECT ptloc_track('isles', 'shape', 'name');
SELECT ptloc_track('isles', 'shape', 'name', '{"surface": "sphere"}');
INSERT INTO isles VALUES ('Tropics', :tropics), ('Ocean', :ocean);
TRUNCATE isles;
SELECT ptloc_track('isles', 'shape', 'name', '{"srid": 4326}');
INSERT INTO isles VALUES ('Atoll', 'LINESTRING(0 0,4 0,0 4,0 0)');
REINDEX TABLE isles;
INSERT INTO isles VALUES ('Reef', 'LINESTRING(0 0,5 0,0 5,0 0)'), ('Rock', 'POINT(500000 0)'), ('France', :france);
DELETE FROM isles WHERE name = 'France';
-- These are no mistakes: a roundabout among other rows, and a wide zone that may be in any unit.
INSERT INTO isles VALUES ('Lagoon', 'LINESTRING(0 0,6 0,0 6,0 0)');
SELECT ptloc_track('isles', 'shape', 'name');
INSERT INTO isles VALUES ('Field', 'POLYGON((178 -18,-179 -18,-179 -16))');
SELECT ptloc_track('isles', 'shape', 'name');
-- A role that may not read the shapes is told nothing of them.
CREATE ROLE regress_ptloc_scribe;
GRANT UPDATE (name) ON isles TO regress_ptloc_scribe;
SELECT ptloc_track('isles', 'shape', 'name', '{"srid": 4326}');
SET ROLE regress_ptloc_scribe;
UPDATE isles SET name = 'Isle';
RESET ROLE;
DROP TABLE isles;
DROP ROLE regress_ptloc_scribe;

-- With no interval, a build reports every few thousand steps. This circle has 5,000 edges.
SET ptloc.progress_interval = 0;
SELECT counts(ptloc_agg(polygon(5000, circle '((0,0),1)'), 1, '{"method": "ric"}'));
SET ptloc.progress_interval = -1;
SELECT counts(ptloc_agg(polygon(5000, circle '((0,0),1)'), 1));
