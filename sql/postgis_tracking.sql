-- Tracked tables with the columns that ogr2ogr makes, held against PostGIS's own join.
\pset format unaligned
\pset tuples_only on
SET client_min_messages = warning;
CREATE SCHEMA tracked_gis;
SET search_path = tracked_gis, public;
CREATE EXTENSION postgis;
SET ptloc.debug_tile_corners = 32;

-- Discs that overlap their neighbours. The pings are off every vertex and edge.
CREATE TABLE parks (ogc_fid serial PRIMARY KEY, code varchar(8), wkb_geometry geometry(MultiPolygon, 4326));
INSERT INTO parks (code, wkb_geometry)
SELECT chr(65 + x) || y, ST_Multi(ST_Buffer(ST_Point(3 * x, 3 * y, 4326), 1.7, 4))
FROM generate_series(0, 5) AS x, generate_series(0, 5) AS y;
CREATE TABLE pings AS
SELECT lon, lat, ST_Point(lon, lat, 4326) AS geom
FROM generate_series(-2.013, 17, 0.37) AS lon, generate_series(-2.007, 17, 0.41) AS lat;

-- The forms of a point that agree with the join on every ping.
CREATE VIEW agreeing AS
SELECT bool_and(locate_in('parks', geom) IS NOT DISTINCT FROM ids[1]) AS geometry,
       bool_and(locate_in('parks', lon, lat) IS NOT DISTINCT FROM ids[1]) AS numerics,
       bool_and(locate_in('parks', ST_AsBinary(geom)) IS NOT DISTINCT FROM ids[1]) AS wkb,
       bool_and(locate_all_in('parks', geom) = ids) AS all_zones,
       count(DISTINCT cardinality(ids)) >= 3 AS none_one_and_several,
       ptloc_verify_tracked('parks') AS sound
FROM pings, LATERAL (SELECT ARRAY(SELECT ogc_fid::bigint FROM parks WHERE ST_Covers(wkb_geometry, geom) ORDER BY 1)) AS j (ids);

SELECT ptloc_track('parks', 'wkb_geometry', 'ogc_fid');
SELECT tiles > 8, edges = 36 * 16 FROM ptloc_tracked WHERE source = 'parks'::regclass;
TABLE agreeing;
UPDATE parks SET wkb_geometry = ST_Translate(wkb_geometry, 0.9, -0.3) WHERE ogc_fid % 3 = 0;
DELETE FROM parks WHERE ogc_fid % 7 = 0;
INSERT INTO parks (code, wkb_geometry) VALUES ('none', NULL), ('empty', 'SRID=4326;MULTIPOLYGON EMPTY');
TABLE agreeing;

-- A point in another reference system is refused, as it is on a stored map.
\set VERBOSITY sqlstate
SELECT locate_in('parks', ST_Point(1, 1, 3857));
SELECT locate((SELECT ptloc_agg(wkb_geometry, ogc_fid) FROM parks), ST_Point(1, 1, 3857));
\set VERBOSITY default

-- The companion reads points in place.
CREATE EXTENSION ptloc_postgis;
CREATE VIEW in_place AS SELECT sum(locate_in('parks', geom)) = sum(locate_in('parks', lon, lat)) FROM pings;
TABLE in_place;

-- Geography: discs across the date line and on both poles, with labels.
CREATE TABLE seas (name text, geog geography);
INSERT INTO seas
SELECT name, ST_Buffer(ST_Point(lon, lat, 4326)::geography, 400000)
FROM (VALUES ('date line', 180, 0), ('north', 0, 89), ('south', 90, -89), ('gulf', 0, 0)) AS v (name, lon, lat);
SELECT ptloc_track('seas', 'geog', 'name');
SELECT lon, lat, locate_label_in('seas', spot), (SELECT name FROM seas WHERE ST_Covers(geog, spot))
FROM (VALUES (179, 1), (-179, -1), (170, 89), (-100, -89), (1, 1), (90, 0)) AS v (lon, lat),
     LATERAL (SELECT ST_Point(lon, lat, 4326)::geography) AS s (spot);

DROP SCHEMA tracked_gis CASCADE;
