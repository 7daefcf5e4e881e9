-- Tracked tables: each answer equals that of a fresh map of the rows, after every kind of change.
\pset format unaligned
\pset tuples_only on
SET ptloc.debug_tile_corners = 24;
SET ptloc.debug_page_bytes = 256;

CREATE TABLE zones (id int, name text, shape text);
CREATE FUNCTION square(x float8, y float8, side float8) RETURNS text LANGUAGE sql IMMUTABLE
RETURN format('POLYGON((%1$s %2$s,%3$s %2$s,%3$s %4$s,%1$s %4$s))', x, y, x + side, y + side);
INSERT INTO zones SELECT 10 * x + y, chr(65 + y) || x, square(2 * x, 2 * y, 2) FROM generate_series(0, 7) AS x, generate_series(0, 7) AS y;
CREATE TABLE spots AS SELECT point(x / 2.0, y / 2.0) AS pt FROM generate_series(-3, 35) AS x, generate_series(-3, 35) AS y;

-- How many spots a zone covers, if all the functions agree with those on a map and the tiles are sound.
CREATE FUNCTION covered(source regclass DEFAULT 'zones') RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    t record;
    result text;
BEGIN
    SELECT * INTO t FROM ptloc_tracked WHERE ptloc_tracked.source = covered.source;
    EXECUTE format($q$
        WITH fresh AS MATERIALIZED (SELECT ptloc_agg(%I, %I, %L) AS map FROM %s)
        SELECT CASE WHEN bool_and((locate_in($1, pt), locate_label_in($1, pt), locate_all_in($1, pt), locate_nearest_in($1, pt, 1.2))
                                  IS NOT DISTINCT FROM (locate(map, pt), locate_label(map, pt), locate_all(map, pt), locate_nearest(map, pt, 1.2)))
                     AND locate_many_in($1, array_agg(pt)) IS NOT DISTINCT FROM locate_many((TABLE fresh), array_agg(pt))
                     AND ptloc_verify_tracked($1)
                    THEN count(locate_in($1, pt))::text ELSE 'DIFFERS' END
        FROM spots, fresh$q$, t.shape, t.id, t.options, t.source)
    INTO result USING source;
    RETURN result;
END $$;

SELECT locate_in('zones', 1, 1);
SELECT ptloc_track('zones', 'shape', 'id');
SELECT source, shape, id, options, tiles > 10, edges, bytes > 0 FROM ptloc_tracked;
-- The squares cover 33 by 33 spots.
SELECT covered(), locate_in('zones', 5, 3), locate_all_in('zones', 4, 4), locate_nearest_in('zones', 99, 3);

-- Every form of point.
SELECT locate_in('zones', point(5, 3)), locate_in('zones', '(5,3)'), locate_in('zones', exact_point '(16/3,3)'),
       locate_in('zones', 5.0, 3.0), locate_in('zones', '\x010100000000000000000014400000000000000840'::bytea),
       locate_in('zones', '{"type": "Point", "coordinates": [5, 3]}'::jsonb), locate_in('zones', 'NaN', 3::float8),
       locate_many_in('zones', '{5,NULL,-1}', '{3,3,3}');

-- Deleting a corner square uncovers 4 by 4 spots. The circle covers 13, of which 6 were covered.
DELETE FROM zones WHERE id = 0;
SELECT covered();
INSERT INTO zones VALUES (-1, 'round', 'ELLIPSE(16 16,1 1)');
SELECT covered(), locate_in('zones', 15.5, 15.5);
UPDATE zones SET id = 100 WHERE id = -1;
SELECT covered(), locate_in('zones', 15.5, 15.5);
MERGE INTO zones USING (VALUES (0, square(0, 0, 2)), (100, NULL), (77, square(14, 14, 1))) AS s(id, shape) ON zones.id = s.id
WHEN MATCHED AND s.shape IS NULL THEN DELETE WHEN MATCHED THEN UPDATE SET shape = s.shape
WHEN NOT MATCHED THEN INSERT (id, shape) VALUES (s.id, s.shape);
-- All but 12 spots of the last square.
SELECT covered();
COPY zones (id, shape) FROM stdin;
77	POLYGON((14 14,16 14,16 16,14 16))
77	POLYGON((14 14,16 14,16 16,14 16))
5	\N
\N	\N
\.
SELECT covered();
-- One of two equal rows goes.
DELETE FROM zones WHERE ctid = (SELECT max(ctid) FROM zones WHERE id = 77);
SELECT covered();

