-- Fills zones with the world's states and provinces.
CREATE TABLE source (id int, name text, country text, wkb bytea);
\copy source FROM 'build/data/provinces.csv' (FORMAT csv)
INSERT INTO zones SELECT id, ST_GeomFromWKB(wkb) FROM source;
