-- Starts a report with the versions of what was measured.
\pset footer off

SELECT format('PostgreSQL %s, PostGIS %s, GEOS %s; one process, JIT off.',
              split_part(current_setting('server_version'), ' ', 1), postgis_lib_version(),
              split_part(postgis_geos_version(), '-', 1)) AS versions \gset
\echo
\echo :versions
