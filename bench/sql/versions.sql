-- Starts a report with the versions of what was measured.
\pset footer off

SELECT format('PostgreSQL %s, PostGIS %s, GEOS %s; workers %s, JIT %s.',
              split_part(current_setting('server_version'), ' ', 1), postgis_lib_version(),
              split_part(postgis_geos_version(), '-', 1), current_setting('max_parallel_workers_per_gather'), current_setting('jit')) AS versions \gset
\echo
\echo :versions
