-- PostGIS gets the best of three plans: its own, and each table asked by an index on the tenant and the shape.
\ir connect.sql
DROP SCHEMA IF EXISTS layer CASCADE;
CREATE SCHEMA layer;
\set maps 3000
\set zones 20
\set vertices 100
\set point_count 1000000
\ir ../maps/fences.sql
VACUUM ANALYZE;
\set query 'SELECT z.id, count(*) FROM points p JOIN zones z ON z.tenant = p.tenant AND ST_Intersects(z.geom, p.geom) GROUP BY z.id'
\ir cold.sql
SET jit = off;
SELECT min(seconds(without_ptloc(plan))) AS postgis
FROM (VALUES (:'query'),
             ('SELECT id, count(*) FROM points p, LATERAL (
                   SELECT id FROM zones z WHERE z.tenant = p.tenant AND ST_Intersects(z.geom, p.geom) OFFSET 0) AS s GROUP BY id'),
             ('SELECT id, count(*) FROM zones z, LATERAL (
                   SELECT FROM points p WHERE z.tenant = p.tenant AND ST_Intersects(z.geom, p.geom) OFFSET 0) AS s GROUP BY id')
     ) AS plans (plan) \gset
RESET jit;
INSERT INTO results VALUES (DEFAULT, 'fences', 'no index, cold', :cold, :postgis),
                           (DEFAULT, 'fences', 'with a work_mem of 64MB', (seconds_in_turns(3, 'SET work_mem = ''64MB'';' || :'query'))[1], :postgis);
RESET work_mem;
CREATE INDEX ON zones (tenant);
CREATE INDEX ON zones USING ptloc (geom);
CALL contest('fences', 'the nearest zone of one tenant', 3, 'SELECT (SELECT id FROM zones z WHERE z.tenant = p.tenant ORDER BY z.geom <-> p.geom LIMIT 1)
                                                             FROM (TABLE points LIMIT 2000) AS p');
CALL check_answer(:'query');
