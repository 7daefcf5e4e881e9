-- 50,000 buffers of 1 km in a square of 20 km. Each edit follows a checkpoint, and so logs whole pages.
DROP SCHEMA IF EXISTS layer CASCADE;
CREATE SCHEMA layer;
\ir connect.sql
SELECT setseed(0.5) \gset
CREATE TABLE zones (id int PRIMARY KEY, geom geometry);
INSERT INTO zones SELECT id, ST_Buffer(ST_Point(20 * random(), 20 * random()), 1) FROM generate_series(1, 50000) AS id;
INSERT INTO contests (measure, ptloc) VALUES ('buffers: building, s', seconds('CREATE INDEX ON zones USING ptloc (geom)'));
CREATE TABLE edits (seconds float8, wal float8);
DO $$
DECLARE
    started pg_lsn;
BEGIN
    FOR edited IN 1..100 LOOP
        CHECKPOINT;
        started := pg_current_wal_insert_lsn();
        INSERT INTO edits VALUES (seconds('UPDATE zones SET geom = ST_Translate(geom, 0.1, 0.1) WHERE id = ' || edited),
                                  pg_current_wal_insert_lsn() - started);
        COMMIT;
    END LOOP;
END $$;
INSERT INTO contests (measure, ptloc)
SELECT unnest(ARRAY['buffers: the slowest of 100 edits, ms', 'buffers: their most WAL, MB']), unnest(ARRAY[max(seconds) * 1e3, max(wal) / 1e6])
FROM edits;
