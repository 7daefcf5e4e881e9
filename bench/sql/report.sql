-- Prints the benchmark's results, then fails if an answer or a cell count was wrong.
\ir versions.sql
\echo
\echo 'Nanoseconds a point, over' :point_count 'points; the median of' :query_runs 'runs.'
\echo 'PostGIS joins them to ST_Subdivide pieces through a ready GiST index on either side;'
\echo 'with the index on the pieces it is timed on the first' :sample_count 'points.'
\echo
SELECT map_name AS map, points,
       round(floor_ns) AS floor,
       round(ptloc_ns) AS ptloc,
       round(pieces_index_ns) AS "GiST on pieces",
       round(points_index_ns) AS "GiST on points",
       round((ptloc_ns / floor_ns)::numeric, 1) AS "ptloc/floor",
       round((least(pieces_index_ns, points_index_ns) / ptloc_ns)::numeric, 1) AS "PostGIS/ptloc"
FROM queries ORDER BY n;

\echo 'Seconds to build; the median of' :build_runs 'runs. ptloc includes its index and storing'
\echo 'the map; CGAL is the arrangement alone.'
\echo
SELECT map_name AS map,
       round(ptloc_seconds::numeric, 2) AS ptloc,
       round(postgis_seconds::numeric, 2) AS "ST_Subdivide, GiST",
       round(cgal_seconds::numeric, 2) AS "CGAL",
       round((cgal_seconds / ptloc_seconds)::numeric, 1) AS "CGAL/ptloc",
       round((info->'bytes')::numeric / 1e6, 1) AS "map MB",
       round((info->'bytes')::numeric / (info->'edges')::numeric) AS "bytes an edge"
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
END $$;
