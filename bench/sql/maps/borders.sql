-- Fills zones with the world's countries and their territorial waters, from GeoJSON.
\set document `cat build/data/borders.json`
INSERT INTO zones
SELECT id, ST_SetSRID(ST_GeomFromGeoJSON(geometry::text), 0)
FROM ROWS FROM (json_to_recordset(:'document'::json->'features') AS (geometry json))
     WITH ORDINALITY AS feature(geometry, id);
\unset document
