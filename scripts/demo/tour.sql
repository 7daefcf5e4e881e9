-- The demo: one join before and after the index, and then locate on a stored map.
\ir load.sql
\pset footer off

\echo
\echo 'Which provinces have the most of a million pings? First PostGIS, with GiST on both tables.'
\echo
\set query 'SELECT z.name, count(*) FROM pings p JOIN provinces z ON ST_Intersects(z.geom, p.geom)\nGROUP BY z.id ORDER BY 2 DESC LIMIT 3'
\ir timed.sql

\echo 'Now the same query with ptloc.'
\echo
\set ECHO queries
CREATE EXTENSION ptloc;
CREATE INDEX ON provinces USING ptloc (geom);
\set ECHO none
\ir timed.sql

\echo 'And with the provinces stored as one map.'
\echo
\set ECHO queries
CREATE EXTENSION ptloc_postgis;
CREATE TABLE maps AS SELECT ptloc_agg(geom, id) AS map FROM provinces;
\set ECHO none
\set query 'SELECT count(*) AS pings, count(locate((SELECT map FROM maps), geom)) AS in_a_province FROM pings'
\ir timed.sql

SELECT ptloc_svg(map, point(2.35, 48.86)) FROM maps
\g (format=unaligned tuples_only) build/provinces.svg
\echo 'A picture of the map is in build/provinces.svg. "make psql" opens a prompt on the same data.'
