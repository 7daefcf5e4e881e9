-- A million trips between towns go into a new table, with the zones of both ends in three layers.
\warn trips
CREATE SCHEMA trips;
\set map_name counties
\ir trip-layer.sql
\set map_name provinces
\ir trip-layer.sql
\set map_name countries
\ir trip-layer.sql
\ir ../joins/connect.sql
SET search_path = trips, public;
CREATE TABLE trips AS
SELECT (n / 2)::int AS n, timestamp '2024-01-01' + n * interval '1 second' AS at, 9.5::float8 AS fare, pickup, dropoff
FROM (SELECT n, lag(pt::geometry) OVER () AS pickup, pt::geometry AS dropoff FROM town_points('counties', 2000000) WITH ORDINALITY AS p (pt, n)) AS ends
WHERE n % 2 = 0;
CREATE TABLE some_trips AS TABLE trips LIMIT 2000;
CREATE INDEX ON trips USING gist (pickup);
CREATE INDEX ON trips USING gist (dropoff);
VACUUM ANALYZE;

-- The statement, given what each of the six columns and joins is made of.
CREATE FUNCTION tagging(source text, value text, joined text) RETURNS text BEGIN ATOMIC
    SELECT format('CREATE TABLE result AS SELECT t.n, t.at, t.fare, t.pickup, t.dropoff, %s FROM %s t %s',
                  string_agg(format(value, layer, point) || format(' AS %s_%s', layer, point), ', '), source,
                  string_agg(format(joined, layer, point, pairs(layer || '_pieces', 'trips', point)), ' '))
    FROM unnest('{counties,provinces,countries}'::text[]) AS layer, unnest('{pickup,dropoff}'::text[]) AS point;
END;
\set id '%1$s_%2$s.id'
\set spatial 'LEFT JOIN %1$s %1$s_%2$s ON ST_Intersects(%1$s_%2$s.geom, t.%2$s)'
SELECT tagging('trips', :'id', :'spatial') \gexec
CREATE TABLE tagged AS TABLE result;
VACUUM ANALYZE tagged;
CALL race('trips', 'six LEFT JOINs into a table', 'DROP TABLE result',
    'SELECT count(provinces_dropoff), sum(hashtext(r::text)) AS digest FROM result r',
    ('ptloc', 5, tagging('trips', :'id', :'spatial'), NULL, NULL),
    ('constants', 5, tagging('trips', '1', ''), NULL, NULL),
    ('ids', 5, tagging('tagged', :'id', 'LEFT JOIN %1$s %1$s_%2$s ON %1$s_%2$s.id = t.%1$s_%2$s'), NULL, NULL),
    ('pieces', 1, without_ptloc(tagging('trips', :'id', 'LEFT JOIN %3$s %1$s_%2$s ON %1$s_%2$s.n = t.n')), NULL, NULL),
    ('PostGIS', 1, without_ptloc(tagging('some_trips', :'id', :'spatial')), 0.002, tagging('some_trips', :'id', :'spatial')));
SET client_min_messages = warning;
DROP SCHEMA trips CASCADE;
