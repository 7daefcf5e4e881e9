-- Three builds of each layer. Edges are those of the input, where a circle counts as one.
CREATE TABLE zones (id int, geom geometry);
\ir ../maps/provinces.sql
ALTER TABLE zones RENAME TO provinces;
CREATE TABLE more_buffers AS SELECT id, ST_Buffer(ST_Point(x, y), 1) AS geom FROM centres;
CREATE TABLE on_the_sphere AS SELECT id, ST_TransScale(geom, 1000, 5000, 0.01, 0.01)::geography AS geom FROM buffers;
CREATE TABLE segments AS
SELECT id, lseg(point(x, y), point(20 * random(), 20 * random())) AS geom FROM centres WHERE id <= 100000;
CREATE TABLE collinear AS SELECT id, box(point(x, 0), point(y, 1)) AS geom FROM centres WHERE id <= 100000;
CREATE TABLE repeated AS SELECT id, ST_Buffer(ST_Point(0, 0), 1, 25) AS geom FROM generate_series(1, 10000) AS id;
CREATE TABLE concentric AS SELECT id, circle(point(0, 0), id) AS geom FROM generate_series(1, 10000) AS id;
VACUUM ANALYZE;

CREATE TABLE layers (layer, edges) AS
VALUES ('provinces', (SELECT sum(ST_NPoints(geom) - ST_NRings(geom)) FROM provinces)), ('buffers', 640000),
       ('catchments', 64000), ('more_buffers', 6400000), ('on_the_sphere', 640000), ('circles', 20000),
       ('segments', 100000), ('collinear', 400000), ('repeated', 1000000), ('concentric', 10000);
CREATE TABLE sizes (bytes float8);
CREATE TABLE builds (n serial, layer text, seconds float8, peak float8, bytes float8);
\ir round.sql
\ir round.sql
\ir round.sql

WITH runs AS (
    SELECT layer, edges, min(n) AS n, array_agg(seconds ORDER BY n) AS seconds,
           array_agg(seconds / edges ORDER BY n) AS each_edge, max(peak) AS peak, max(bytes) AS bytes
    FROM builds JOIN layers USING (layer) GROUP BY layer, edges)
SELECT layer, edges, shown(seconds, 2) AS "build, s",
       ratio(each_edge, (SELECT each_edge FROM runs WHERE layer = 'provinces')) AS "an edge / provinces",
       peak AS "peak, MB", round((bytes / 1e6)::numeric, 1) AS "stored, MB", round(bytes / edges) AS "bytes an edge"
FROM runs ORDER BY n;
