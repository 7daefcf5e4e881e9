-- Fills zones with the world's countries.
CREATE TABLE source (id int, name text, wkb bytea);
\copy source FROM 'build/data/countries.csv' (FORMAT csv)
INSERT INTO zones SELECT id, ST_GeomFromWKB(wkb) FROM source;
