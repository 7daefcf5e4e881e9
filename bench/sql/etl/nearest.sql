-- Times locate_nearest beside PostGIS's nearest-neighbour search, on the points in no zone.
\warn :map_name: nearest zones
\ir ../repair.sql
CREATE TABLE pieces AS SELECT id, ST_Subdivide(geom, 64) AS geom FROM repaired;
CREATE INDEX pieces_index ON pieces USING gist (geom);
CREATE TABLE strays AS
SELECT pt, pt::geometry AS geom FROM points, maps WHERE locate(map, pt) IS NULL LIMIT :nearest_count;
VACUUM ANALYZE pieces, strays;

CREATE VIEW nearest_pieces AS
SELECT p.*, piece.id
FROM strays p, LATERAL (SELECT id FROM pieces z ORDER BY z.geom <-> p.geom LIMIT 1) AS piece;

-- The pieces are repaired and rounded, so where the ids differ the original rings decide.
CREATE TABLE nearest_disputes AS
SELECT (SELECT ST_Distance(ST_Boundary(z.geom), p.geom) FROM zones z WHERE z.id = ptloc)
       - (SELECT ST_Distance(ST_Boundary(z.geom), p.geom) FROM zones z WHERE z.id = p.id) AS excess
FROM nearest_pieces p, locate_nearest((SELECT map FROM maps), pt) AS ptloc
WHERE ptloc IS DISTINCT FROM p.id;

INSERT INTO nearest (map_name, points, ptloc_ns, postgis_ns, other_zone, wrong)
SELECT :'map_name', total, times[1] * 1e9 / total, times[2] * 1e9 / total,
       (SELECT count(*) FROM nearest_disputes),
       (SELECT count(*) FROM nearest_disputes WHERE (excess <= :tolerance) IS NOT TRUE)
FROM (SELECT count(*) AS total FROM strays) AS counted,
     seconds_in_turns(:query_runs,
         'SELECT count(locate_nearest((SELECT map FROM maps), pt)) FROM strays',
         with_plan('strays', 'pieces_index', 'SELECT count(id) FROM nearest_pieces')) AS times;
