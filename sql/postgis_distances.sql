-- Geography, ST_DWithin and the nearest, as they are written for PostGIS. test/server/joins.sh compares many more.
\set ECHO none
\getenv folder PG_ABS_SRCDIR
\set plans :folder /sql/include/plans.sql
\i :plans
\set ECHO all
SET client_min_messages = warning;
CREATE EXTENSION postgis;
RESET client_min_messages;
SET max_parallel_workers_per_gather = 0;
LOAD 'ptloc';

-- 1,600 stores, a degree apart, and 2,500 pings. Each store in the first row has a ping 0.01 degrees north of it.
CREATE TABLE stores (id int PRIMARY KEY, is_open boolean, radius float8, geom geometry(Point, 4326));
INSERT INTO stores SELECT 100 * x + y, x % 2 = 0, 1100 + x, ST_Point(x, y, 4326) FROM generate_series(0, 39) AS x, generate_series(0, 39) AS y;
CREATE TABLE pings AS
SELECT 100 * x + y AS n, ST_Point(x, 0.01 + 0.3 * y, 4326)::geometry(Point, 4326) AS geom FROM generate_series(0, 49) AS x, generate_series(0, 49) AS y;
ANALYZE stores, pings;

-- At the equator, 0.01 degrees north are 1,105.74 m on the spheroid and 1,111.95 m on the sphere. So 34 and 28 of those stores reach their ping.
CREATE VIEW conditions (condition) AS VALUES
    ('ST_DWithin(s.geom::geography, p.geom::geography, radius)'), ('ST_DWithin(p.geom::geography, s.geom::geography, radius, false)'),
    ('ST_DWithin(s.geom::geography, p.geom::geography, 1105.7)'), ('ST_DWithin(s.geom::geography, p.geom::geography, 1105.8)'),
    ('ST_DWithin(s.geom, p.geom, 0.01)'), ('ST_DWithin(s.geom, p.geom, 0.00999)'), ('ST_DWithin(s.geom, p.geom, p.n / 1e5)');
CREATE VIEW reached AS
SELECT condition, pg_temp.agreed(format('SELECT n, id FROM pings p JOIN stores s ON %s WHERE n %% 100 < 3', condition)) FROM conditions;
TABLE reached;

-- An index on the cast serves metres, beside one on the column for degrees.
CREATE INDEX in_degrees ON stores USING ptloc (geom);
CREATE INDEX in_metres ON stores USING ptloc ((geom::geography));
TABLE reached;
EXPLAIN (COSTS off) SELECT n, id FROM pings p LEFT JOIN stores s ON ST_DWithin(s.geom::geography, p.geom::geography, 2000);
EXPLAIN (COSTS off) SELECT id FROM stores WHERE ST_DWithin(geom, 'SRID=4326;POINT(3 3)', 1.2);
SELECT id FROM stores WHERE ST_DWithin(geom, 'SRID=4326;POINT(3 3)', 1.2) ORDER BY id;

-- Only a distance that is too close to call goes back to PostGIS.
SELECT distance, pg_temp.nodes(format($$SELECT id FROM stores WHERE ST_DWithin(geom, 'SRID=4326;POINT(3 3)', %s)$$, distance), 'Actual Rows', 'Pairs Rechecked')
FROM unnest('{0.999999,1,1.000001}'::float8[]) AS distance;

-- Every pair is within an infinite distance, and PostGIS need not be asked.
SELECT pg_temp.nodes($$SELECT FROM pings p JOIN stores s ON ST_DWithin(s.geom::geography, p.geom::geography, 'Infinity') WHERE n < 10$$, 'Actual Rows', 'Pairs Rechecked') LIMIT 1;

