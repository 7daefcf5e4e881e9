-- Times each way of building the table zones once, and repeats until there are :build_runs runs.
-- The builds take turns, as the queries do. CGAL's is its second in a process, on a warm heap.
INSERT INTO build_times (subdivide, stored, ptloc)
SELECT seconds('SELECT count(*) FROM (SELECT ST_Subdivide(geom, 64) FROM repaired) AS pieces'),
       seconds('TRUNCATE maps; INSERT INTO maps SELECT ptloc_agg(geom, id) FROM zones'),
       seconds('SELECT pg_column_size(ptloc_agg(geom, id)) FROM zones');
\copy cgal FROM PROGRAM 'set -e; runs=$(build/bench/arrangement 2 <build/bench/segments.tsv); echo "$runs" | tail -n 1'

SELECT count(*) < :build_runs AS needs_more FROM build_times \gset
\if :needs_more
    \ir measure-builds.sql
\endif
