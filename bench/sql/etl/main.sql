-- The steps of etl.sh, in order.
\ir ../setup.sql
\ir ../stopwatch.sql
\ir setup.sql

\set map_name counties
\ir map.sql
\set map_name countries
\ir map.sql
\set map_name provinces
\ir map.sql
\ir query-forms.sql
\set map_name borders
\ir map.sql

\set method auto
\set timeout_count 16
\ir timeouts.sql
\set method ric
\set timeout_count 8
\ir timeouts.sql

\ir files.sql
\ir report.sql
