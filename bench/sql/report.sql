-- Prints the benchmark's results, then fails if an answer or a cell count was wrong.
\ir versions.sql
\echo
\echo 'Each time is a median, with half of its range. Each ratio is the median of those of the runs.'
\echo
\echo 'Nanoseconds a point in SQL, over' :point_count 'points and' :query_runs 'runs.'
\echo 'locate and the floor take the map from a join, and "subquery" from a scalar subquery.'
\echo 'PostGIS joins them to ST_Subdivide pieces through a ready GiST index on either side;'
\echo 'with the index on the pieces it is timed on the first' :sample_count 'points.'
\echo
SELECT map_name AS map, points, shown(floor) AS floor, shown(ptloc) AS locate,
       shown(subquery) AS subquery, shown(many) AS locate_many,
       shown(on_pieces) AS "GiST on pieces", shown(on_points) AS "GiST on points",
       ratio(ptloc, floor) AS "locate/floor",
       least(ratio(on_pieces, ptloc), ratio(on_points, ptloc)) AS "PostGIS/locate",
       least(ratio(on_pieces, subquery), ratio(on_points, subquery)) AS "PostGIS/subquery"
FROM queries ORDER BY n;

\echo 'Nanoseconds a point as a library. The ratios are to the faster of GEOS and S2.'
\echo
SELECT map_name AS map, (ARRAY['towns', 'uniform'])[file] AS points,
       shown(one) AS "one by one", shown(batch, 1) AS batch, shown(avx2, 1) AS "AVX2",
       shown(portable, 1) AS portable, shown(geos) AS "GEOS", shown(s2) AS "S2",
       least(ratio(geos, one), ratio(s2, one)) AS "peer/one",
       least(ratio(geos, batch), ratio(s2, batch)) AS "peer/batch"
FROM (SELECT map_name, file, min(n) AS n,
             array_agg(ns ORDER BY n) FILTER (WHERE engine = 'ptloc') AS one,
             array_agg(ns ORDER BY n) FILTER (WHERE engine = 'batch') AS batch,
             array_agg(ns ORDER BY n) FILTER (WHERE engine = 'batch, AVX2') AS avx2,
             array_agg(ns ORDER BY n) FILTER (WHERE engine = 'batch, portable') AS portable,
             array_agg(ns ORDER BY n) FILTER (WHERE engine = 'GEOS') AS geos,
             array_agg(ns ORDER BY n) FILTER (WHERE engine = 'S2') AS s2
      FROM library GROUP BY map_name, file) AS engines
ORDER BY n;

\echo 'The libraries built once, and their most answers that differ from those of ptloc.'
\echo 'S2 has great-circle edges, so some of its answers should.'
\echo
SELECT map_name AS map, engine, round(max(build_seconds)::numeric, 2) AS "build s",
       round(max(bytes) / 1e6, 1) AS "MB", max(differences) AS differences
FROM library WHERE engine NOT LIKE 'batch%' GROUP BY map_name, engine ORDER BY min(n);

\echo 'Seconds to build, over' :build_runs 'runs. ptloc includes its index, and "stored" also writes'
\echo 'the map to a table. ST_Subdivide and the arrangement of CGAL have no index and store nothing.'
\echo
SELECT map_name AS map, shown(ptloc, 2) AS ptloc, shown(stored, 2) AS stored,
       shown(subdivide, 2) AS "ST_Subdivide", shown(cgal, 2) AS "CGAL",
       ratio(subdivide, ptloc) AS "ST_Subdivide/ptloc", ratio(cgal, ptloc) AS "CGAL/ptloc",
       round((info->'bytes')::numeric / 1e6, 1) AS "MB in memory",
       round((info->'bytes')::numeric / (info->'edges')::numeric, 1) AS "bytes an edge",
       round(stored_bytes / (info->'edges')::numeric, 1) AS "stored"
FROM builds ORDER BY n;

\echo 'Vertices / edges / faces.'
\echo
SELECT map_name AS map, ptloc_cells AS ptloc, cgal_cells AS "CGAL" FROM builds ORDER BY n;

\echo 'Answers, against the lowest id of the join. Where they differ, the original geometries'
\echo 'show whether the repair of an invalid zone, rounding in PostGIS, or ptloc is at fault.'
\echo
SELECT map_name AS map, points, located AS "in a zone", :point_count - disputed AS equal,
       by_repair AS repair, by_rounding AS rounding, disputed - by_repair - by_rounding AS ptloc
FROM queries ORDER BY n;

DO $$
BEGIN
    IF EXISTS (SELECT FROM builds WHERE ptloc_cells IS DISTINCT FROM cgal_cells) THEN
        RAISE 'the cell counts of ptloc and CGAL differ';
    END IF;
    IF EXISTS (SELECT FROM queries WHERE disputed > by_repair + by_rounding) THEN
        RAISE 'ptloc gave wrong answers';
    END IF;
    IF EXISTS (SELECT FROM library WHERE engine <> 'S2' AND differences > 0) THEN
        RAISE 'a batch path or GEOS disagrees with ptloc';
    END IF;
END $$;
