-- 3 million small quadrilaterals in 3,000 towns, in random order, and shuffled points of which half lie in one.
SELECT setseed(0.5) \gset
CREATE TABLE zones (id int PRIMARY KEY, geom geometry);
INSERT INTO zones
SELECT row_number() OVER (), ST_MakePolygon(ST_MakeLine(ARRAY[ST_Point(x, y), ST_Point(x + 1e-4, y + 1e-5), ST_Point(x + 9e-5, y + 1e-4),
                                                              ST_Point(x - 1e-5, y + 9e-5), ST_Point(x, y)]))
FROM (SELECT east + house % 32 * 2e-4 + random() * 5e-5 AS x, north + house / 32 * 2e-4 + random() * 5e-5 AS y
      FROM (SELECT 10 * random() AS east, 40 + 10 * random() AS north FROM generate_series(1, 3000)) AS town, generate_series(0, 999) AS house
      ORDER BY random()) AS houses;
CREATE TABLE shuffled AS
SELECT ST_Translate(ST_Centroid(geom), id % 2 * 7e-5, 0) AS pt FROM zones WHERE id % 5 = 0 ORDER BY random();
VACUUM ANALYZE zones, shuffled;
