-- A new connection, with the default memory and workers for builds.
\connect
\ir ../settings.sql
SET search_path = layer, public;
RESET max_parallel_maintenance_workers;
RESET maintenance_work_mem;
LOAD 'ptloc';
