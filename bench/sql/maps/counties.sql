-- Fills zones with the counties of the United States, from TopoJSON.
\lo_import build/data/counties.json
CREATE TABLE source AS SELECT * FROM ptloc_features(lo_get(:LASTOID), 'counties');
INSERT INTO zones SELECT n, ST_GeomFromEWKB(shape) FROM source;
