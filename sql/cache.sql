-- A stored map is fetched once, whatever the form of the query. Fetches are counted in TOAST chunks.
SET max_parallel_workers_per_gather = 0;

-- In map k, the square at (x, y) has the id 10000 k + 40 x + y.
CREATE TEMP TABLE maps AS
SELECT k, ptloc_agg(box(point(x, y), point(x + 1, y + 1)), 10000 * k + 40 * x + y) AS map
FROM generate_series(1, 12) AS k, generate_series(0, 39) AS x, generate_series(0, 39) AS y
GROUP BY k;
CREATE TEMP TABLE pings AS
SELECT n, point(n / 40 + 0.5, n % 40 + 0.5) AS pt, NULL::bigint AS zone
FROM generate_series(0, 1599) AS n;
ANALYZE maps, pings;

CREATE FUNCTION pg_temp.chunks_read() RETURNS bigint LANGUAGE sql AS $$
    SELECT pg_stat_get_xact_tuples_returned(indexrelid)
    FROM pg_index JOIN pg_class ON indrelid = reltoastrelid WHERE oid = 'maps'::regclass
$$;

-- Runs a query that counts right answers, and tells how many maps' worth of chunks it read.
CREATE FUNCTION pg_temp.measure(query text, OUT answers bigint, OUT fetches int)
LANGUAGE plpgsql AS $$
DECLARE
    before bigint := pg_temp.chunks_read();
BEGIN
    EXECUTE query INTO answers;
    fetches := (pg_temp.chunks_read() - before)
               / (SELECT pg_column_size(map) / 2000.0 FROM maps LIMIT 1);
END $$;

-- Runs 1,000 statements, each in its own transaction, and tells the most chunks that one read.
CREATE PROCEDURE pg_temp.one_by_one(INOUT answers int = 0, INOUT most_chunks bigint = 0)
LANGUAGE plpgsql AS $$
DECLARE
    before bigint;
    zone bigint;
BEGIN
    FOR n IN 1..1000 LOOP
        before := pg_temp.chunks_read();
        EXECUTE format('SELECT locate(map, %s, %s) FROM maps WHERE k = 4', n / 40 + 0.5, n % 40 + 0.5)
        INTO zone;
        answers := answers + (zone = 40000 + n)::int;
        most_chunks := greatest(most_chunks, pg_temp.chunks_read() - before);
        COMMIT;
    END LOOP;
END $$;

CREATE TEMP VIEW cached AS
SELECT count(*) AS maps, coalesce(sum(total_bytes), 0) AS bytes
FROM pg_backend_memory_contexts WHERE name = 'ptloc map';

-- Each form fetches its map once.
SELECT * FROM pg_temp.measure($$
    SELECT count(*) FILTER (WHERE locate(map, pt) = 10000 + n) FROM pings, maps WHERE k = 1 $$);
SELECT * FROM pg_temp.measure($$
    SELECT count(*) FILTER (WHERE locate(map, pt) = 20000 + n) FROM pings LEFT JOIN maps ON k = 2 $$);
SELECT * FROM pg_temp.measure($$
    SELECT count(*) FROM pings WHERE locate((SELECT map FROM maps WHERE k = 3), pt) = 30000 + n $$);
SELECT * FROM pg_temp.measure($$
    WITH tagged AS (UPDATE pings SET zone = locate(map, pt) FROM maps WHERE k = 4 RETURNING n, zone)
    SELECT count(*) FROM tagged WHERE zone = 40000 + n $$);

-- A later transaction reads only the chunk with the header.
CALL pg_temp.one_by_one();

-- Rows alternate between all twelve maps, eight of which are new. The second time none is.
\set alternating '$$SELECT count(*) FROM pings WHERE locate((SELECT map FROM maps WHERE k = n % 12 + 1), pt) = 10000 * (n % 12 + 1) + n$$'
SELECT * FROM pg_temp.measure(:alternating);
SELECT * FROM pg_temp.measure(:alternating);
SELECT maps FROM cached;

-- The cache keeps to its size, and the answers stay right.
SET ptloc.cache_size = '2MB';
SELECT maps BETWEEN 1 AND 11 AS some_maps, bytes <= 2 * 1024 * 1024 AS within FROM cached;
SELECT answers FROM pg_temp.measure(:alternating);
SELECT bytes <= 2 * 1024 * 1024 AS within FROM cached;

-- A running query holds on to its maps even if the cache has no room, and lets go on an error too.
SET ptloc.cache_size = 0;
SELECT * FROM pg_temp.measure($$
    SELECT count(*) FROM pings, maps a, maps b
    WHERE a.k = 1 AND b.k = 2 AND locate(a.map, pt) + 10000 = locate(b.map, pt) $$);
SELECT locate(map, pt) / (n - 5) FROM pings, maps;
SELECT maps FROM cached;
RESET ptloc.cache_size;

-- A changed map is seen at once, and so is the old one after a rollback.
BEGIN;
SELECT locate(map, 0.5, 0.5) FROM maps WHERE k = 1;
UPDATE maps SET map = (SELECT map FROM maps WHERE k = 2) WHERE k = 1;
SELECT locate(map, 0.5, 0.5) FROM maps WHERE k = 1;
ROLLBACK;
SELECT locate(map, 0.5, 0.5) FROM maps WHERE k = 1;

-- Maps of one size that are made row by row come to lie at one address.
SELECT count(*) FROM pings WHERE locate(format('PTLOC(1, IDS; ; %s POINT(1 2))', n)::subdivision, 1, 2) = n;

-- Compressed storage, in line and out of line, gives the same answers.
CREATE TEMP TABLE compressed (map subdivision);
ALTER TABLE compressed ALTER map SET STORAGE extended, ALTER map SET COMPRESSION pglz;
INSERT INTO compressed SELECT map::text::subdivision FROM maps WHERE k = 6;
INSERT INTO compressed SELECT ptloc_agg(point(0.5, 0.5), repeat('x', 9000));
SELECT pg_column_compression(map), locate(map, 0.5, 0.5) FROM compressed;
