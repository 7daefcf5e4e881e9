-- Inserting, deleting and replacing zones.
\pset format unaligned
\pset footer off
\set west '''POLYGON((0 0,2 0,2 4,0 4,0 0))'''
\set east '''POLYGON((2 0,4 0,4 4,2 4,2 0))'''
\set road '''LINESTRING(-1 1,5 2)'''

-- A neighbour keeps the border that it shared, and a line takes its crossings with it.
SELECT under_every_method(map_of(:west, :east),
                          'ARRAY[locate(ptloc_delete(m, 1), 2, 1), locate(ptloc_delete(m, 1), 1, 1)]');
SELECT counts(m) AS before, counts(ptloc_insert(m, :road, 5)) AS with_road,
       counts(ptloc_delete(ptloc_insert(m, :road, 5), 5)) AS after,
       ptloc_delete(ptloc_insert(m, :road, 5), 5) = m AS is_same
FROM map_of(:west, :east) AS m;

-- An id that the map has gains the shape. Replacing drops what it had.
SELECT zones_of(ptloc_insert(m, point(9, 9), 1)) AS inserted,
       zones_of(ptloc_replace(m, point(9, 9), 1)) AS replaced,
       zones_of(ptloc_replace(m, point(9, 9), -7)) AS new_id
FROM map_of('POINT(0 0)') AS m;

-- A new label gets the next id. An integer names a zone that is there.
CREATE TABLE labelled AS
SELECT ptloc_agg(shape, name) AS m FROM (VALUES ('west', :west), ('east', :east)) AS z(name, shape);
SELECT zones_of(ptloc_delete(ptloc_insert(ptloc_insert(m, point(9, 9), 'aland'), point(8, 8), 1), 'west'))
FROM labelled;

-- Without ids the faces are the zones, and are numbered again.
SELECT locate_all(m, point(2, 2)), counts(m) FROM ptloc_insert(:west::subdivision, :east) AS m;

-- Nothing to do, and nothing left.
SELECT ptloc_delete(m, 99) = m AS unknown_id, ptloc_insert(m, NULL::text, 3) = m AS null_shape,
       ptloc_insert(m, 'POLYGON EMPTY', 3) = m AS empty_shape,
       ptloc_insert(NULL, point(1, 1), 3) IS NULL AS null_map,
       ptloc_replace(m, NULL::text, 1) AS emptied,
       locate(ptloc_insert(ptloc_delete(m, 1), :east, '8'), 3, 3) AS refilled
FROM map_of(:west) AS m;

-- A map becomes curved or unbounded, and plain again.
SELECT locate(ptloc_insert(m, circle '<(9,9),1>', 3), 9.5, 9.5) AS in_circle,
       ptloc_delete(ptloc_insert(m, 'RAY(1 1,2 2)', 3), 3) = m AS is_same
FROM map_of(:west) AS m;

SELECT call, try(call) FROM unnest(ARRAY[
    $$ptloc_insert(map_of('POINT(0 0)'), point(1, 1), NULL::int)$$,
    $$ptloc_delete(map_of('POINT(0 0)'), NULL::int)$$,
    $$ptloc_insert(map_of('POINT(0 0)'), point(1, 1), text 'Kent')$$,
    $$ptloc_insert(map_of('POINT(0 0)'), point(1, 1))$$,
    $$ptloc_insert(map_of('POINT(0 0)'), 'POLYGON((0 0,1', 2)$$,
    $$ptloc_insert(map_of('POINT(0 0)'), point(1, 'NaN'), 2)$$,
    $$ptloc_insert(map_of('SRID=4326;POINT(0 0)'), 'SRID=3857;POINT(1 1)', 2)$$,
    $$ptloc_insert(ptloc_index(map_of('POINT(0 0)'), 'slab'), 'LINE(0 0,1 1)', 2)$$,
    $$ptloc_insert((SELECT m FROM labelled), point(1, 1), 7)$$,
    $$ptloc_delete('POLYGON((0 0,1 0,0 1))', 1)$$]) AS call;

-- Deleting an integer id and inserting it again is planned as one edit.
EXPLAIN (VERBOSE, COSTS OFF)
SELECT ptloc_insert(ptloc_delete(m, 1), point(1, 1), 1), ptloc_insert(ptloc_delete(m, 1), point(1, 1), 2),
       ptloc_insert(ptloc_delete(m, text 'east'), point(1, 1), text 'east')
FROM labelled;

-- A stored map of 2,500 squares, edited 30 times under each method that keeps its index.
CREATE TABLE squares AS
SELECT 50 * x + y AS id, polygon(box(point(x, y), point(x + 1, y + 1))) AS shape
FROM generate_series(0, 49) AS x, generate_series(0, 49) AS y;
CREATE TABLE edited AS
SELECT method, ptloc_agg(shape, id, jsonb_build_object('method', method)) AS map
FROM squares, unnest(ARRAY['auto', 'ric', 'landmarks', 'chain']) AS method GROUP BY method;

-- Of these, only chain builds its index again. A line across the whole map is not local.
SET client_min_messages = debug1;
SELECT method, counts(ptloc_replace(map, polygon '((20.5,20.5),(21.5,20.75),(20.75,21.25))', 1020))
FROM (SELECT * FROM edited ORDER BY method) AS e;
SELECT counts(ptloc_insert(map, lseg '((0,0.5),(50,0.5))', -1)) FROM edited WHERE method = 'auto';
RESET client_min_messages;

DO $$
DECLARE
    moved polygon;
BEGIN
    FOR zone IN 100..2400 BY 80 LOOP
        UPDATE squares SET shape = polygon(5, circle((@@ shape) + point(0.3, 0), 0.2 + zone % 7 / 4.0))
        WHERE id = zone + 5 RETURNING shape INTO moved;
        UPDATE edited SET map = ptloc_insert(ptloc_delete(map, zone + 5), moved, zone + 5);
    END LOOP;
END $$;

SELECT method, map = fresh AS is_same, ptloc_verify(map),
       ARRAY(SELECT f FROM ptloc_faces(map) AS f) = ARRAY(SELECT f FROM ptloc_faces(fresh) AS f) AS same_faces,
       (SELECT bool_and(locate_cell(map, pt) = locate_cell(fresh, pt)
                        AND locate_nearest(map, pt) = locate_nearest(fresh, pt))
        FROM generate_series(1, 4000) AS n, point(n % 211 / 4.0 - 1, n % 199 / 4.0) AS pt) AS same_answers
FROM edited, LATERAL (SELECT ptloc_agg(shape, id, jsonb_build_object('method', method)) FROM squares) AS f(fresh)
ORDER BY method;

DROP TABLE labelled, squares, edited;
