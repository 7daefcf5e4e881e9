-- One turn of each rival at counting by zone, without an index and with nothing cached.
\set job 'count, cold'
\set rival ptloc
\set query :counted
\ir cold.sql
\set rival 'one core'
SELECT on_cores(1, :'counted') AS query \gset
\ir cold.sql
\set rival 'two cores'
SELECT on_cores(2, :'counted') AS query \gset
\ir cold.sql
INSERT INTO times (layer, job, rival, seconds) VALUES (:'map_name', :'job', 'ptloc_agg', seconds(on_cores(1, 'SELECT pg_column_size(ptloc_agg(geom, id)) FROM zones')));
\if :has_geopandas
    \copy geopandas FROM PROGRAM '"$PYTHON" bench/sjoin.py build/bench/zones.tsv build/bench/points.tsv'
\endif
