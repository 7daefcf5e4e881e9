-- Measures the classic methods on the real map named :map_name, at towns.
\warn :map_name
\ir ../load.sql
SELECT use_map(ptloc_agg(geom, id), ARRAY(SELECT town_points(:'map_name', 50000))) FROM zones \gset
SELECT measure_classic(:'map_name') \gset
