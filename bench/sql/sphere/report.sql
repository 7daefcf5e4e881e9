-- Prints the results on the sphere, then fails if an answer was wrong.
\ir ../versions.sql
\echo
\echo 'Nanoseconds a point for PostGIS, joining geography to ST_Subdivide pieces under GiST.'
\echo
SELECT map_name AS map, pieces, test, indexed AS "GiST on",
       CASE point_count WHEN :sample_count THEN 'a sample' ELSE 'all points' END AS "over",
       round(min(ns) FILTER (WHERE points = 'towns')) AS towns,
       round(min(ns) FILTER (WHERE points = 'uniform')) AS uniform
FROM joins JOIN plans ON plan = n GROUP BY 1, 2, 3, 4, 5, n ORDER BY 1, n, 5;

\echo 'Nanoseconds a geography point in SQL.'
\echo 'locate_nearest has the points that no zone covers, and also the same map in the plane.'
\echo
SELECT map_name AS map, points, shown(locate) AS locate, round(best) AS "PostGIS",
       round(best / median(locate)) AS "PostGIS/locate",
       round(nearest) AS locate_nearest, round(nearest_in_plane) AS "in the plane"
FROM queries
JOIN (SELECT map_name, points, min(ns) AS best FROM joins GROUP BY 1, 2) AS postgis
     USING (map_name, points)
ORDER BY n;

\echo 'Nanoseconds a point as a library: ptloc from degrees, S2 from its own unit vectors.'

\echo
SELECT map_name AS map, points, shown(one) AS "one by one", shown(batch, 1) AS batch,
       shown(avx2, 1) AS "AVX2", shown(portable, 1) AS portable, shown(s2) AS "S2",
       ratio(s2, one) AS "S2/one", ratio(s2, batch) AS "S2/batch"
FROM (SELECT map_name, points, min(n) AS n,
             array_agg(ns ORDER BY n) FILTER (WHERE engine = 'ptloc') AS one,
             array_agg(ns ORDER BY n) FILTER (WHERE engine = 'batch') AS batch,
             array_agg(ns ORDER BY n) FILTER (WHERE engine = 'batch, AVX2') AS avx2,
             array_agg(ns ORDER BY n) FILTER (WHERE engine = 'batch, portable') AS portable,
             array_agg(ns ORDER BY n) FILTER (WHERE engine = 'S2') AS s2
      FROM library GROUP BY map_name, points) AS engines
ORDER BY n;

\echo 'Seconds to build. In SQL that includes an index and storing the result.'
\echo
SELECT map_name AS map, round(ptloc::numeric, 2) AS "ptloc in SQL",
       round(subdivide::numeric, 2) AS "ST_Subdivide", round(alone::numeric, 2) AS "ptloc library",
       round(s2::numeric, 2) AS "S2", info->'edges' AS edges,
       round((info->'bytes')::numeric / 1e6, 1) AS "map MB",
       round((info->'bytes')::numeric / (info->'edges')::numeric, 1) AS "bytes an edge"
FROM builds
JOIN (SELECT map_name, min(build_seconds) FILTER (WHERE engine = 'ptloc') AS alone,
             min(build_seconds) FILTER (WHERE engine = 'S2') AS s2
      FROM library GROUP BY map_name) AS libraries USING (map_name)
ORDER BY n;

\echo 'Answers. A referee decides each dispute that is more than a centimetre from an edge.'
\echo
SELECT map_name AS map, points, peer, point_count - disputed AS equal, at_edge AS "at an edge",
       peer_wrong AS "peer wrong", disputed - at_edge - peer_wrong AS "ptloc wrong"
FROM verdicts ORDER BY n;

DO $$
BEGIN
    IF EXISTS (SELECT FROM verdicts WHERE disputed > at_edge + peer_wrong) THEN
        RAISE 'ptloc gave wrong answers';
    END IF;
    IF EXISTS (SELECT FROM library WHERE engine <> 'S2' AND differences > 0) THEN
        RAISE 'a batch path disagrees with ptloc';
    END IF;
END $$;
