-- Compares on the map named :map_name, with a million points of each kind ten times over.
\warn :map_name
\ir ../load.sql
CREATE TABLE maps AS SELECT ptloc_agg(geom, id) AS map FROM zones;

\set points towns
CREATE UNLOGGED TABLE points AS
SELECT pt FROM generate_series(1, 10), town_points(:'map_name', 1000000) AS pt;
\ir points.sql

\set points uniform
CREATE UNLOGGED TABLE points AS SELECT pt FROM generate_series(1, 10), uniform_points(1000000) AS pt;
\ir points.sql
