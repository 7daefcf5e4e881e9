-- Prints the results of bench/tracking.sh. A rebuild is the stored map's build, with storing it.
SELECT map, tiles, round(stored_bytes / 1e6) AS "map, MB", round(tiled_bytes / 1e6) AS "tiles, MB",
       round(stored::numeric, 2) AS "rebuild, s", round(tracked::numeric, 2) AS "track, s",
       round(stored_first * 1e3) AS "first answer, ms", round(tracked_first::numeric * 1e3, 1) AS "tracked, ms"
FROM builds ORDER BY n;

SELECT map, points, shown(array_agg(stored * 1e3)) AS "locate, ns", shown(array_agg(tracked * 1e3)) AS locate_in,
       round(median(array_agg(tracked / stored))::numeric, 2) AS ratio
FROM queries GROUP BY map, points ORDER BY min(n);

SELECT map, change, round(median(array_agg(seconds))::numeric * 1e3, 1) AS "ms", round(max(seconds) * 1e3) AS slowest,
       round((stored / median(array_agg(seconds)))::numeric) AS "rebuild / change",
       round(max(wal)::numeric / 1e6, 1) AS "most WAL, MB", max(changes.tiles) AS "most tiles"
FROM changes JOIN builds USING (map) GROUP BY map, change, stored ORDER BY min(changes.n);

SELECT edges, tiles, round(bytes / 1e6) AS "MB", round(seconds::numeric, 1) AS "track, s", leader AS "leader, MB",
       worker AS "a worker, MB", round(asking::numeric, 1) AS "asking every tile, s"
FROM scales ORDER BY n;
