-- CREATE INDEX USING ptloc: what it serves, that no path leaves an answer stale, and that no role gains a right.
\pset format unaligned
\pset tuples_only on
SET ptloc.debug_tile_corners = 24;
SET ptloc.debug_page_bytes = 200;
CREATE TABLE lots (id int PRIMARY KEY, shape box, code text, active bool, secret text);
INSERT INTO lots SELECT n, box(point(n, 0), point(n + 1, 1)), 'lot ' || n, n % 2 = 1 FROM generate_series(1, 9) AS n;
CREATE FUNCTION lot_at(x float8, source text DEFAULT 'lots') RETURNS text LANGUAGE sql
RETURN try(format('locate_label_in(%L, %s, 0.5)', source, x));

-- The ids are the primary key, or the included column. With several indexes, one must be named or tracked.
CREATE INDEX by_key ON lots USING ptloc (shape);
SELECT lot_at(2.5);
CREATE INDEX live ON lots USING ptloc (shape) INCLUDE (code) WITH (overlap = smallest_area, srid = 4326) WHERE active;
CREATE INDEX CONCURRENTLY moved ON lots USING ptloc ((shape + point(100, 0)));
SELECT lot_at(2.5), lot_at(2.5, 'live') IS NULL, lot_at(3.5, 'live'), lot_at(102.5, 'moved'), lot_at(1, 'lots_pkey');
SELECT ptloc_track('lots', 'shape', 'code');
SELECT lot_at(2.5);
SELECT source, shape, id, options, edges, tiles > 0 AND bytes = pg_relation_size(index), index, ptloc_verify_tracked(index) FROM ptloc_tracked;
ALTER TABLE lots ADD outline polygon;
SELECT ptloc_track('lots', 'outline', 'id');
SELECT ptloc_untrack('lots');
ALTER TABLE lots DROP outline;
DROP INDEX moved;

-- A zone's area is that of its rows in the index. Lot 2 is not active, so it adds nothing to lot 1.
INSERT INTO lots VALUES (10, '(1,0),(2.5,1)', 'annex', true);
UPDATE lots SET code = 'lot 1' WHERE id = 2;
SELECT lot_at(1.5, 'live');
UPDATE lots SET active = true WHERE id = 2;
SELECT lot_at(1.5, 'live');
CREATE INDEX ON lots (code);
UPDATE lots SET shape = '(1,0),(9,1)' WHERE id = 10;
SELECT lot_at(1.5, 'live');

-- ALTER INDEX changes the overlap rule at once. Another surface needs REINDEX.
ALTER INDEX live SET (overlap = lowest_id);
SELECT lot_at(1.5, 'live');
ALTER INDEX live SET (surface = cylinder, period = 100);
DELETE FROM lots WHERE id = 10;
INSERT INTO lots VALUES (10, '(10,0),(11,1)', 'lot 10', true);
SELECT lot_at(110.5, 'live'), tiles IS NULL FROM ptloc_tracked WHERE index = 'live'::regclass;
REINDEX INDEX CONCURRENTLY live;
SELECT lot_at(110.5, 'live');
DROP INDEX live;

-- What cannot be indexed or asked.
\set VERBOSITY terse
CREATE INDEX ON lots USING ptloc (id);
CREATE INDEX ON lots USING ptloc (shape, code);
CREATE INDEX ON lots USING ptloc (shape) INCLUDE (id, code);
CREATE UNIQUE INDEX ON lots USING ptloc (shape);
CREATE INDEX ON lots USING ptloc (shape) WITH (fillfactor = 50);
CREATE INDEX ON lots USING ptloc (shape) WITH (surface = torus);
CREATE INDEX ON lots USING ptloc (shape) WITH (surface = sphere, method = slab);
CREATE VIEW shown AS TABLE lots;
SELECT try(format('ptloc_track(%L, %L, %L, %L)', source, shape, id, options))
FROM (VALUES ('shown', 'shape', 'id', '{}'), ('lots', 'geom', 'id', '{}'), ('lots', 'shape', 'shape', '{}'),
             ('lots', 'shape', 'id', '{"tracked": false}')) AS calls(source, shape, id, options);
DROP VIEW shown;
CREATE TABLE nameless AS SELECT shape FROM lots;
CREATE INDEX ON nameless USING ptloc (shape);
CREATE TABLE annex () INHERITS (lots);
SELECT lot_at(1.5, 'nameless'), lot_at(1.5), lot_at(1.5, 'by_key');
DROP TABLE nameless, annex;

