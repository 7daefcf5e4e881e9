-- The type subdivision: its text form, equality, and what a damaged value does.
\pset format unaligned
\set star '''MULTILINESTRING((0 0,1 1),(0 1,1 -1),(1 0,-1 1))'''
CREATE TEMP TABLE maps AS
SELECT map_of(:star, 'SRID=3857;POLYGON((0.1 1/3,1e300 0,5e-324 7))') AS map
UNION ALL SELECT ptloc_agg(point(n, 0), repeat('a"); ', n), '{"method": "ric"}') FROM generate_series(0, 1) AS n
UNION ALL SELECT 'POLYGON((0 0,4 4,4 0,0 4))'
UNION ALL SELECT 'POINT EMPTY';

-- The text is exact whatever the settings, and reads back as an equal map.
SET extra_float_digits = -10;
SELECT map, map::text::subdivision = map AS same FROM maps;
RESET extra_float_digits;

-- "PTLC", version 1, ids, the options, one zone with id 1, one point (1, 2), no sample.
SELECT subdivision_send(map_of('POINT(1 2)'));

-- Equal means the same shapes, ids and options, in any order and any format.
SELECT ptloc_agg(s, n ORDER BY s) = ptloc_agg(s, n ORDER BY s DESC) AS any_order,
       ptloc_agg(s, n) = map_of('MULTIPOINT(3 4,1 2)', 'POINT(5 6)') AS any_format,
       ptloc_agg(s, n) <> ptloc_agg(s, n + 1) AS other_ids,
       ptloc_agg(s, n) <> ptloc_agg(s, n::text) AS labels,
       ptloc_agg(s, n) <> ptloc_agg(s, n, '{"method": "ric"}') AS other_options,
       ptloc_index(ptloc_agg(s, n), 'ric') = ptloc_agg(s, n, '{"method": "ric"}') AS reindexed
FROM (VALUES ('(1,2)', 1), ('(5,6)', 2), ('(3,4)', 1)) AS v(s, n);
SELECT count(*) AS distinct_maps
FROM (SELECT map FROM maps UNION SELECT map::text::subdivision FROM maps) AS m;
SELECT count(*) FILTER (WHERE subdivision_hash(map)::bit(32) = subdivision_hash_extended(map, 0)::bit(32))
FROM maps;

SELECT given, try(format('%L::subdivision', given))
FROM unnest(ARRAY['', 'PTLOC', 'PTLOC(2, IDS; )', 'PTLOC(1, IDS; method=auto; 1 POINT(1 2)',
                  'PTLOC(1, IDS; method; 1 POINT(1 2))', 'PTLOC(1, IDS; sead=1)',
                  'PTLOC(1, IDS; ; 2 POINT(1 2); 2 POINT(3 4))',
                  'PTLOC(1, LABELS; ; 1 "a" POINT(1 2); 2 "a" POINT(3 4))',
                  'PTLOC(1, LABELS; ; 5 "b" POINT(1 2); 9 "a" POINT(3 4))']) AS given;

-- Only a superuser can reach the stored bytes, here by declaring a copying function wrongly.
CREATE FUNCTION pg_temp.bytes(subdivision) RETURNS bytea AS 'byteasend' LANGUAGE internal STRICT;
CREATE FUNCTION pg_temp.forge(bytea) RETURNS subdivision AS 'byteasend' LANGUAGE internal STRICT;
CREATE TEMP TABLE stored AS SELECT pg_temp.bytes(map_of(:star)) AS bytes;

-- Equal input gives equal bytes.
SELECT pg_temp.bytes(ptloc_agg(s, 1 ORDER BY s DESC)) = (SELECT bytes FROM stored) AS same_bytes
FROM unnest(ARRAY['LINESTRING(0 0,1 1)', 'LINESTRING(0 1,1 -1)', 'LINESTRING(1 0,-1 1)']) AS s;

-- No changed byte and no lost tail goes unnoticed.
SET ptloc.cache_size = 0;
SELECT left(try(format('locate(pg_temp.forge(%L), 0, 0)', damaged)), 5) AS sqlstate, count(*) = 2 * min(length(bytes)) AS always
FROM stored, generate_series(0, length(bytes) - 1) AS n,
     LATERAL (VALUES (set_byte(bytes, n, get_byte(bytes, n) # 16)), (substr(bytes, 1, n))) AS v(damaged)
GROUP BY 1 ORDER BY 1;
SELECT locate(pg_temp.forge(set_byte(bytes, 500, 255 - get_byte(bytes, 500))), 0, 0) FROM stored;