-- Savepoints, and a function that has asked before the change.
BEGIN;
DELETE FROM zones WHERE id >= 10;
SAVEPOINT thin;
INSERT INTO zones VALUES (1, 'large', square(-9, -9, 99));
SELECT covered();
ROLLBACK TO thin;
SELECT covered();
ROLLBACK;
DO $$
BEGIN
    FOR i IN 1..3 LOOP
        BEGIN
            INSERT INTO zones VALUES (-i, 'on top', square(0, 0, 1));
            RAISE NOTICE '%', locate_in('zones', 0.5, 0.5);
            RAISE division_by_zero;
        EXCEPTION WHEN division_by_zero THEN
            RAISE NOTICE '%', locate_in('zones', 0.5, 0.5);
        END;
    END LOOP;
END $$;

-- VACUUM empties tiles as rows go. A table without shapes gives NULL.
DELETE FROM zones WHERE id <> 33;
SELECT covered();
VACUUM zones;
SELECT covered(), tiles <= 9 FROM ptloc_tracked;
BEGIN;
DELETE FROM zones;
SELECT locate_all_in('zones', 1, 1) IS NULL, locate_margin_in('zones', 1, 1) IS NULL;
ROLLBACK;
TRUNCATE zones;
SELECT covered(), locate_all_in('zones', 1, 1) IS NULL, tiles, edges FROM ptloc_tracked;

-- A trigger may change a row before the statement that inserts it has ended.
CREATE FUNCTION enlarge() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    UPDATE zones SET shape = square(0, 0, NEW.id) WHERE id = NEW.id;
    RETURN NULL;
END $$;
CREATE TRIGGER enlarge AFTER INSERT ON zones FOR EACH ROW EXECUTE FUNCTION enlarge();
INSERT INTO zones SELECT n, 'nested', square(n, 9, 1) FROM generate_series(1, 9) AS n;
SELECT covered(), locate_in('zones', 4.5, 1);
DROP FUNCTION enlarge CASCADE;

-- A shape that cannot be kept fails its statement.
\set VERBOSITY terse
INSERT INTO zones VALUES (42, NULL, 'POLYGON((0 0,1 1');
INSERT INTO zones VALUES (42, NULL, 'ELLIPSE(0 0,-1 1)');
INSERT INTO zones VALUES (42, NULL, 'RAY(0 0,1 1)');
INSERT INTO zones VALUES (NULL, NULL, 'POINT(0 0)');
INSERT INTO zones VALUES (41, NULL, 'SRID=4326;POINT(0 0)'), (42, NULL, 'SRID=3857;POINT(0 0)');
-- All rows may change their SRID at once.
UPDATE zones SET shape = 'SRID=4326;' || shape;
UPDATE zones SET shape = replace(shape, '4326', '3857');
SELECT locate_in('zones', 'SRID=3857;POINT(1 1)');
SELECT locate_in('zones', 'SRID=4326;POINT(1 1)');

-- Names are only names, and may change.
ALTER TABLE zones RENAME shape TO "a ""shape"", 'b'";
ALTER TABLE zones RENAME TO "zones; --";
ALTER INDEX zones_ptloc RENAME TO tiles;
DELETE FROM "zones; --" WHERE id > 4;
SELECT source, shape, covered(source) FROM ptloc_tracked;
SELECT ptloc_track('"zones; --"', 'a "shape", ''b''', 'id', '{"overlap": "smallest_area", "method": "ric"}');
UPDATE "zones; --" SET id = -id;
SELECT covered('"zones; --"'), locate_in('"zones; --"', 0.5, 0.5), to_regclass('tiles') IS NULL;
ALTER TABLE "zones; --" RENAME "a ""shape"", 'b'" TO shape;
ALTER TABLE "zones; --" RENAME TO zones;

