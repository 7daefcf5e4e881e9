-- Fills zones with the world's countries and their territorial waters, from GeoJSON.
\lo_import build/data/borders.json
CREATE TABLE source AS SELECT * FROM ptloc_features(lo_get(:LASTOID));
INSERT INTO zones SELECT n, ST_GeomFromEWKB(shape) FROM source;
