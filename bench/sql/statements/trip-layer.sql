-- Keeps the map :map_name in the schema trips, with its pieces.
\ir ../load.sql
\ir ../repair.sql
SELECT format('CREATE TABLE trips.%s AS SELECT id, geom FROM zones', :'map_name'),
       format('CREATE TABLE trips.%s_pieces AS SELECT id, ST_Subdivide(geom, 64) AS geom FROM repaired', :'map_name'),
       format('CREATE INDEX ON trips.%s USING gist (geom)', :'map_name'),
       format('CREATE INDEX ON trips.%s USING ptloc (geom)', :'map_name') \gexec
