-- The indexed tables of the golden files: each kind of edge, of id and of overlap rule, in tiny tiles.
SET ptloc.debug_tile_corners = 12;
CREATE SCHEMA tracked;

CREATE TABLE tracked.squares AS
SELECT 3 * x + y AS id,
       format('POLYGON((%1$s %2$s,%3$s %2$s,%3$s %4$s,%1$s %4$s))', 4 * x, 4 * y, 4 * x + 6 - x, 4 * y + 6 - x) AS shape
FROM generate_series(0, 2) AS x, generate_series(0, 2) AS y;
INSERT INTO tracked.squares SELECT * FROM tracked.squares WHERE id = 4;
SELECT ptloc_track('tracked.squares', 'shape', 'id', '{"overlap": "smallest_area"}');

CREATE TABLE tracked.discs AS
SELECT chr(65 + 3 * x + y) AS id,
       format('CURVEPOLYGON(CIRCULARSTRING(%1$s %3$s,%2$s %3$s,%1$s %3$s))', 4 * x, 4 * x + 5, 4 * y + 1) AS shape
FROM generate_series(0, 2) AS x, generate_series(0, 2) AS y;
SELECT ptloc_track('tracked.discs', 'shape', 'id');

CREATE TABLE tracked.globe (id, shape) AS
VALUES (1, 'POLYGON((0 0,8 0,8 8,0 8))'), (2, 'POLYGON((170 -10,-170 -10,-170 10,170 10))'),
       (3, 'POLYGON((0 70,90 70,180 70,-90 70))'), (4, 'POLYGON((4 4,12 4,12 12,4 12))');
SELECT ptloc_track('tracked.globe', 'shape', 'id', '{"surface": "sphere"}');

CREATE TABLE tracked.wrapped (id, shape) AS
VALUES (1, 'POLYGON((358 0,8 0,8 8,358 8))'), (2, 'POLYGON((170 -10,-170 -10,-170 10,170 10))'),
       (3, 'POLYGON((0 70,120 70,-120 70))'), (4, 'POLYGON((4 4,12 4,12 12,4 12))');
SELECT ptloc_track('tracked.wrapped', 'shape', 'id', '{"surface": "cylinder"}');

CREATE TABLE tracked.indexed AS SELECT id, shape, id <> 1 AS is_active FROM tracked.wrapped;
CREATE INDEX ON tracked.indexed USING ptloc (lower(shape)) INCLUDE (id)
    WITH (surface = cylinder, period = 360, overlap = smallest_area, srid = 4326) WHERE is_active;
