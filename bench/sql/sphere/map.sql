-- Benchmarks the map named :map_name on the sphere, with both kinds of points, and judges
-- the disputes.
\warn :map_name: building
\ir ../load.sql
\ir ../repair.sql

CREATE TABLE geographies AS SELECT id, geom::geography AS geog FROM zones;
CREATE TABLE polygons AS SELECT id, (ST_Dump(geom)).geom::geography AS geog FROM zones;
COPY (SELECT id, encode(ST_AsBinary(geog), 'hex') FROM polygons ORDER BY id)
TO STDOUT \g build/bench/polygons.tsv

-- PostGIS can subdivide only in the plane, which bends long edges. That is in its favour here.
SELECT seconds('CREATE TABLE maps AS SELECT ptloc_agg(geog, id) AS map FROM geographies') AS built,
       seconds('CREATE TABLE pieces_128 AS
                SELECT id, ST_Subdivide(geom, 128)::geography AS geog FROM repaired')
       + seconds('CREATE TABLE pieces_32 AS
                  SELECT id, ST_Subdivide(geog::geometry, 32)::geography AS geog FROM pieces_128;
                  CREATE INDEX pieces_32_index ON pieces_32 USING gist (geog)') AS subdivided \gset
INSERT INTO builds (map_name, info, ptloc, subdivide)
SELECT :'map_name', ptloc_info(map), :built, :subdivided FROM maps;
CREATE TABLE flat_maps AS SELECT ptloc_agg(geom, id) AS map FROM zones;
VACUUM ANALYZE maps, flat_maps, polygons, pieces_32, pieces_128;

CREATE TABLE disputes (points text, peer text, pt point, ptloc bigint);

\set points towns
\set point_count :town_count
CREATE TABLE points AS
SELECT id::int, pt::geometry::geography AS geog
FROM town_points(:'map_name', :point_count) WITH ORDINALITY AS p(pt, id);
\ir points.sql

\set points uniform
\set point_count :uniform_count
CREATE TABLE points AS
SELECT id::int, pt::geometry::geography AS geog
FROM uniform_points(:point_count) WITH ORDINALITY AS p(pt, id);
\ir points.sql

\warn :map_name: judging
WITH heard AS (
    SELECT * FROM disputes LIMIT :max_disputes
), judged AS (
    SELECT DISTINCT ON (pt[0], pt[1]) * FROM sphere_referee(ARRAY(SELECT pt FROM heard))
)
UPDATE verdicts v
SET (at_edge, peer_wrong) = (
    SELECT count(*) FILTER (WHERE is_at_edge),
           count(*) FILTER (WHERE NOT is_at_edge AND ptloc IS NOT DISTINCT FROM zone)
    FROM heard JOIN judged ON heard.pt ~= judged.pt
    WHERE (heard.points, heard.peer) = (v.points, v.peer))
WHERE map_name = :'map_name';
