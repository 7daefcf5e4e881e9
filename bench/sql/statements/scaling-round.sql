-- One turn of each size.
SELECT 'ptloc' AS rival, :'counted' AS query \gset
\ir cold.sql
SELECT 'ten times the points' AS rival, replace(:'counted', 'points', 'more_points') AS query \gset
\ir cold.sql
SELECT 'ten times the edges' AS rival, replace(:'counted', 'zones', 'finer_zones') AS query \gset
\ir cold.sql
