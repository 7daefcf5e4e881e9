-- Provinces twice, with a ptloc and with a GiST index, for the programs that bench/index-clients.sh runs.
\set map_name provinces
\ir ../load.sql
CREATE TABLE with_ptloc (id int PRIMARY KEY, geom geometry);
CREATE TABLE with_gist (LIKE with_ptloc INCLUDING ALL);
INSERT INTO with_ptloc SELECT row_number() OVER (ORDER BY id), geom FROM zones;
INSERT INTO with_gist TABLE with_ptloc;
CREATE INDEX ptloc_index ON with_ptloc USING ptloc (geom);
CREATE INDEX gist_index ON with_gist USING gist (geom);
CREATE TABLE appended_ptloc (ogc_fid serial PRIMARY KEY, geom geometry);
CREATE TABLE appended_gist (ogc_fid serial PRIMARY KEY, geom geometry);
CREATE INDEX ON appended_ptloc USING ptloc (geom);
CREATE INDEX ON appended_gist USING gist (geom);
VACUUM ANALYZE with_ptloc, with_gist;

-- They run outside any statement, whose snapshot would keep dead rows from being pruned.
\set figures `bench/index-clients.sh || echo 'a client|has failed'`
INSERT INTO contests (measure, ptloc, gist)
SELECT fields[1], fields[2]::float8, fields[3]::float8
FROM string_to_table(:'figures', E'\n') AS line, string_to_array(line, '|', '') AS fields;
DO $$ BEGIN ASSERT ptloc_verify_tracked('with_ptloc') AND ptloc_verify_tracked('appended_ptloc'); END $$;
