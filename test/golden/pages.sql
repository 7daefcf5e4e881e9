-- The table whose index has the golden pages: each kind of part and corner, in tiny tiles and pages.
-- It is unlogged, so that the pages have no position in any server's WAL.
SET ptloc.debug_tile_corners = 24;
SET ptloc.debug_page_bytes = 512;
CREATE UNLOGGED TABLE paged (id int, shape text) WITH (autovacuum_enabled = off);
INSERT INTO paged
SELECT 3 * x + y, format('POLYGON((%1$s %2$s,%3$s %2$s,%3$s %4$s,%1$s %4$s))', 4 * x, 4 * y, 4 * x + 6 - x, 4 * y + 6 - x)
FROM generate_series(0, 2) AS x, generate_series(0, 2) AS y;
CREATE INDEX paged_ptloc ON paged USING ptloc (shape) INCLUDE (id);
INSERT INTO paged VALUES
    (10, 'POLYGON((1 1,11 1,11 11,1 11),(2 2,10/3 2,2 10/3))'), (11, 'SRID=4326;LINESTRING(0 13,6.5 0,13 13)'),
    (12, 'MULTIPOINT(1.3 1.3,1/7 9)'), (13, 'ELLIPSE(6 6,3 2)'), (14, 'CURVEPOLYGON(CIRCULARSTRING(8 2,12 2,8 2))');

-- The same on the sphere: across 180 degrees, round a pole, and too large for a join to decide.
CREATE UNLOGGED TABLE paged_globe (id int, shape text) WITH (autovacuum_enabled = off);
CREATE INDEX paged_globe_ptloc ON paged_globe USING ptloc (shape) INCLUDE (id) WITH (surface = sphere);
INSERT INTO paged_globe SELECT id, shape FROM paged WHERE id < 13 AND id <> 11;
INSERT INTO paged_globe VALUES
    (20, 'POLYGON((170 -10,-170 -10,-170 10,170 10))'), (21, 'POLYGON((0 70,120 70,-120 70))'),
    (22, 'POLYGON((-20 -9,100 -9,100 9,-20 9))'), (23, 'LINESTRING(2 2,178 3)'), (24, 'POINT(0 -90)');
