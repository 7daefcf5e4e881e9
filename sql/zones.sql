-- Ids, labels, SRIDs and the rules for overlaps.
\pset format unaligned
CREATE TEMP TABLE squares AS
SELECT n, box(point(n, 0), point(n + 1, 1)) AS shape FROM generate_series(1, 4) AS n;

-- Integers of any width are ids, over the whole range of bigint. Rows with one id make one zone.
SELECT zones_of(ptloc_agg(shape, (n % 2)::smallint)) FROM squares;
SELECT locate(map, 1.5, 0.5), locate(map, 2.5, 0.5), locate(map, 3.5, 0.5), locate(map, 2, 0.5),
       locate_label(map, 2.5, 0.5), ptloc_label(map, 0), ptloc_label(map, 1)
FROM (SELECT ptloc_agg(shape, (ARRAY[9223372036854775807, -9223372036854775808,
                                     -9223372036854775807, 0]::bigint[])[n]) AS map
      FROM squares) AS m;

-- Anything else is a label. Labels get ids in byte order.
SELECT x, locate(map, x, 0.5), locate_label(map, x, 0.5)
FROM (SELECT ptloc_agg(shape, (ARRAY['b', '06037', 'Ä "x"', 'B'])[n]) AS map FROM squares) AS m,
     unnest(ARRAY[1.5, 2.5, 3.5, 4.5, 5.5]) AS x;
CREATE DOMAIN zone_number AS int;
SELECT ptloc_label(ptloc_agg(shape, n * 2.50), 1) AS numeric,
       ptloc_label(ptloc_agg(shape, n::char(4)), 2) || '.' AS padded,
       ptloc_label(ptloc_agg(shape, n > 2), 2) AS boolean,
       ptloc_label(ptloc_agg(shape, 'one'), 1) AS literal,
       ptloc_label(ptloc_agg(shape, ''::text), 1) = '' AS blank,
       ptloc_label(ptloc_agg(shape, (10 * n)::zone_number), 30) AS domain
FROM squares;
DROP DOMAIN zone_number;

-- NULL and empty shapes are skipped, whatever their id, and no shapes give no map.
SELECT zones_of(ptloc_agg(shape, id))
FROM (VALUES (NULL, 1), ('POINT EMPTY', NULL), ('', 2), ('POINT(1 2)', 3)) AS s(shape, id);
SELECT ptloc_agg(shape, n) IS NULL AS no_rows FROM squares WHERE false;
SELECT ptloc_agg(text 'MULTIPOLYGON(EMPTY)', 1) IS NULL AS no_shapes;
SELECT ptloc_agg(shape, nullif(n, 3)) FROM squares;

-- The aggregate works by group and over a window.
SELECT n % 2 AS odd, counts(ptloc_agg(shape, n)) FROM squares GROUP BY 1 ORDER BY 1;
SELECT n, counts(ptloc_agg(shape, n) OVER (ORDER BY n)) FROM squares;

-- A known SRID holds for the map, and two different ones are an error.
SELECT ptloc_info(map_of('POINT(0 0)', 'SRID=4326;POINT(1 1)', 'SRID=-1;POINT(2 2)'))->'srid' AS srid;
SELECT ptloc_info(ptloc_index(map_of('POINT(0 0)'), 'auto', '{"srid": 27700}'))->'srid' AS srid;
SELECT map_of('SRID=4326;POINT(0 0)', 'SRID=3857;POINT(1 1)');
SELECT try($$ptloc_agg(text 'SRID=4326;POINT(0 0)', text 'Kent', '{"srid": 3857}')$$);
SELECT try($$ptloc_index(map_of('SRID=4326;POINT(0 0)'), 'auto', '{"srid": 3857}')$$);

-- The smallest zone wins on request, and the lowest id among equals.
CREATE FUNCTION pg_temp.winners(x float8, y float8, VARIADIC shapes text[]) RETURNS text
LANGUAGE sql AS $$
    SELECT format('lowest %s, smallest %s', locate(m, x, y),
                  locate(ptloc_index(m, 'auto', '{"overlap": "smallest_area"}'), x, y))
    FROM map_of(VARIADIC shapes) AS m
$$;
-- Areas 8 and 1/2.
SELECT pg_temp.winners(0.25, 0.25, 'POLYGON((0 0,2 0,2 4,0 4))', 'POLYGON((0 0,1 0,0 1))');
-- A zone's area is that of its union: 7.5, and 4 + 4 - 1.
SELECT pg_temp.winners(1, 1, 'POLYGON((0 0,3 0,3 2.5,0 2.5))',
                       'MULTIPOLYGON(((0 0,2 0,2 2,0 2)),((1 1,3 1,3 3,1 3)))');
-- A bow-tie that crosses at (1/3, 2/3) has area 5/6. It ties exactly with a rectangle.
\set bowtie '''POLYGON((0 0,1 2,1 0,0 1))'''
SELECT pg_temp.winners(0.1, 0.5, :bowtie, 'POLYGON((0 0,1 0,1 5/6,0 5/6))');
SELECT pg_temp.winners(0.1, 0.5, 'POLYGON((0 0,1 0,1 5/6,0 5/6))', :bowtie);
-- The double nearest to 5/6 is a little larger.
SELECT pg_temp.winners(0.1, 0.5, 'POLYGON((0 0,1 0,1 0.8333333333333334,0 0.8333333333333334))',
                       :bowtie);
-- Lines and points have no area.
SELECT pg_temp.winners(1, 1, 'POLYGON((0 0,2 0,2 2,0 2))', 'LINESTRING(0 1,9 1)', 'POINT(1 1)');
