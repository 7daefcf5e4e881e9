-- One real map, named :map_name. Both tables have GiST indexes.
\ir ../load.sql
CREATE TABLE points AS SELECT pt::geometry AS geom FROM town_points(:'map_name', 1000000) AS pt;
CREATE TABLE some_points AS TABLE points LIMIT 10000;
CREATE TABLE ten_points AS TABLE points LIMIT 10;
CREATE TABLE squares AS SELECT ST_Expand(geom, 0.1) AS geom FROM points LIMIT 2000;
CREATE TABLE sites AS SELECT row_number() OVER () AS id, ST_Expand(geom, 0.01) AS geom FROM (TABLE points LIMIT 200) AS p;
CREATE TABLE tagged AS SELECT p.geom, z.id FROM points p LEFT JOIN zones z ON ptloc_covers(z.geom, p.geom);
CREATE INDEX ON zones USING gist (geom);
CREATE INDEX ON points USING gist (geom);
CREATE INDEX ON some_points USING gist (geom);
CREATE INDEX ON squares USING gist (geom);
VACUUM ANALYZE;
\set counted 'SELECT z.id, count(*) FROM points p JOIN zones z ON ST_Intersects(z.geom, p.geom) GROUP BY z.id'
\set floor 'SELECT z.id, count(*) FROM tagged p JOIN zones z ON z.id = p.id GROUP BY z.id'
SELECT replace(:'counted', 'JOIN', 'LEFT JOIN') AS left_counted, replace(:'floor', 'JOIN', 'LEFT JOIN') AS left_floor \gset

\set query :counted
\ir cold.sql
SELECT seconds(without_ptloc(:'counted')) AS postgis \gset
INSERT INTO results VALUES (DEFAULT, :'map_name', 'no index, cold', :cold, :postgis, (seconds_in_turns(3, :'floor'))[1]);

-- PostGIS's LEFT JOIN would take up to an hour, so it gets a hundredth of the points, and a worker for each core.
\set query :left_counted
\ir cold.sql
SET min_parallel_table_scan_size = 0;
SET max_parallel_workers_per_gather = 1;
SELECT 100 * seconds(without_ptloc(replace(:'left_counted', 'points', 'some_points'))) AS left_postgis \gset
RESET min_parallel_table_scan_size;
RESET max_parallel_workers_per_gather;
INSERT INTO results VALUES (DEFAULT, :'map_name', 'LEFT JOIN, no index, cold', :cold, :left_postgis, (seconds_in_turns(3, :'left_floor'))[1]);
CALL contest(:'map_name', 'ten points, no index', 21, replace(:'counted', 'points', 'ten_points'));

CREATE INDEX ON zones USING ptloc (geom);
\set query :counted
\ir cold.sql
INSERT INTO results VALUES (DEFAULT, :'map_name', 'index, cold', :cold, :postgis);
INSERT INTO results SELECT nextval('results_n_seq'), :'map_name', 'index, warm', times[1], :postgis, times[2]
FROM seconds_in_turns(9, :'counted', :'floor') AS times;
CALL check_answer(:'counted');

SELECT id AS zone FROM tagged WHERE id IS NOT NULL GROUP BY id ORDER BY abs(count(*) - 2000), id LIMIT 1 \gset
CALL contest(:'map_name', 'ten points', 21, replace(:'counted', 'points', 'ten_points'));
CALL contest(:'map_name', 'a subquery for each of 1,000 points', 3,
             'SELECT (SELECT sum(id) FROM zones z WHERE ST_Intersects(z.geom, p.geom)) FROM (TABLE points LIMIT 1000) AS p');
CALL contest(:'map_name', 'one zone', 21, replace(:'counted', 'GROUP', 'WHERE z.id = ' || :zone || ' GROUP'));
CALL contest(:'map_name', '200 small zones', 5, replace(:'counted', 'zones', 'sites'));
CALL contest(:'map_name', 'polygons', 3, replace(replace(:'counted', 'points', 'squares'), 'GROUP', 'WHERE z.valid GROUP'));
