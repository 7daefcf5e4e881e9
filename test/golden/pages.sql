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
