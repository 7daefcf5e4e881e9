-- Prints the results of etl.sh, then fails if an answer was wrong.
\ir ../versions.sql
\echo
\echo 'Nanoseconds a town for locate, by the type of its column; the median of' :query_runs 'runs.'
\echo '"cast" is a geometry without ptloc_postgis.'
\echo
SELECT map_name AS map, round(point_ns) AS point, round(geometry_ns) AS geometry,
       round((geometry_ns / point_ns)::numeric, 2) AS "geometry/point",
       round(cast_ns) AS "cast", round(text_ns) AS "(x,y)", round(wkt_ns) AS "WKT",
       round(geojson_ns) AS "GeoJSON", wrong
FROM point_types ORDER BY n;

\echo 'Nanoseconds for the zone nearest to a town that is in none. PostGIS orders ST_Subdivide'
\echo 'pieces by <-> under GiST. Where ptloc names'
\echo 'another zone than PostGIS, it is wrong if that zone is farther.'
\echo
SELECT map_name AS map, points AS towns, round(ptloc_ns) AS ptloc, round(postgis_ns) AS "PostGIS",
       round((postgis_ns / ptloc_ns)::numeric, 1) AS "PostGIS/ptloc",
       other_zone AS "another zone", wrong
FROM nearest ORDER BY n;

\echo 'Microseconds for the slow and the fast form of a query, on provinces.'
\echo
SELECT form, unit AS per, round(slow_ns::numeric / 1000, 2) AS slow,
       round(fast_ns::numeric / 1000, 2) AS fast,
       round((slow_ns / fast_ns)::numeric, 1) AS "slow/fast"
FROM query_forms ORDER BY n;

\echo 'ptloc_features on a GeoJSON file, as bytea. The growth of peak memory includes the file.'
\echo
SELECT round(bytes / 1e6) AS "file MB", features, round(seconds::numeric, 2) AS seconds,
       round(bytes / 1e6 / seconds) AS "MB a second", round(peak_growth / 1e6) AS "peak MB",
       round(peak_growth::numeric / bytes, 1) AS "peak/file"
FROM files ORDER BY n;

\echo 'Seconds from statement_timeout to its error, in builds of borders.'
\echo
SELECT method, round(build_seconds::numeric, 1) AS "whole build", count(delay) AS timeouts,
       round(median(array_agg(delay))::numeric, 3) AS "median delay",
       round(max(delay)::numeric, 3) AS "longest delay",
       round((array_agg(timeout_ms ORDER BY delay DESC NULLS LAST))[1] / 1e3, 1) AS "at second"
FROM timeouts GROUP BY method, build_seconds ORDER BY method;

DO $$
BEGIN
    IF EXISTS (SELECT FROM point_types WHERE wrong > 0) THEN
        RAISE 'the answers of locate depend on the type of the point';
    END IF;
    IF EXISTS (SELECT FROM nearest WHERE wrong > 0) THEN
        RAISE 'locate_nearest gave wrong answers';
    END IF;
    IF EXISTS (SELECT FROM files WHERE features_read <> features) THEN
        RAISE 'ptloc_features miscounted the features';
    END IF;
END $$;
