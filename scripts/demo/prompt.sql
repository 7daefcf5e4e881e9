-- psql's start-up file for the demo's prompt: loads the data and suggests a query.
\ir load.sql
CREATE EXTENSION ptloc;
CREATE EXTENSION ptloc_postgis;
CREATE INDEX ON provinces USING ptloc (geom);
CREATE TABLE maps AS SELECT 'provinces' AS name, ptloc_agg(geom, id) AS map FROM provinces;
\unset ON_ERROR_STOP
\set QUIET off
\echo
\echo 'The tables are provinces, towns, pings and maps; they vanish when you quit (\\q). Try:'
\echo
\echo '  SELECT z.country, count(*) FROM pings p JOIN provinces z ON ST_Intersects(z.geom, p.geom)'
\echo '  GROUP BY 1 ORDER BY 2 DESC LIMIT 5;'
\echo
\echo '  SELECT name, country FROM provinces WHERE id = locate((SELECT map FROM maps), 2.35, 48.86);'
\echo
\timing on
