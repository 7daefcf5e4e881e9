-- Prints the results of bench/index.sh. The stored map's build includes storing it.
SELECT map, tiles, round(bytes_a_corner::numeric, 1) AS "bytes a corner",
       round(stored::numeric, 2) AS "stored build, s", round(indexed::numeric, 2) AS "index, s",
       round(stored_first * 1e3) AS "first answer, ms", round(indexed_first::numeric * 1e3, 1) AS "index, ms",
       round(first_million::numeric, 2) AS "first million, s"
FROM builds ORDER BY n;

SELECT map, points, shown(array_agg(stored * 1e3)) AS "locate, ns", shown(array_agg(indexed * 1e3)) AS locate_in,
       round(median(array_agg(indexed / stored))::numeric, 2) AS ratio
FROM queries GROUP BY map, points ORDER BY min(n);

SELECT measure, round(ptloc::numeric, 2) AS ptloc, round(gist::numeric, 2) AS "GiST", round((ptloc / gist)::numeric, 2) AS ratio
FROM contests ORDER BY n;

SELECT edges, tiles, round(bytes / 1e6) AS "MB", round(seconds::numeric, 1) AS "build, s", leader AS "leader, MB",
       worker AS "a worker, MB", round(asking::numeric, 1) AS "asking every tile, s"
FROM scales ORDER BY n;
