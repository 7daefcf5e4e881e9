-- Tables for the results, and a gauge for one change.
\ir ../setup.sql
\ir ../stopwatch.sql
CREATE TABLE builds (n serial, map text, tiles bigint, stored_bytes float8, tiled_bytes float8,
                     stored float8, tracked float8, stored_first float8, tracked_first float8);
CREATE TABLE queries (n serial, map text, points text, stored float8, tracked float8);
CREATE TABLE changes (n serial, map text, change text, seconds float8, wal float8, tiles bigint);
CREATE TABLE scales (n serial, edges bigint, tiles bigint, bytes float8, seconds float8, leader float8, worker float8, asking float8);

-- Runs a statement on the table zones. This server logs no rows of a new table, but does log these.
CREATE FUNCTION measure_change(map text, change text, statement text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    last_key bytea := (SELECT key FROM zones_ptloc WHERE zones_ptloc.map IS NOT NULL ORDER BY key DESC LIMIT 1);
    started pg_lsn := pg_current_wal_insert_lsn();
    taken float8 := seconds(statement);
BEGIN
    INSERT INTO changes (map, change, seconds, wal, tiles)
    SELECT measure_change.map, change, taken, pg_current_wal_insert_lsn() - started, count(*)
    FROM zones_ptloc WHERE key > last_key AND zones_ptloc.map IS NOT NULL;
END $$;
