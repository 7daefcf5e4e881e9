-- Prints the results of bench/joins.sh.
SELECT layer, measure, round(ptloc::numeric * 1e3, 2) AS "ptloc, ms", round(postgis::numeric * 1e3, 2) AS "PostGIS",
       round((postgis / ptloc)::numeric, 2) AS "times as fast"
FROM results ORDER BY n;
