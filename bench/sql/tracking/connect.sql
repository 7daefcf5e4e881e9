-- A new connection, with two workers for builds.
\connect
\ir ../settings.sql
SET search_path = layer, public;
SET max_parallel_maintenance_workers = 2;
LOAD 'ptloc';
