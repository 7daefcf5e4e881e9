-- One run of each plan, in a new connection. OFFSET 0 fixes the order of a join.
\connect
\ir ../settings.sql
SET enable_mergejoin = off;
SET enable_nestloop = off;
SELECT seconds(:'located') AS locate \gset
SELECT seconds(:'located') AS again \gset
SELECT seconds('SELECT count(map), count(geom) FROM points JOIN maps USING (tenant)') AS floor \gset
RESET enable_nestloop;
INSERT INTO runs (floor, locate, again, by_point, by_zone)
SELECT :floor, :locate, :again,
       seconds(with_plan('points', 'zones_index', 'SELECT count(id) FROM points p, LATERAL (
           SELECT id FROM zones z WHERE z.tenant = p.tenant AND ST_Intersects(z.geom, p.geom) OFFSET 0) AS s')),
       seconds(with_plan('zones', 'points_index', 'SELECT count(id) FROM zones z, LATERAL (
           SELECT FROM points p WHERE z.tenant = p.tenant AND ST_Intersects(z.geom, p.geom) OFFSET 0) AS s'));
