-- Input past a limit gets 54000 at once. Each of these would have 500 million edges or more.
SET statement_timeout = '60s';
SET ptloc.progress_interval = -1;

-- Segments that all cross; random ones; circles; and diameters that nearly pass through one point.
-- A named method needs their full overlay, and so does a map without ids.
SELECT try($$SELECT ptloc_agg(lseg(point(0, n), point(1, -n * n::float8)), n, '{"method": "ric"}')
             FROM generate_series(1, 100000) AS n$$);
SELECT try($$SELECT ptloc_agg(lseg(point(random(), random()), point(random(), random())))
             FROM generate_series(1, 100000) AS n$$);
SELECT try($$SELECT ptloc_agg(circle(point(n % 97, n % 101), 80 + n / 1e4))
             FROM generate_series(1, 20000) AS n$$);
SELECT try($$SELECT ptloc_agg(lseg(point(5 + cos(a), 5 + sin(a)), point(5 + cos(a + pi()), 5 + sin(a + pi()))))
             FROM generate_series(1, 100000) AS n, LATERAL (SELECT n * pi() / 100001) AS angle(a)$$);

-- These all cross too, but in one point, and a further line cuts each once more.
SELECT counts(ptloc_agg(shape, n, '{"method": "naive"}'))
FROM (SELECT n, lseg(point(-n, -1), point(n, 1)) FROM generate_series(1, 40000) AS n
      UNION ALL SELECT 0, '(-50000,-0.5),(0,-0.5)') AS s(n, shape);

-- A map too large for a datum is stored without its index, and answers all the same.
CREATE TEMP TABLE sizes AS SELECT 1 AS n, map_of('POLYGON((0 0,4 4,4 0,0 4))', 'POINT(9 9)') AS map;
SET ptloc.debug_max_stored_size = 0;
INSERT INTO sizes SELECT 2, map::text::subdivision FROM sizes;
RESET ptloc.debug_max_stored_size;
SET ptloc.cache_size = 0;
SELECT n, 2 * pg_column_size(map) < (ptloc_info(map)->'bytes')::int AS without_index, counts(map),
       locate(map, 1, 2), ptloc_verify(map), count(*) OVER (PARTITION BY map::text) AS equal
FROM sizes ORDER BY n DESC;

-- In a map's text, and only there, #n is the n-th point.
SELECT zones_of('PTLOC(1, IDS; ; 1 POLYGON((0 0,1/3 0,0 1,#1)); 2 LINESTRING(#2,#3,#5))');
SELECT try($$'PTLOC(1, IDS; ; 1 LINESTRING(0 0,#2))'::subdivision$$);
SELECT try($$'PTLOC(1, IDS; ; 1 POINT(#1))'::subdivision$$);
SELECT try($$map_of('LINESTRING(0 0,1 1,#1)')$$);
