-- Where PostGIS is good, on one real map, named :map_name. Both tables have GiST indexes.
\ir ../load.sql
CREATE TABLE points AS SELECT pt::geometry AS geom FROM town_points(:'map_name', 1000000) AS pt;
CREATE TABLE ten_points AS TABLE points LIMIT 10;
CREATE TABLE squares AS SELECT ST_Expand(geom, 0.1) AS geom FROM points LIMIT 2000;
CREATE TABLE sites AS SELECT row_number() OVER () AS id, ST_Expand(geom, 0.01) AS geom FROM (TABLE points LIMIT 200) AS p;
CREATE TABLE tagged AS SELECT p.geom, z.id FROM points p LEFT JOIN zones z ON ptloc_covers(z.geom, p.geom);
CREATE INDEX ON zones USING gist (geom);
CREATE INDEX ON points USING gist (geom);
CREATE INDEX ON squares USING gist (geom);
VACUUM ANALYZE;
\set counted 'SELECT z.id, count(*) FROM points p JOIN zones z ON ST_Intersects(z.geom, p.geom) GROUP BY z.id'

CALL contest(:'map_name', 'ten points, no index', 21, replace(:'counted', 'points', 'ten_points'));

CREATE INDEX ON zones USING ptloc (geom);
SELECT id AS zone FROM tagged WHERE id IS NOT NULL GROUP BY id ORDER BY abs(count(*) - 2000), id LIMIT 1 \gset
CALL contest(:'map_name', 'ten points', 21, replace(:'counted', 'points', 'ten_points'));
CALL contest(:'map_name', 'a subquery for each of 1,000 points', 3,
             'SELECT (SELECT sum(id) FROM zones z WHERE ST_Intersects(z.geom, p.geom)) FROM (TABLE points LIMIT 1000) AS p');
CALL contest(:'map_name', 'one zone', 21, replace(:'counted', 'GROUP', 'WHERE z.id = ' || :zone || ' GROUP'));
CALL contest(:'map_name', '200 small zones', 5, replace(:'counted', 'zones', 'sites'));
CALL contest(:'map_name', 'polygons', 3, replace(replace(:'counted', 'points', 'squares'), 'GROUP', 'WHERE z.valid GROUP'));
