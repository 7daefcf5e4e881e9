-- Points that come from a table's columns are located a page at a time. The answers are those for
-- the same points as text, which are not, whatever else the page holds.
CREATE TABLE boards AS
SELECT side, ptloc_agg(box(point(x, y), point(x + side, y + side)), 100 * x + y) AS map
FROM generate_series(1, 10) AS side,
     generate_series(0, 19, side) AS x, generate_series(0, 19, side) AS y
GROUP BY side;
CREATE TABLE squares AS SELECT id, shape FROM boards, ptloc_zones(map) WHERE side = 1;
SELECT ptloc_track('squares', 'shape', 'id');

-- Before the points come NULLs, a dropped column, and text that is short, long or out of line.
CREATE DOMAIN degrees AS numeric;
CREATE TABLE pings (n int, gone int2, note text, pt point, flag bool, y float8, x float8, lon degrees, lat numeric);
INSERT INTO pings (n, gone, note, pt, flag)
SELECT n, 1, CASE WHEN n % 1000 = 5 THEN (SELECT string_agg(md5(i::text), '') FROM generate_series(n, n + 300) AS i)
                  WHEN n > 4000 THEN repeat('x', n % 23 * 7) END,
       CASE WHEN n % 500 = 0 THEN point('NaN', 1)
            WHEN n % 101 > 0 THEN point(n % 83 / 4.0, n % 89 / 4.0) END, nullif(n % 3 = 0, n < 3000)
FROM generate_series(1, 6000) AS n;
DELETE FROM pings WHERE n BETWEEN 1000 AND 2000 AND n % 7 = 0;
UPDATE pings SET pt = pt + point(0.125, 0.125) WHERE n BETWEEN 2000 AND 3000 AND n % 3 = 0;
UPDATE pings SET x = pt[0], y = pt[1], lon = pt[0], lat = pt[1];
ALTER TABLE pings DROP gone, ADD single float4 DEFAULT 2.5;
UPDATE pings SET single = x WHERE n > 3000;

-- How many answers of six functions differ, and whether batches gave most, some or none of the
-- answers of each. A point on a border is never batched.
CREATE FUNCTION mismatches(point text, source text, map text DEFAULT '(SELECT map FROM boards WHERE side = 1)',
                           suffix text DEFAULT '') RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    call text; before bigint; differ bigint; total bigint; batched bigint;
    all_differ bigint := 0;
    shares text[];
BEGIN
    FOREACH call IN ARRAY ARRAY['locate%s(%s, %s)', 'locate_label%s(%s, %s)', 'locate_all%s(%s, %s)', 'locate_nearest%s(%s, %s, 0.5)',
                               'locate_margin%s(%s, %s)', 'ARRAY(SELECT near::text FROM locate_nearby%s(%s, %s, 0.3) AS near)'] LOOP
        before := current_setting('ptloc.debug_batched_rows');
        EXECUTE format('SELECT count(*) FILTER (WHERE %s IS DISTINCT FROM %s), count(*) FROM %s',
                       format(call, suffix, map, point), format(call, suffix, map, format('point(%s)::text', point)), source)
        INTO differ, total;
        batched := current_setting('ptloc.debug_batched_rows')::bigint - before;
        all_differ := all_differ + differ;
        shares := shares || CASE WHEN batched > total / 2 THEN 'most' WHEN batched > 0 THEN 'some' ELSE 'none' END;
    END LOOP;
    RETURN format('%s of %s; batched: %s', all_differ, total, (SELECT string_agg(DISTINCT share, ', ') FROM unnest(shares) AS share));
END $$;

SELECT point, mismatches(point, 'pings') AS stored, mismatches(point, 'pings', '''squares''', '_in') AS tracked
FROM unnest(ARRAY['pt', 'x, y', 'y, x', 'point(x, y)', 'lon, lat', 'x, lat', 'single, y', 'x, x', 'x + 1, y', 'n, y']) AS point;

