-- A new connection with the server's default settings, and an empty shared cache.
\connect
\set ON_ERROR_STOP on
SET client_min_messages = warning;
SET search_path = layer, public;
LOAD 'ptloc';
ALTER SYSTEM SET ptloc.shared_cache_size = 0;
SELECT pg_reload_conf(), pg_sleep(0.1) \gset
SELECT count(*) AS cached FROM ptloc_cache \gset
ALTER SYSTEM RESET ptloc.shared_cache_size;
SELECT pg_reload_conf(), pg_sleep(0.1) \gset
SELECT 1 / (count(*) = 0)::int AS is_empty FROM ptloc_cache \gset
