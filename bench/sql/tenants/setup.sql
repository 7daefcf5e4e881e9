-- The tenants' zones and points, and a map for each tenant.
\ir ../settings.sql
CREATE EXTENSION postgis;
CREATE EXTENSION btree_gist;
CREATE EXTENSION ptloc;
CREATE EXTENSION ptloc_postgis;
\ir ../stopwatch.sql
\ir ../maps/fences.sql
CREATE TABLE maps AS SELECT tenant, ptloc_agg(geom, id) AS map FROM zones GROUP BY tenant;
VACUUM ANALYZE;

CREATE TABLE runs (n serial, floor float8, locate float8, again float8, by_point float8, by_zone float8);
\set located 'SELECT count(locate(map, geom)) FROM points JOIN maps USING (tenant)'
SELECT seconds(:'located') AS cold \gset
