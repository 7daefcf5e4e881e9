-- The demo's tables, as a user of PostGIS has them: provinces, towns, and a million pings near the towns.
\set ON_ERROR_STOP on
\echo 'Loading provinces and towns'
CREATE EXTENSION postgis;

CREATE TABLE provinces (id int PRIMARY KEY, name text, country text, geom bytea);
\copy provinces FROM 'build/data/provinces.csv' (FORMAT csv, ENCODING 'UTF8')
ALTER TABLE provinces ALTER geom TYPE geometry USING ST_GeomFromWKB(geom, 4326);

CREATE TEMP TABLE gazetteer (name text, y float8, x float8, country_code text, population int);
\copy gazetteer FROM 'build/data/towns.tsv' (ENCODING 'UTF8')
CREATE TABLE towns AS SELECT name, point(x, y) AS pt, country_code, population FROM gazetteer;
DROP TABLE gazetteer;

-- Each ping is a random town moved by up to 0.05 degrees each way.
SET seed = 0;
CREATE TABLE pings AS
WITH list AS MATERIALIZED (SELECT array_agg(pt) AS pts, count(*) AS n FROM towns)
SELECT id, ST_SetSRID(pt::geometry, 4326) AS geom
FROM (SELECT id, (SELECT pts FROM list)[1 + floor(random() * (SELECT n FROM list))] + point(random() / 10 - 0.05, random() / 10 - 0.05) AS pt
      FROM generate_series(1, 1000000) AS id) AS moved;

CREATE INDEX ON provinces USING gist (geom);
CREATE INDEX ON pings USING gist (geom);
VACUUM ANALYZE provinces, towns, pings;
