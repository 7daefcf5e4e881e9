-- Loads the map named :map_name with its towns, and takes the measurements that every map gets.
\warn :map_name: building
\ir ../load.sql
CREATE TABLE maps AS SELECT ptloc_agg(geom, id) AS map FROM zones;
CREATE TABLE points AS SELECT pt FROM town_points(:'map_name', :point_count) AS pt;
VACUUM ANALYZE maps, points;

\ir point-types.sql
\ir nearest.sql