-- A zone's area is that of all its rows, wherever they lie.
INSERT INTO zones VALUES (-1, NULL, square(500, 500, 3));
SELECT covered(), locate_in('zones', 0.5, 0.5);

-- Ids of other types. Labels have no ids.
CREATE TABLE named (n numeric(10), u uuid, t varchar(9), d date, shape box);
INSERT INTO named SELECT 12 - n, md5(n::text)::uuid, 12 - n, NULL, box(point(n, 0), point(n + 2, 2)) FROM generate_series(1, 11) AS n;
SELECT ptloc_track('named', 'shape', 'n');
SELECT covered('named'), locate_all_in('named', 3, 1), locate_label_in('named', 3, 1);
SELECT ptloc_track('named', 'shape', 't');
SELECT locate_label_in('named', 3, 1);
SELECT try($$locate_in('named', 3, 1)$$), try($$locate_many_in('named', '{}')$$);
SELECT ptloc_track('named', 'shape', 'u', '{"overlap": "smallest_area"}');
DELETE FROM named WHERE n < 9;
SELECT locate_label_in('named', 3, 1) = min(u::text), ptloc_verify_tracked('named') FROM named;
UPDATE named SET d = date '2000-01-01' + n::int;
SELECT ptloc_track('named', 'shape', 'd');
SELECT locate_label_in('named', 3, 1) = min(d::text) FROM named;
ALTER TABLE named ALTER n TYPE numeric;
SELECT ptloc_track('named', 'shape', 'n');
INSERT INTO named (n, shape) VALUES (1.5, '(0,0),(1,1)');

-- A ring's edge of no length on the seam does not hide a point that lies there.
CREATE TABLE ties (id int, shape text);
INSERT INTO ties VALUES (1, 'POINT(-180 10)'), (2, 'POLYGON((180 10,-180 10,170 5))');
SELECT ptloc_track('ties', 'shape', 'id', '{"surface": "sphere"}');
SELECT locate_nearest_in('ties', -175, 15);
DROP TABLE ties;

-- On the sphere, across the seam and around a pole.
CREATE TABLE seas (id int, shape text);
SELECT ptloc_track('seas', 'shape', 'id', '{"surface": "sphere"}');
INSERT INTO seas VALUES (1, 'POLYGON((176 -20,-178 -20,-178 -15,176 -15))'), (2, 'POLYGON((0 75,90 75,180 75,-90 75))');
INSERT INTO seas SELECT 10 + n, square(n, n, 2) FROM generate_series(1, 14) AS n;
SELECT covered('seas') <> 'DIFFERS', locate_in('seas', 180, -17), locate_in('seas', 12, 90), locate_in('seas', 0, 91),
       locate_nearest_in('seas', -177.5, -17, 60000), locate_nearest_in('seas', -177.5, -17, 50000);
INSERT INTO seas VALUES (7, 'LINESTRING(0 0,180 0)');

-- In a lateral join, with the table as a column, in parallel, and on a temporary table.
SELECT source, id FROM unnest('{named,seas,zones}'::regclass[]) AS source, LATERAL unnest(locate_all_in(source, 3.5, 1.5)) AS id;
CREATE TEMP TABLE fleeting AS TABLE zones;
SELECT ptloc_track('fleeting', 'shape', 'id');
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SELECT plan_fields($$SELECT count(locate_in('zones', pt)) FROM spots$$, 'Workers Planned'),
       plan_fields($$SELECT count(locate_in('fleeting', pt)) FROM spots$$, 'Workers Planned');
SELECT count(locate_in('zones', pt)) FROM spots;
SELECT count(locate_in('fleeting', pt)) FROM spots;

-- Untracking and dropping leave nothing behind.
SELECT ptloc_untrack('zones');
SELECT ptloc_untrack('zones');
DROP TABLE named, seas, fleeting;
SELECT count(*) FROM pg_class WHERE relname LIKE '%\_ptloc';
DROP FUNCTION square, covered;
DROP TABLE zones, spots;
