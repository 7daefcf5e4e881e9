-- Measures every method, and CGAL's strategies, on the table zones and the points in use.
\warn :map_name: ptloc
INSERT INTO measured
SELECT :'map_name', position, method, variant, m.*
FROM ROWS FROM (
         unnest(ARRAY['auto', 'ric', 'kirkpatrick', 'triangulation', 'slab', 'chain', 'fusion',
                      'landmarks', 'landmarks', 'landmarks', 'landmarks', 'landmarks', 'walk', 'naive']),
         unnest(ARRAY['', '', '', '', '', '', '',
                      'vertices', 'midpoints', 'random', 'grid', 'halton', '', ''])
     ) WITH ORDINALITY AS methods(method, variant, position),
     measure(method, options_of(variant)) AS m;

\warn :map_name: CGAL
COPY (SELECT ST_X(a), ST_Y(a), ST_X(b), ST_Y(b)
      FROM zones, ST_DumpSegments(zones.geom) AS segment,
           ST_StartPoint(segment.geom) AS a, ST_EndPoint(segment.geom) AS b)
TO STDOUT \g build/bench/segments.tsv
COPY (SELECT pt[0], pt[1] FROM points ORDER BY n) TO STDOUT \g build/bench/points.tsv
\copy cgal (strategy, build_seconds, bytes, query_ns) FROM PROGRAM 'build/bench/locators build/bench/points.tsv <build/bench/segments.tsv'
UPDATE cgal SET map_name = :'map_name' WHERE map_name IS NULL;