CREATE TEMPORARY TABLE copied AS SELECT * FROM pings;
CREATE TABLE parted (lat numeric, n int, lon numeric) PARTITION BY RANGE (n);
CREATE TABLE first_part (lon numeric, lat numeric, n int);
ALTER TABLE parted ATTACH PARTITION first_part FOR VALUES FROM (0) TO (3000);
CREATE TABLE other_part PARTITION OF parted DEFAULT;
INSERT INTO parted SELECT lat, n, lon FROM pings;
SELECT source, mismatches('lon, lat', source)
FROM unnest(ARRAY['pings WHERE n % 2 = 0', 'pings WHERE n % 40 = 1', 'copied', 'parted', 'pings WHERE ctid > ''(0,0)''',
                  '(SELECT * FROM pings ORDER BY n OFFSET 0) AS p', '(SELECT lon, lat FROM pings OFFSET 0) AS p',
                  'pings JOIN generate_series(1, 2) AS i ON i > n % 3']) AS source;

CREATE INDEX ON pings (n);
SET enable_seqscan = off;
SET enable_indexscan = off;
SELECT mismatches('x, y', 'pings WHERE n > 4000') AS by_bitmap;
RESET ALL;

-- A point with several zones is batched too: in an overlay, in sheets and in tiles.
CREATE TABLE layers AS SELECT 10000 * side + id AS id, shape FROM boards, ptloc_zones(map) WHERE side IN (4, 5, 10);
CREATE TABLE stacks AS SELECT 'overlay' AS form, ptloc_agg(shape, id) AS map FROM layers;
SET ptloc.debug_sheet_parts = 8;
INSERT INTO stacks SELECT 'sheets', ptloc_agg(shape, id, '{"seed": 1}') FROM layers;
RESET ptloc.debug_sheet_parts;
SET ptloc.debug_tile_corners = 40;
SELECT ptloc_track('layers', 'shape', 'id');
RESET ptloc.debug_tile_corners;
SELECT form, ptloc_info(map) -> 'sheets' AS sheets, locate_all(map, 4.5, 0.5),
       mismatches('pt', 'pings', format('(SELECT map FROM stacks WHERE form = %L)', form))
FROM stacks ORDER BY form;
SELECT tiles > 1 AS has_tiles, mismatches('pt', 'pings', '''layers''', '_in') FROM ptloc_tracked WHERE source = 'layers'::regclass;

-- More maps than a call site holds, changing within a page.
SELECT mismatches('pt', 'pings', '(SELECT map FROM boards WHERE side = 1 + n / 50 % 10)');

-- A point that is nowhere has no list of zones, not even an empty one.
CREATE TABLE globe AS SELECT 1 AS id, text 'POLYGON((0 0,9 0,0 9))' AS shape;
SELECT ptloc_track('globe', 'shape', 'id', '{"surface": "sphere"}');
CREATE TABLE places AS SELECT point(CASE WHEN n % 7 = 0 THEN float8 'Infinity' ELSE 1 END, n % 100) AS pt FROM generate_series(1, 2000) AS n;
SELECT mismatches('pt', 'places', '(SELECT ptloc_agg(shape, id) FROM globe)') AS plane,
       mismatches('pt', 'places', '(SELECT ptloc_agg(shape, id, ''{"surface": "sphere"}'') FROM globe)') AS sphere,
       mismatches('pt', 'places', '''globe''', '_in') AS tracked;

-- As the key of a join, and as a parameter of a subquery.
SELECT count(*) AS joined, count(*) FILTER (WHERE id <> (SELECT locate(map, x, y) FROM boards WHERE side = 1)) AS differ
FROM pings JOIN squares ON id = locate((SELECT map FROM boards WHERE side = 1), x, y);
SELECT count(*) AS within FROM pings WHERE x <= 20 AND y <= 20;

SELECT n, pt, zone, zones
FROM (SELECT *, locate((SELECT map FROM boards WHERE side = 1), pt) AS zone, locate_all_in('squares', x, y) AS zones
      FROM pings OFFSET 0) AS p
