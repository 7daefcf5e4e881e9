-- Writes a FeatureCollection of about :megabytes MB, of polygons with :corners corners, and reads
-- it in a new backend, whose peak memory owes nothing to earlier steps.
--
-- The file is the server's own: the pages of a table would count as the backend's memory.
SELECT current_setting('data_directory') || '/features.json' AS path, feature,
       round(:megabytes * 1e6 / (length(feature) + 2)) AS features
FROM feature_text(:corners) AS feature \gset
COPY (SELECT CASE WHEN i = 1 THEN '{"type":"FeatureCollection","features":[' ELSE ',' END
             || :'feature' || CASE WHEN i = :features THEN ']}' ELSE '' END
      FROM generate_series(1, :features) AS i) TO :'path';

\connect
SELECT peak_bytes() AS peak_before FROM ptloc_features('{"type":"Feature"}') \gset
SELECT count(shape) AS features_read,
       extract(epoch FROM clock_timestamp() - statement_timestamp()) AS seconds
FROM ptloc_features(pg_read_binary_file(:'path')) \gset
INSERT INTO files (bytes, features, features_read, seconds, peak_growth)
SELECT size, :features, :features_read, :seconds, peak_bytes() - :peak_before
FROM pg_stat_file(:'path');
