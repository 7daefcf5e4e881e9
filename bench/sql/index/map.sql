-- One real map, named :map_name, stored and indexed. The first answers find the shared cache without it.
\ir ../load.sql
\ir connect.sql
SELECT seconds('CREATE TABLE maps AS SELECT ptloc_agg(geom, id) AS map FROM zones') AS stored \gset
\ir connect.sql
SELECT seconds('CREATE INDEX zones_ptloc ON zones USING ptloc (geom)') AS indexed \gset
CREATE TABLE near_towns AS SELECT pt FROM town_points(:'map_name', 1000000) AS pt;
CREATE TABLE uniform AS SELECT pt FROM uniform_points(1000000) AS pt;
VACUUM near_towns, uniform, zones;
\ir connect.sql
SELECT seconds('SELECT locate(map, -87.6, 41.9) FROM maps') AS stored_first \gset
\ir connect.sql
SELECT seconds($$SELECT locate_in('zones', -87.6, 41.9)$$) AS indexed_first \gset
SELECT seconds($$SELECT count(locate_in('zones', pt)) FROM near_towns$$) AS first_million \gset
INSERT INTO builds (map, tiles, bytes_a_corner, stored, indexed, stored_first, indexed_first, first_million)
SELECT :'map_name', tiles, bytes::float8 / edges, :stored, :indexed, :stored_first, :indexed_first, :first_million FROM ptloc_tracked;

DO $$
BEGIN
    ASSERT NOT EXISTS (SELECT FROM (TABLE near_towns UNION ALL TABLE uniform) AS p
                       WHERE locate_in('zones', pt) IS DISTINCT FROM locate((SELECT map FROM maps), pt)),
        'the index differs from the stored map';
END $$;
INSERT INTO queries (map, points, stored, indexed)
SELECT :'map_name', points, seconds('SELECT count(locate((SELECT map FROM maps), pt)) FROM ' || points),
       seconds($$SELECT count(locate_in('zones', pt)) FROM $$ || points)
FROM generate_series(1, 7), unnest('{near_towns,uniform}'::text[]) AS points;
