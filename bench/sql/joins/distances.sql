-- Distances, geographies and the nearest, for a million towns, or 100,000 where each asks alone. The stores are the towns themselves.
\set map_name provinces
\ir connect.sql
\ir ../load.sql
CREATE TABLE provinces AS SELECT id, ST_SetSRID(geom, 4326) AS geom, geom::geography AS geog FROM zones;
CREATE TABLE stores AS
SELECT n::int AS id, n % 2 = 0 AS is_open, 1000 * (1 + n % 9)::float8 AS radius, ST_SetSRID(pt::geometry, 4326) AS geom, pt::geometry::geography AS geog
FROM (SELECT row_number() OVER () AS n, point(x, y) AS pt FROM (SELECT DISTINCT pt[0] AS x, pt[1] AS y FROM towns) AS places) AS t;
CREATE TABLE points AS SELECT ST_SetSRID(pt::geometry, 4326) AS geom, pt::geometry::geography AS geog FROM town_points(:'map_name', 1000000) AS pt;
CREATE TABLE some_points AS TABLE points LIMIT 100000;
CREATE TABLE ten_points AS TABLE points LIMIT 10;
SELECT format('CREATE INDEX ON %s USING %s (%s)', name, method, key)
FROM (VALUES ('provinces', 'gist'), ('provinces', 'ptloc'), ('stores', 'gist'), ('stores', 'ptloc'), ('points', 'gist')) AS t (name, method),
     unnest('{geom,geog}'::text[]) AS key \gexec
VACUUM ANALYZE;

CREATE FUNCTION pairs(zones text, condition text) RETURNS text
RETURN format('SELECT count(*), sum(z.id) FROM points p JOIN %s z ON %s', zones, condition);
CREATE FUNCTION nearest(key text, condition text) RETURNS text
RETURN format('SELECT count(*), sum(z.id) FROM some_points p, LATERAL (SELECT id FROM stores s WHERE %2$s ORDER BY s.%1$s <-> p.%1$s LIMIT 3) AS z', key, condition);

CALL race('provinces', 'that hold a town, as geography', pairs('provinces', 'ST_Intersects(z.geog, p.geog)'));
CALL race('provinces', 'within 5 km', pairs('provinces', 'ST_DWithin(z.geog, p.geog, 5000)'));
CALL race('provinces', 'within 0.1 degrees', pairs('provinces', 'ST_DWithin(z.geom, p.geom, 0.1)'));
CALL race('stores', 'within 5 km', pairs('stores', 'ST_DWithin(z.geog, p.geog, 5000)'));
CALL race('stores', 'within their radius', pairs('stores', 'ST_DWithin(z.geog, p.geog, z.radius)'));
CALL race('stores', 'the nearest three', nearest('geom', 'true'));
CALL race('stores', 'the nearest three that are open', nearest('geom', 'is_open'));
CALL race('stores', 'the nearest three, as geography', nearest('geog', 'true'));
CALL race('stores', 'the same that are open', nearest('geog', 'is_open'));
CALL contest('stores', 'within 5 km of ten points', 21, replace(pairs('stores', 'ST_DWithin(z.geog, p.geog, 5000)'), 'points', 'ten_points'));
CALL contest('stores', 'the points near 100 stores', 21, pairs('stores', 'ST_DWithin(z.geog, p.geog, 5000) AND z.id <= 100'));
CALL contest('stores', 'the nearest three to one point', 21, 'SELECT id FROM stores ORDER BY geog <-> ''POINT(11.5 48.1)'' LIMIT 3');