-- A bad row that has been mended does not fail a build, even in its own transaction.
BEGIN;
CREATE TABLE drafts (id int PRIMARY KEY, shape text);
INSERT INTO drafts VALUES (1, 'POLYGON((0 0,1'), (2, 'RAY(0 0,1 1)');
UPDATE drafts SET shape = 'POLYGON((0 0,9 0,0 9))';
CREATE INDEX ON drafts USING ptloc (shape);
SELECT locate_all_in('drafts', 1, 1);
-- An update may mix SRIDs, which ptloc_agg would refuse too. Arcs count only while a row has them.
UPDATE drafts SET shape = 'SRID=' || id || ';' || shape;
SELECT lot_at(1, 'drafts');
UPDATE drafts SET shape = 'ELLIPSE(900 900,1 1)' WHERE id = 2;
SELECT lot_at(1, 'drafts'), try($$SELECT count(*) FROM locate_along_in('drafts', 'LINESTRING(1 1,2 2)')$$);
DELETE FROM drafts WHERE id = 2;
SELECT count(*) FROM locate_along_in('drafts', 'LINESTRING(1 1,2 2)');
ROLLBACK;

-- Triggers of any name, RETURNING and writable CTEs see what ptloc_agg sees in the same place.
CREATE FUNCTION both_at(x float8) RETURNS text LANGUAGE plpgsql VOLATILE AS $$
BEGIN
    RETURN (SELECT format('%s=%s', locate_in('lots', x, 0.5), locate((SELECT ptloc_agg(shape, id) FROM lots), x, 0.5)));
END $$;
CREATE FUNCTION tell() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE NOTICE '% %', TG_NAME, both_at(NEW.id + 0.5);
    RETURN NEW;
END $$;
CREATE TRIGGER a_before BEFORE INSERT ON lots FOR EACH ROW EXECUTE FUNCTION tell();
CREATE TRIGGER a_after AFTER INSERT ON lots FOR EACH ROW EXECUTE FUNCTION tell();
CREATE TRIGGER z_after AFTER INSERT ON lots FOR EACH ROW EXECUTE FUNCTION tell();
INSERT INTO lots VALUES (20, '(20,0),(21,1)') RETURNING both_at(20.5), locate_in('lots', 20.5, 0.5) IS NULL;
DROP FUNCTION tell CASCADE;
WITH gone AS (DELETE FROM lots WHERE id = 20 RETURNING id) SELECT both_at(20.5), locate_in('lots', 20.5, 0.5) FROM gone;

-- Whatever rewrites or moves a table takes its index along.
ALTER TABLE lots ALTER shape TYPE box USING shape + point(1, 0);
SELECT both_at(2.5);
ALTER TABLE lots SET UNLOGGED;
VACUUM FULL lots;
REINDEX TABLE CONCURRENTLY lots;
CREATE SCHEMA elsewhere;
ALTER TABLE lots SET SCHEMA elsewhere;
SET session_replication_role = replica;
UPDATE elsewhere.lots SET shape = shape - point(1, 0);
RESET session_replication_role;
SELECT lot_at(2.5, 'elsewhere.lots'), ptloc_verify_tracked('elsewhere.lots');
ALTER TABLE elsewhere.lots SET SCHEMA public;
DROP SCHEMA elsewhere;
CREATE TEMP TABLE fleeting (LIKE lots INCLUDING ALL) ON COMMIT DELETE ROWS;
BEGIN;
INSERT INTO fleeting TABLE lots;
SELECT lot_at(2.5, 'fleeting');
COMMIT;
SELECT lot_at(2.5, 'fleeting') IS NULL;
CREATE MATERIALIZED VIEW frozen AS SELECT id, shape FROM lots WITH NO DATA;
CREATE UNIQUE INDEX ON frozen (id);
SELECT ptloc_track('frozen', 'shape', 'id');
SELECT lot_at(2.5, 'frozen');
REFRESH MATERIALIZED VIEW frozen;
UPDATE lots SET id = 22 WHERE id = 2;
SELECT lot_at(2.5, 'frozen');
REFRESH MATERIALIZED VIEW CONCURRENTLY frozen;
SELECT lot_at(2.5, 'frozen');
DROP MATERIALIZED VIEW frozen;

-- Partitions count as one layer, in which a zone may have rows in several. Their columns may differ in order.
CREATE TABLE plots (id int, tenant int, shape box) PARTITION BY LIST (tenant);
CREATE TABLE plots_0 PARTITION OF plots FOR VALUES IN (0);
CREATE TABLE plots_rest PARTITION OF plots DEFAULT PARTITION BY HASH (id);
CREATE TABLE plots_1 PARTITION OF plots_rest FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE plots_2 (shape box, tenant int, id int);
ALTER TABLE plots_rest ATTACH PARTITION plots_2 FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO plots SELECT n / 3, n % 4, box(point(n % 11, n / 11), point(n % 11 + 1 + n % 3 / 2.0, n / 11 + 1.5)) FROM generate_series(0, 120) AS n;
SELECT ptloc_track('plots', 'shape', 'id', '{"overlap": "smallest_area"}');
CREATE VIEW differences AS
SELECT count(*), count(*) FILTER (WHERE (locate_in('plots', pt), locate_all_in('plots', pt), locate_margin_in('plots', pt), locate_nearest_in('plots', pt))
                                        IS DISTINCT FROM (locate(map, pt), locate_all(map, pt), locate_margin(map, pt), locate_nearest(map, pt))) AS wrong
