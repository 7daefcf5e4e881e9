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

-- With no interval, a build reports every few thousand steps. This circle has 5,000 edges.
SET ptloc.progress_interval = 0;
SELECT counts(ptloc_agg(polygon(5000, circle '((0,0),1)'), 1, '{"method": "ric"}'));
SET ptloc.progress_interval = -1;
SELECT counts(ptloc_agg(polygon(5000, circle '((0,0),1)'), 1));
