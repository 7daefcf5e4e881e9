-- The demo: shows a few located towns, then times a million points on one core.
\ir load.sql
\pset footer off
SET max_parallel_workers_per_gather = 0;

SELECT to_char((info->>'zones')::int, 'FM999,999') AS zones,
       to_char((info->>'edges')::int, 'FM999,999,999') AS edges
FROM maps, ptloc_info(map) AS info \gset
\echo
\echo 'The map has' :zones 'provinces and' :edges 'edges. Where are the largest towns?'
\echo

\set ECHO queries
SELECT t.name AS town, t.pt, p.name AS province, p.country
FROM towns t, maps m, provinces p
WHERE p.id = locate(m.map, t.pt)
ORDER BY t.population DESC LIMIT 6;
\set ECHO none

\echo 'And a million points near towns?'
\echo
SELECT clock_timestamp() AS start \gset
\set ECHO queries
SELECT count(*) AS points, count(locate(m.map, p.pt)) AS in_a_province
FROM pings p, maps m;
\set ECHO none
SELECT round(1000 * extract(epoch FROM clock_timestamp() - :'start')) AS ms \gset

SELECT ptloc_svg(map, point(2.35, 48.86)) FROM maps
\g (format=unaligned tuples_only) build/provinces.svg

\echo 'A picture of the map is in build/provinces.svg.'
\echo 'The million points took' :ms 'ms on one core. "make psql" opens a prompt on the same data.'