WHERE n IN (300, 303, 331, 500, 601) ORDER BY n;

-- A numeric is read as the server's cast reads it, bit for bit.
SELECT setseed(0.5);
CREATE TABLE numbers AS
    SELECT (CASE WHEN random() < 0.5 THEN '-' ELSE '' END || floor(random() * 1e11) || floor(random() * 1e11))::numeric
           % (10::numeric ^ (n % 23))::numeric(30, 0) * ('1e' || n % 47 - 33)::numeric AS number
    FROM generate_series(1, 100000) AS n
    UNION ALL
    SELECT unnest('{0, 0.000, NaN, Infinity, -Infinity, 1e300, 1e-300, 9007199254740993, 9007199254740992.5, 4503599627370497.5,
                    0.3, 18439999999999999999, 18446744073709551616, 1843.9999999999999999}'::numeric[]);
-- The margin beside the line x = 0 is the size of x, and the zone tells its sign.
SELECT count(*), count(*) FILTER (WHERE (locate_margin(map, number, 0.0), locate_margin(map, number + 0, 0.0), locate(map, number, 0.0))
                                        IS DISTINCT FROM (own, own, locate(map, number::float8, 0))) AS differ,
       count(*) FILTER (WHERE own = abs(number::float8)) > 99000 AS can_tell
FROM numbers, map_of('POLYGON((0 -1e305,1e305 0,0 1e305))') AS map, locate_margin(map, number::float8, 0) AS own;
SELECT try('SELECT locate(map, side * 1e400, 0) FROM boards LIMIT 1') LIKE '22003%' AS overflows;

-- Two numerics need no cast, and casts are left as they are written: indexes and groups find them.
EXPLAIN (VERBOSE, COSTS OFF) SELECT locate_in('squares', lon, lat), locate_in('squares', lon, lat::float8) FROM first_part;
CREATE INDEX ON first_part (locate('PTLOC(1, IDS; ; 1 POINT(1 1))', lon, lat));
SET enable_seqscan = off;
SELECT plan_fields($$SELECT * FROM first_part WHERE locate('PTLOC(1, IDS; ; 1 POINT(1 1))', lon, lat) = 1$$, 'Index Name');
RESET ALL;
SELECT lon::float8, locate_in('squares', lon::float8, 0.5) FROM first_part WHERE n = 6 GROUP BY lon::float8;
SELECT lon::float8, locate_in('squares', lon::float8, 0.5) FROM first_part WHERE n = 6 GROUP BY ROLLUP (lon::float8) ORDER BY 1;
SELECT count(*) FILTER (WHERE zone IS DISTINCT FROM locate_in('squares', x, 0.5)) AS evaluated_twice
FROM (SELECT (lon * random()::numeric)::float8 AS x, locate_in('squares', (lon * random()::numeric)::float8, 0.5) AS zone
      FROM pings GROUP BY 1) AS g;

DO $$ BEGIN
    SET client_min_messages = warning;
    CREATE EXTENSION postgres_fdw;
    EXECUTE format('CREATE SERVER itself FOREIGN DATA WRAPPER postgres_fdw OPTIONS (host %L, port %L, dbname %L)',
                   split_part(current_setting('unix_socket_directories'), ',', 1), current_setting('port'), current_database());
END $$;
CREATE USER MAPPING FOR CURRENT_USER SERVER itself;
CREATE FOREIGN TABLE far_pings (n int, lon numeric, lat numeric) SERVER itself OPTIONS (table_name 'first_part');
SELECT locate('PTLOC(1, IDS; ; 1 POLYGON((0 0,9 0,0 9)))', lon::float8, lat::float8), count(*) FROM far_pings WHERE n = 6
GROUP BY lon::float8, lat::float8;
DROP EXTENSION postgres_fdw CASCADE;

DROP TABLE boards, layers, stacks, pings, squares, parted, globe, places, numbers;
