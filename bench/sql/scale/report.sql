-- Prints the results of bench/scale.sh.
\echo
\echo 'One run each. "first" is the first query of all, and "next" that of a later new connection.'
\echo
SELECT layer, edges, round(build::numeric, 1) AS "build s", peak AS "peak MB",
       round(stored / 1e6) AS "stored MB", round(opened / 1e6) AS "opened MB",
       round(first * 1000) AS "first ms", round(next::numeric * 1000, 1) AS "next ms",
       round(dump::numeric, 1) AS "dump s", round(dumped / 1e6) AS "dump MB",
       round(restore::numeric, 1) AS "restore s"
FROM results ORDER BY n;
