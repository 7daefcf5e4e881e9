-- auto beside ric on maps that are hard for a grid, each at two sizes.

CREATE FUNCTION hard_shapes(name text, size int) RETURNS TABLE (id int, geom geometry)
LANGUAGE sql AS $$
    SELECT * FROM random_segments(sqrt(57.6 * size)::int) WHERE name = 'crossings'
    UNION ALL
    -- Thin triangles on one vertex.
    SELECT n, ST_MakePolygon(ST_MakeLine(ARRAY[ST_Point(0, 0), ST_Point(cos(a), sin(a)),
                                               ST_Point(cos(b), sin(b)), ST_Point(0, 0)]))
    FROM generate_series(1, size) AS n,
         LATERAL (SELECT 6.28 * (n - 1) / size, 6.28 * n / size) AS angles(a, b)
    WHERE name = 'fan'
    UNION ALL
    -- Long diagonal strips.
    SELECT n, format('POLYGON((%1$s 0,%2$s 0,%3$s %5$s,%4$s %5$s,%1$s 0))',
                     n, n + 1, n + 1 + size, n + size, size)::geometry
    FROM generate_series(1, size) AS n WHERE name = 'slivers'
    UNION ALL
    -- Squares that together are a billionth as wide as the frame around them.
    SELECT x * side + y + 1, ST_MakeEnvelope(0.5 + x * 1e-9 / side, 0.5 + y * 1e-9 / side,
                                             0.5 + (x + 1) * 1e-9 / side, 0.5 + (y + 1) * 1e-9 / side)
    FROM (SELECT sqrt(size)::int) AS s(side),
         generate_series(0, side - 1) AS x, generate_series(0, side - 1) AS y
    WHERE name = 'speck'
    UNION ALL
    SELECT 2 * size, ST_MakeEnvelope(0, 0, 1, 1) WHERE name = 'speck'
$$;

CREATE TABLE zones (id int, geom geometry);
CREATE TABLE hard (map_name text, size int, method text, build_seconds float8, info jsonb,
                   query_ns float8);

-- Points are uniform over the map, or over the speck itself.
DO $$
DECLARE
    name text;
    size int;
BEGIN
    FOREACH name IN ARRAY '{crossings, fan, slivers, speck}'::text[] LOOP
        FOREACH size IN ARRAY '{25000, 100000}'::int[] LOOP
            TRUNCATE zones;
            INSERT INTO zones SELECT * FROM hard_shapes(name, size);
            PERFORM use_map(ptloc_agg(geom, id), ARRAY(
                SELECT CASE name WHEN 'speck' THEN pt * point(1e-9, 0) + point(0.5, 0.5) ELSE pt END
                FROM uniform_points(200000) AS pt))
            FROM zones;
            INSERT INTO hard
            SELECT name, size, method, m.* FROM unnest('{auto, ric}'::text[]) AS method,
                                                measure(method, '{}') AS m;
        END LOOP;
    END LOOP;
END $$;

\echo
\echo 'The hard maps. Growth is the time to build an edge, against that on a quarter of the map.'
\echo
SELECT map_name AS map, auto.info->'edges' AS edges,
       auto.query_ns AS "auto ns", ric.query_ns AS "ric ns",
       round((auto.query_ns / ric.query_ns)::numeric, 2) AS "time ratio",
       round((auto.info->'bytes')::numeric / (ric.info->'bytes')::numeric, 2) AS "size ratio",
       round(auto.build_seconds::numeric, 2) AS "auto build s",
       round((auto.build_seconds / (auto.info->'edges')::float8
              / (small.build_seconds / (small.info->'edges')::float8))::numeric, 2) AS growth,
       auto.info->'crowded_cells' AS crowded
FROM hard auto JOIN hard ric USING (map_name, size) JOIN hard small USING (map_name)
WHERE auto.method = 'auto' AND ric.method = 'ric' AND auto.size = 100000
  AND small.method = 'auto' AND small.size < auto.size
ORDER BY 1;
DROP TABLE zones;
