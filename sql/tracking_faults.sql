-- Tracked tables: no path leaves an answer stale without a word, and no role gains a right.
\pset format unaligned
\pset tuples_only on
CREATE TABLE lots (id int PRIMARY KEY, shape box, secret text);
INSERT INTO lots SELECT n, box(point(n, 0), point(n + 1, 1)) FROM generate_series(1, 9) AS n;
SELECT ptloc_track('lots', 'shape', 'id');
CREATE FUNCTION lot_at(x float8) RETURNS text LANGUAGE sql RETURN try(format($$locate_in('lots', %s, 0.5)$$, x));

-- What cannot be tracked.
CREATE TABLE parent (id int, shape box, secret text) PARTITION BY LIST (id);
CREATE TABLE part PARTITION OF parent FOR VALUES IN (0);
CREATE VIEW shown AS TABLE lots;
SELECT try(format('ptloc_track(%L, %L, %L, %L)', source, shape, id, options))
FROM (VALUES ('parent', 'shape', 'id', '{}'), ('part', 'shape', 'id', '{}'), ('shown', 'shape', 'id', '{}'),
             ('lots', 'geom', 'id', '{}'), ('lots', 'id', 'shape', '{}'), ('lots', 'shape', 'shape', '{}'),
             ('lots', 'shape', 'id', '{"role": "tile"}'),
             ('lots', 'shape', 'id', '{"surface": "sphere", "method": "slab"}')) AS calls(source, shape, id, options);
DROP VIEW shown;

-- The server refuses what would change rows unseen.
\set VERBOSITY terse
ALTER TABLE lots ALTER shape TYPE box USING shape + point(1, 0);
ALTER TABLE lots DROP shape;
ALTER TABLE parent ATTACH PARTITION lots DEFAULT;
CREATE TABLE elder (id int);
ALTER TABLE lots INHERIT elder;

-- A replica's role is followed. SQL cannot write the tiles.
SET session_replication_role = replica;
UPDATE lots SET id = 11 WHERE id = 1;
DELETE FROM lots_ptloc;
RESET session_replication_role;
UPDATE lots_ptloc SET data = NULL;
SELECT lot_at(1.5), ptloc_verify_tracked('lots');

-- While a trigger is disabled there is no answer, and afterwards it is current.
ALTER TABLE lots DISABLE TRIGGER ALL;
DELETE FROM lots WHERE id = 11;
SELECT lot_at(1.5), tiles IS NULL FROM ptloc_tracked;
ALTER TABLE lots ENABLE TRIGGER ALL;
SELECT lot_at(1.5) IS NULL, lot_at(2.5);
SET session_replication_role = replica;
DELETE FROM lots WHERE id = 2;
RESET session_replication_role;
SELECT lot_at(2.5) IS NULL;

-- Nor is there one while a child has rows of its own, or once the tiles are emptied. A change fills them again.
CREATE TABLE annex () INHERITS (lots);
SELECT lot_at(3.5);
UPDATE lots SET id = 33 WHERE id = 3;
DROP TABLE annex;
SELECT lot_at(3.5);
INSERT INTO lots VALUES (1, '(1,0),(2,1)');
SELECT lot_at(1.5), lot_at(3.5);
TRUNCATE lots_ptloc;
SELECT lot_at(1.5);
SELECT ptloc_track('lots', 'shape', 'id');
ALTER TABLE lots SET UNLOGGED;
SELECT lot_at(1.5);
ALTER TABLE lots SET LOGGED;
DROP TRIGGER ptloc_delete ON lots;
SELECT lot_at(1.5);
SELECT ptloc_track('lots', 'shape', 'id');

-- A change that got past the triggers is found, and so is a damaged list of tiles.
UPDATE pg_trigger SET tgenabled = 'D' WHERE tgrelid IN ('lots'::regclass, 'lots_ptloc'::regclass);
\connect
UPDATE lots SET id = 44 WHERE id = 4;
UPDATE pg_trigger SET tgenabled = 'A' WHERE tgrelid = 'lots'::regclass;
UPDATE pg_trigger SET tgenabled = 'A' WHERE tgrelid = 'lots_ptloc'::regclass;
\connect
SELECT lot_at(4.5), try($$ptloc_verify_tracked('lots')$$);
DELETE FROM lots WHERE id = 44;
SELECT lot_at(4.5);
SELECT ptloc_track('lots', 'shape', 'id');
UPDATE pg_trigger SET tgenabled = 'D' WHERE tgrelid = 'lots_ptloc'::regclass;
\connect
UPDATE lots_ptloc SET data = set_byte(data, 9, 7) WHERE key = 'L';
UPDATE pg_trigger SET tgenabled = 'A' WHERE tgrelid = 'lots_ptloc'::regclass;
\connect
SELECT lot_at(5.5);
SELECT ptloc_track('lots', 'shape', 'id', '{"overlap": "smallest_area"}');

-- Rights. The tiles follow the table's owner.
CREATE ROLE regress_ptloc_surveyor;
CREATE ROLE regress_ptloc_clerk;
ALTER TABLE lots OWNER TO regress_ptloc_surveyor;
SELECT relowner::regrole FROM pg_class WHERE relname = 'lots_ptloc';
GRANT INSERT ON lots TO regress_ptloc_clerk;
GRANT SELECT ON lots_ptloc TO regress_ptloc_clerk;
SET ROLE regress_ptloc_clerk;
INSERT INTO lots VALUES (20, '(5,0),(5.75,1)');
SELECT lot_at(5.5), try($$ptloc_verify_tracked('lots')$$), try($$ptloc_untrack('lots')$$);
SELECT (SELECT count(*) FROM lots_ptloc), (SELECT count(*) FROM ptloc_tracked);
RESET ROLE;
GRANT SELECT (shape) ON lots TO regress_ptloc_clerk;
SET ROLE regress_ptloc_clerk;
SELECT lot_at(5.5);
RESET ROLE;
GRANT SELECT (id) ON lots TO regress_ptloc_clerk;
SET ROLE regress_ptloc_clerk;
SELECT lot_at(5.5), (SELECT count(*) FROM ptloc_tracked);
RESET ROLE;

-- Row-level security bars asking, but not following.
ALTER TABLE lots ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY adding ON lots FOR INSERT WITH CHECK (true);
SET ROLE regress_ptloc_clerk;
SELECT lot_at(5.5);
INSERT INTO lots VALUES (21, '(5.25,0),(5.75,1)');
RESET ROLE;
SELECT lot_at(5.5), ptloc_verify_tracked('lots');

DROP TABLE lots, parent, elder;
DROP FUNCTION lot_at;
DROP ROLE regress_ptloc_surveyor, regress_ptloc_clerk;
