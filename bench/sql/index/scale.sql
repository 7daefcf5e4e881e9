-- Indexes :millions million edges, as rings of 1,000 in random order, and asks for the middle of each.
DROP SCHEMA IF EXISTS layer CASCADE;
CREATE SCHEMA layer;
\ir connect.sql
CREATE TABLE zones (id int, shape polygon, middle point);
ALTER TABLE zones ALTER shape SET STORAGE external;
INSERT INTO zones
SELECT n, polygon(path(ring) + middle), middle
FROM (SELECT polygon(1000, circle(point(0, 0), 0.49)) AS ring, ceil(sqrt(:millions * 1000))::int AS side OFFSET 0) AS s,
     (SELECT n FROM generate_series(0, :millions * 1000 - 1) AS n ORDER BY md5(n::text)) AS shuffled,
     LATERAL (SELECT point(n / side, n % side) * point(cos(0.1), sin(0.1))) AS m(middle);

-- Each process's own memory is sampled from outside, since its peak would count the shared buffers.
\ir connect.sql
SELECT pg_backend_pid() AS pid \gset
\setenv LEADER :pid
\! bench/sample-memory.sh "$LEADER" >build/bench-memory.txt &
SELECT seconds($$SELECT ptloc_track('zones', 'shape', 'id')$$) AS seconds \gset
\ir connect.sql
\! sleep 1
\set leader `cut -d ' ' -f 1 build/bench-memory.txt`
\set worker `cut -d ' ' -f 2 build/bench-memory.txt`

INSERT INTO scales (edges, tiles, bytes, seconds, leader, worker, asking)
SELECT edges, tiles, bytes, :seconds, :leader, :worker, seconds($$
    DO 'BEGIN ASSERT (SELECT locate_many_in(''zones'', array_agg(middle)) = array_agg(id::bigint) FROM zones), ''an answer is wrong''; END'$$)
FROM ptloc_tracked;
DROP TABLE zones;
