-- Fills zones with the world's countries, by their coasts, from GeoJSON.
ALTER TABLE zones DROP valid;
\lo_import build/data/land.json
INSERT INTO zones SELECT n, ST_GeomFromEWKB(shape) FROM ptloc_features(lo_get(:LASTOID));
