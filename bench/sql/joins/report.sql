-- Prints the results of bench/joins.sh. The floor is the same query joined on a stored id.
SELECT layer, measure, round(ptloc::numeric * 1e3, 2) AS "ptloc, ms", round(postgis::numeric * 1e3, 2) AS "PostGIS",
       round((postgis / ptloc)::numeric, 2) AS "times as fast", round(floor::numeric * 1e3) AS floor,
       round((ptloc / floor)::numeric, 2) AS "over the floor"
FROM results ORDER BY n;
