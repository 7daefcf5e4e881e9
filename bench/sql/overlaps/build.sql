-- Builds the table :layer in a new connection, whose peak of memory is then the build's.
\connect
\ir ../settings.sql
SELECT seconds(format('INSERT INTO sizes SELECT pg_column_size(ptloc_agg(geom, id)) FROM %I', :'layer')) AS seconds,
       peak_megabytes() AS peak \gset
WITH size AS (DELETE FROM sizes RETURNING bytes)
INSERT INTO builds (layer, seconds, peak, bytes) SELECT :'layer', :seconds, :peak, bytes FROM size;