-- The nearest come one at a time. A filter costs the rows that it rejects, and a cursor needs no limit.
\set near '''SRID=4326;POINT(3.1 3.25)''::geometry'
\set nearest 'SELECT id FROM stores WHERE is_open ORDER BY geom <-> ' :near ' LIMIT 3'
EXPLAIN (COSTS off) :nearest;
:nearest;
SELECT pg_temp.nodes(:'nearest', 'Rows Removed by Filter', 'Pairs Rechecked');
BEGIN;
DECLARE outwards CURSOR FOR SELECT id, round((geom <-> :near)::numeric, 4) FROM stores ORDER BY geom <-> :near;
FETCH 3 outwards;
MOVE 1596 outwards;
FETCH 2 outwards;
COMMIT;
SELECT pg_temp.agreed(query), ARRAY(SELECT pg_temp.nodes(query)) FROM unnest(ARRAY[
    'SELECT n, d FROM pings p, LATERAL (SELECT s.geom <-> p.geom AS d FROM stores s ORDER BY 1 LIMIT 3) AS s WHERE n < 200',
    'SELECT n, d FROM pings p, LATERAL (SELECT p.geom::geography <-> s.geom::geography AS d FROM stores s WHERE is_open ORDER BY 1 LIMIT 2 OFFSET 1) AS s WHERE n < 200',
    'SELECT n, (SELECT id FROM stores s ORDER BY s.geom <-> p.geom LIMIT 1) FROM pings p WHERE n < 200',
    $$SELECT id FROM stores ORDER BY geom <-> 'SRID=4326;POINT(3.5 3.5)' FETCH FIRST 1 ROW WITH TIES$$,
    $$SELECT id FROM stores ORDER BY geom <-> 'SRID=4326;POINT(3.5 3.5)', id DESC LIMIT 3$$,
    $$SELECT id FROM stores ORDER BY geom <-> 'SRID=4326;POINT(3.1 3.25)' DESC LIMIT 1$$]) AS query;

-- A row that a filter rejects is read once for all points, unless the filter may change. These 200 searches are all from one place,
-- whose three nearest open stores lie beyond the closed 303 and 304. EXPLAIN gives the mean of the searches.
SET enable_memoize = off;
SET enable_material = off;
SELECT filter, pg_temp.agreed(query), pg_temp.nodes(query, 'Rows Removed by Filter')
FROM unnest(ARRAY['is_open', 'is_open = (SELECT true)', 'is_open = (n >= 0)', 'is_open = (SELECT n >= 0)',
                  '(SELECT is_open AND random() < 2)']) AS filter,
     format('SELECT n, id FROM pings, LATERAL (SELECT id FROM stores s WHERE %s ORDER BY s.geom <-> ST_Point(3.1, 3.25 + 0 * n, 4326) LIMIT 3) AS s WHERE n < 400',
            filter) AS query;
RESET enable_memoize;
RESET enable_material;
SELECT pg_temp.agreed(query), ARRAY(SELECT pg_temp.nodes(query)) FROM unnest(ARRAY[
    'SELECT n, d FROM pings p, LATERAL (SELECT s.geom <-> p.geom AS d FROM stores s WHERE id % 7 = 0 ORDER BY 1 LIMIT 3) AS s WHERE n < 400',
    'SELECT n, d FROM pings p, LATERAL (SELECT s.geom <-> p.geom AS d FROM stores s WHERE id % 7 <> n % 7 ORDER BY 1 LIMIT 3) AS s WHERE n < 400',
    'SELECT k, ARRAY(SELECT (SELECT s.geom <-> p.geom FROM stores s WHERE id % 3 <> k ORDER BY 1 LIMIT 1) FROM pings p WHERE n < 300)
     FROM generate_series(0, 2) AS k']) AS query;

-- Rows without a distance come last. A "point" that is none is answered by a sort, and another SRID is an error.
INSERT INTO stores VALUES (-1, true, 1, NULL), (-2, true, 1, 'SRID=4326;POINT EMPTY');
SET plan_cache_mode = force_generic_plan;
SET enable_sort = off;
PREPARE outwards (geometry, int) AS
SELECT array_agg(abs(id) ORDER BY abs(id)) FROM (SELECT id FROM stores WHERE id <> 0 ORDER BY geom <-> $1 LIMIT 2 OFFSET $2) AS s;
SELECT pg_temp.nodes('EXECUTE outwards (NULL, 0)');
EXECUTE outwards (:near, 1599);
EXECUTE outwards ('SRID=4326;LINESTRING(7 7.1, 7 8.2)', 0);
\set VERBOSITY sqlstate
EXECUTE outwards ('SRID=3857;POINT(0 0)', 0);
\set VERBOSITY default
RESET enable_sort;
RESET plan_cache_mode;
DELETE FROM stores WHERE id < 0;

-- Partitions are merged by their distances, and row-level security hides rows before they are measured.
CREATE ROLE regress_reader;
CREATE TABLE parted (LIKE stores) PARTITION BY LIST (is_open);
CREATE TABLE open_stores PARTITION OF parted FOR VALUES IN (true);
CREATE TABLE closed_stores PARTITION OF parted FOR VALUES IN (false);
INSERT INTO parted TABLE stores;
CREATE INDEX ON parted USING ptloc (geom);
ALTER TABLE parted ENABLE ROW LEVEL SECURITY;
CREATE POLICY odd_rows ON parted USING (id % 2 = 1);
GRANT SELECT ON parted TO regress_reader;
ANALYZE parted;
\set nearest 'SELECT id FROM parted ORDER BY geom <-> ' :near ' LIMIT 3'
SELECT pg_temp.nodes(:'nearest');
:nearest;
SET ROLE regress_reader;
SELECT pg_temp.nodes(:'nearest');
:nearest;
RESET ROLE;

-- Edges are great circles, so this zone bulges to 67.79 degrees north. Others lie across 180 degrees and around a pole.
CREATE TABLE zones (name text, geog geography);
INSERT INTO zones VALUES ('bulge', 'POLYGON((0 50,90 50,90 60,0 60,0 50))'), ('date line', 'POLYGON((179 1,-179 1,-179 2,179 2,179 1))'),
    ('cap', 'POLYGON((0 80,120 80,-120 80,0 80))'), ('cable', 'LINESTRING(170 0,-170 0)');
INSERT INTO zones SELECT 'store', geom FROM stores;
CREATE INDEX ON zones USING ptloc (geog);
CREATE TABLE places AS SELECT name, geog::geography(Point) FROM (VALUES ('inside', 'POINT(45 67.7)'), ('outside', 'POINT(45 67.9)'),
    ('east', 'POINT(180 1.5)'), ('west', 'POINT(-180 1.5)'), ('pole', 'POINT(77 90)'), ('buoy', 'POINT(-180 0.1)')) AS t (name, geog);
ANALYZE zones, places;
\set around 'SELECT name, ARRAY(SELECT name FROM zones z WHERE ST_Covers(z.geog, p.geog)) AS holding,'
\set around :around ' ARRAY(SELECT name FROM zones z WHERE ST_DWithin(z.geog, p.geog, 15000)) AS near,'
\set around :around ' (SELECT name FROM zones z ORDER BY z.geog <-> p.geog LIMIT 1) AS nearest FROM places p'
:around;
SELECT pg_temp.agreed(:'around'), (SELECT count(*) FROM pg_temp.nodes(:'around'));

-- Mars has its own spheroid, on which a degree of latitude at the equator is 58.58 km. PostGIS measures that.
INSERT INTO spatial_ref_sys (srid, proj4text) VALUES (949900, '+proj=longlat +a=3396190 +b=3376200 +no_defs');
CREATE TABLE craters AS SELECT id, ST_SetSRID(geom, 949900)::geography AS geog FROM stores WHERE id < 500;
CREATE INDEX ON craters USING ptloc (geog);
ANALYZE craters;
SELECT pg_temp.agreed(format($$SELECT id FROM craters WHERE ST_DWithin(geog, 'SRID=949900;POINT(0 0)', %s)$$, metres)) FROM unnest('{58000,59000,60000}'::int[]) AS metres;

DROP VIEW reached, conditions;
DROP TABLE stores, pings, parted, zones, places, craters;
DROP ROLE regress_reader;
DROP EXTENSION postgis;