FROM (SELECT ptloc_agg(shape, id, '{"overlap": "smallest_area"}') AS map FROM plots) AS fresh,
     generate_series(-1, 13, 0.4) AS x, generate_series(-1, 13, 0.5) AS y, point(x, y) AS pt;
TABLE differences;
UPDATE plots SET tenant = 1 - tenant WHERE id % 5 = 0;
ALTER TABLE plots_rest DETACH PARTITION plots_1;
SELECT *, ptloc_verify_tracked('plots'), locate_in('plots_1', 0.5, 0.5) IS NOT DISTINCT FROM (SELECT min(id) FROM plots_1 WHERE shape @> point(0.5, 0.5))
FROM differences;
DROP VIEW differences;
DROP TABLE plots, plots_1;

-- A label that changes without its row is not kept in any map. The margin needs one.
CREATE TYPE colour AS ENUM ('red');
CREATE TABLE flags AS SELECT colour 'red' AS id, box '(0,0),(1,1)' AS shape;
SELECT ptloc_track('flags', 'shape', 'id');
SELECT label FROM locate_nearby_in('flags', 2, 0, 5);
ALTER TYPE colour RENAME VALUE 'red' TO 'crimson';
SELECT label FROM locate_nearby_in('flags', 2, 0, 5);

-- Rights. An owner's functions never run as the superuser who builds, checks or lists the index.
CREATE ROLE regress_ptloc_surveyor;
CREATE ROLE regress_ptloc_clerk;
CREATE FUNCTION unless_superuser(shape box) RETURNS box IMMUTABLE LANGUAGE plpgsql AS $$
BEGIN
    ASSERT current_user = 'regress_ptloc_surveyor', 'it runs as another role';
    RETURN shape;
END $$;
CREATE FUNCTION never(colour) RETURNS text IMMUTABLE LANGUAGE plpgsql AS $$ BEGIN RAISE 'the cast has run'; END $$;
CREATE CAST (colour AS text) WITH FUNCTION never;
INSERT INTO flags VALUES ('crimson', '(0,0),(2,2)');
SELECT ptloc_track('flags', 'shape', 'id'), ptloc_verify_tracked('flags');
ALTER TABLE lots OWNER TO regress_ptloc_surveyor;
INSERT INTO lots VALUES (30, '(5,0),(5.75,1)');
CREATE INDEX guarded ON lots USING ptloc (unless_superuser(shape)) WITH (overlap = smallest_area) WHERE secret IS NULL;
VACUUM lots;
SELECT ptloc_verify_tracked(index), edges, lot_at(5.5, 'guarded') FROM ptloc_tracked WHERE index = 'guarded'::regclass;

-- Asking needs each column that the index or its ids use.
SET ROLE regress_ptloc_clerk;
SELECT lot_at(5.5, 'by_key'), try($$ptloc_verify_tracked('by_key')$$), try($$ptloc_untrack('lots')$$), (SELECT count(*) FROM ptloc_tracked);
RESET ROLE;
GRANT SELECT (shape) ON lots TO regress_ptloc_clerk;
SET ROLE regress_ptloc_clerk;
SELECT lot_at(5.5, 'by_key');
RESET ROLE;
GRANT SELECT (id), INSERT ON lots TO regress_ptloc_clerk;
SET ROLE regress_ptloc_clerk;
SELECT lot_at(5.5, 'by_key'), lot_at(5.5, 'guarded'), (SELECT count(*) FROM ptloc_tracked);
RESET ROLE;
DROP INDEX guarded;

-- Row-level security bars asking, but not writing.
ALTER TABLE lots ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY adding ON lots FOR INSERT WITH CHECK (true);
SET ROLE regress_ptloc_clerk;
SELECT lot_at(5.5);
INSERT INTO lots VALUES (0, '(5.25,0),(5.75,1)');
RESET ROLE;
SELECT lot_at(5.5), ptloc_verify_tracked('lots');

-- A row that has got past the index is found.
UPDATE pg_index SET indisready = false WHERE indexrelid = 'by_key'::regclass;
\connect
INSERT INTO lots VALUES (-1, '(0,0),(1,1)');
UPDATE pg_index SET indisready = true WHERE indexrelid = 'by_key'::regclass;
\connect
SELECT try($$ptloc_verify_tracked('lots')$$);

DROP TABLE lots, flags;
DROP FUNCTION lot_at, both_at, unless_superuser;
DROP TYPE colour CASCADE;
DROP ROLE regress_ptloc_surveyor, regress_ptloc_clerk;
