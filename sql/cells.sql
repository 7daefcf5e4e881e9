-- Listing cells and defects. Shapes are shown by reading their EWKB back.
\pset format unaligned
CREATE FUNCTION pg_temp.wkt(shape bytea) RETURNS text LANGUAGE sql AS $$
    SELECT zones_of(ptloc_agg(shape))
$$;

-- A square cut in two by a line that sticks out, with a point in its upper half.
CREATE TEMP TABLE maps AS
SELECT map_of('SRID=3857;POLYGON((0 0,3 0,3 3,0 3))', 'LINESTRING(0 0,9 1)', 'POINT(1 2)') AS map;
SELECT id, pt, edges, face, ids, pg_temp.wkt(shape) FROM maps, ptloc_vertices(map);
SELECT id, source, target, left_face, right_face, ids, pg_temp.wkt(shape) FROM maps, ptloc_edges(map);
SELECT id, edges, vertices, ids, area, pg_temp.wkt(shape) FROM maps, ptloc_faces(map);

-- Little-endian, a point with an SRID, 3857, (1, 2).
SELECT shape FROM maps, ptloc_vertices(map) WHERE face IS NOT NULL;

-- Lines become polygons. Dangles and bridges are dropped, and a hole that touches is a ring.
SELECT id, area, pg_temp.wkt(shape)
FROM ptloc_faces('MULTILINESTRING((0 0,8 0,8 8,0 8,0 0),(0 0,2 1,1 2,0 0),(5 5,6 5,6 6,5 5),
                                  (6 6,8 8),(4 0,4 2))')
WHERE id > 0;

-- Two layers overlaid: 1 and 2 are the halves of a square, and 3 lies across them.
SELECT ids, area
FROM ptloc_faces(map_of('POLYGON((0 0,2 0,2 4,0 4))', 'POLYGON((2 0,4 0,4 4,2 4))',
                        'POLYGON((1 1,5 1,5 2,1 2))'))
WHERE id > 0 ORDER BY ids;

-- A sliver far from the origin, cut off by a crossing, has its exact area. The ends are
-- 2^-21 above or below 10^9 and the lines cross a third of the way along, so that is 2^-20 / 12.
SELECT area * 12 * 2 ^ 20 AS scaled
FROM ptloc_faces('MULTILINESTRING((1e9 1e9,1000000001 1000000000.0000005),
                                  (1e9 1000000000.0000005,1000000001 999999999.9999995),
                                  (1e9 1e9,1e9 1000000001))')
WHERE id > 0;

CREATE FUNCTION pg_temp.defects(VARIADIC shapes text[]) RETURNS SETOF text LANGUAGE sql AS $$
    SELECT concat_ws(' ', kind, ids, area, location, pg_temp.wkt(shape))
    FROM ptloc_defects(map_of(VARIADIC shapes))
$$;
\pset tuples_only on

-- An overlap, and a gap with its neighbours. Zone 4 touches the gap only at a corner.
SELECT pg_temp.defects('POLYGON((0 0,2 0,2 4,0 4))', 'POLYGON((0 0,1 0,0 1))');
SELECT pg_temp.defects('POLYGON((0 0,3 0,3 1,1 1,1 2,0 2))', 'POLYGON((2 1,3 1,3 3,2 3))',
                       'POLYGON((0 2,2 2,2 3,0 3))', 'POINT(1 1)');

-- A bow-tie, a spike, a ring that touches itself, a hole that crosses its shell or runs along it.
SELECT pg_temp.defects('POLYGON((0 0,4 4,4 0,0 4))', 'POLYGON((10 0,15 0,11 0,10 1))',
                       'POLYGON((20 0,21 1,22 0,22 2,21 1,20 2))');
SELECT kind, location FROM ptloc_defects(map_of('POLYGON((0 0,4 0,4 4,0 4),(3 1,5 1,5 2,3 2))'))
WHERE kind <> 'gap';
SELECT kind, location FROM ptloc_defects(map_of('POLYGON((0 0,4 0,4 4,0 4),(1 0,2 0,2 1))'))
WHERE kind <> 'gap';

-- A ring that zigzags along a line, and one that is drawn twice.
SELECT ids, location
FROM ptloc_defects(map_of('POLYGON((0 0,3 0,1 0,4 0,0 4))', 'POLYGON((7 0,8 0,7 1,7 0,8 0,7 1))'))
WHERE kind <> 'gap';

-- None of these intersects itself: parts that touch or share a border, a hole that touches its
-- shell, a line that crosses itself.
SELECT count(*)
FROM ptloc_defects(map_of('MULTIPOLYGON(((0 0,1 0,1 1)),((0 0,1 1,0 1)),((0 0,-2 -1,-1 -2)))',
                          'POLYGON((5 0,9 0,9 4,5 4),(5 0,7 1,6 2))', 'LINESTRING(20 0,22 2,22 0,20 2)'))
WHERE kind = 'self_intersection';

-- A map without ids has neither gaps nor overlaps.
SELECT kind, ids, location FROM ptloc_defects('POLYGON((0 0,4 4,4 0,0 4),(0.5 1,1 2,0.5 3))');

-- A defect's location is inside it, even where its middle is not.
SELECT locate_all(map, location)
FROM map_of('POLYGON((0 0,9 0,9 9,0 9))', 'POLYGON((1 1,8 1,8 8,7 8,7 2,2 2,2 8,1 8))') AS map,
     ptloc_defects(map);
