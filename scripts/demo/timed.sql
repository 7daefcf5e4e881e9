-- Shows :query, runs it, and says how long it took.
SELECT clock_timestamp() AS start \gset
\set ECHO queries
:query;
\set ECHO none
SELECT round(extract(epoch FROM clock_timestamp() - :'start'), 2) AS seconds \gset
\echo 'That took' :seconds 's.'
\echo
