-- Zones around random centres in a square of 20 km. A buffer has 32 edges.
\ir ../settings.sql
CREATE EXTENSION postgis;
CREATE EXTENSION ptloc;
CREATE EXTENSION ptloc_postgis;
\ir ../stopwatch.sql
SELECT setseed(0.5) \gset

CREATE TABLE centres AS SELECT id, 20 * random() AS x, 20 * random() AS y FROM generate_series(1, 200000) AS id;
CREATE TABLE buffers AS SELECT id, ST_Buffer(ST_Point(x, y), 1) AS geom FROM centres WHERE id <= 20000;
CREATE TABLE catchments AS SELECT id, ST_Buffer(ST_Point(x, y), 5) AS geom FROM centres WHERE id <= 2000;
CREATE TABLE circles AS SELECT id, circle(point(x, y), 1) AS geom FROM centres WHERE id <= 20000;
