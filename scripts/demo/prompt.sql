-- psql's start-up file for the demo's prompt: loads the data and suggests a query.
\ir load.sql
\unset ON_ERROR_STOP
\set QUIET off
\echo
\echo 'The tables are provinces, towns, pings and maps; they vanish when you quit (\\q). Try:'
\echo
\echo '  SELECT p.name, p.country FROM maps m, provinces p'
\echo '  WHERE p.id = locate(m.map, point(2.35, 48.86));'
\echo
\timing on
