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
\copy contests (measure, ptloc, gist) FROM PROGRAM 'bench/index-clients.sh' (FORMAT csv, DELIMITER '|')
DO $$ BEGIN ASSERT ptloc_verify_tracked('with_ptloc') AND ptloc_verify_tracked('appended_ptloc'); END $$;
