-- Counting by provinces without an index and with nothing cached, with ten times the points, and with ten times the edges.
\warn scaling
\set map_name provinces
\ir ../load.sql
CREATE TABLE points AS SELECT pt::geometry AS geom FROM town_points('provinces', 1000000) AS pt;
CREATE TABLE more_points AS SELECT pt::geometry AS geom FROM town_points('provinces', 10000000) AS pt;
CREATE TABLE finer_zones AS SELECT id, ST_Segmentize(geom, ST_Perimeter(geom) / ST_NPoints(geom) / 9.5) AS geom FROM zones;
SELECT round(sum(ST_NPoints(geom)) / (SELECT sum(ST_NPoints(geom))::numeric FROM zones), 1) AS "times the edges" FROM finer_zones;
VACUUM ANALYZE;
\set job scaling
\set counted 'SELECT z.id, count(*) FROM points p JOIN zones z ON ST_Intersects(z.geom, p.geom) GROUP BY z.id'
\ir scaling-round.sql
\ir scaling-round.sql
\ir scaling-round.sql
