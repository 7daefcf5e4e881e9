-- Times every way of locating the table points, compares the answers and drops the table.
--
-- PostGIS gets the same points in the same order, already as geometry. Neither their index
-- nor choosing one zone for a point that several cover is on its clock.
\warn :map_name: locating :points
CREATE TABLE geometries AS SELECT id, pt::geometry AS geom FROM points;
CREATE TABLE sample AS SELECT * FROM geometries LIMIT :sample_count;
CREATE INDEX points_index ON geometries USING gist (geom);
CREATE TABLE arrays (pts point[]);
ALTER TABLE arrays ALTER pts SET STORAGE plain;
INSERT INTO arrays SELECT array_agg(pt ORDER BY id) FROM points GROUP BY (id - 1) / 500;
VACUUM ANALYZE points, geometries, sample, arrays;
SELECT count(locate(m.map, p.pt)) AS located FROM points p, maps m \gset

-- The queries take turns, so that a busy moment on the machine slows them all alike.
-- A left join fixes which side drives the loop.
WITH runs AS MATERIALIZED (
    SELECT seconds('SELECT count(do_nothing(m.map, p.pt)) FROM points p, maps m') AS floor,
           seconds('SELECT count(locate(m.map, p.pt)) FROM points p, maps m') AS ptloc,
           seconds('SELECT count(locate((SELECT map FROM maps), pt)) FROM points') AS subquery,
           seconds('SELECT count(locate_many(m.map, a.pts)) FROM arrays a, maps m') AS many,
           seconds(with_plan('sample', 'pieces_index',
               'SELECT count(z.id)
                FROM sample p LEFT JOIN pieces z ON ST_Intersects(z.geom, p.geom)')) AS on_pieces,
           seconds(with_plan('pieces', 'points_index',
               'SELECT count(p.id)
                FROM pieces z LEFT JOIN geometries p
                     ON ST_Intersects(z.geom, p.geom)')) AS on_points
    FROM generate_series(1, :query_runs)
)
SELECT array_agg(floor * 1e9 / :point_count) AS floor,
       array_agg(ptloc * 1e9 / :point_count) AS ptloc,
       array_agg(subquery * 1e9 / :point_count) AS subquery,
       array_agg(many * 1e9 / :point_count) AS many,
       array_agg(on_pieces * 1e9 / :sample_count) AS on_pieces,
       array_agg(on_points * 1e9 / :point_count) AS on_points
FROM runs \gset

CREATE TABLE answers AS
SELECT pt, locate((SELECT map FROM maps), pt) AS ptloc, postgis
FROM points
LEFT JOIN (SELECT p.id, min(z.id) AS postgis
           FROM pieces z LEFT JOIN geometries p ON ST_Intersects(z.geom, p.geom)
           GROUP BY p.id) AS joined USING (id);

-- The pieces are not the zones: ST_MakeValid reshapes invalid ones and ST_Subdivide rounds
-- its cuts. So the referee decides each dispute, and only those it gives to ptloc are excused.
WITH disputes AS (
    SELECT * FROM answers WHERE ptloc IS DISTINCT FROM postgis
), excused AS (
    SELECT EXISTS (SELECT FROM zones WHERE id IN (ptloc, postgis) AND NOT valid) AS by_repair
    FROM (SELECT * FROM disputes LIMIT :max_disputes) AS heard
    WHERE ptloc IS NOT DISTINCT FROM (referee(pt::geometry))[1]
)
INSERT INTO queries (map_name, points, floor, ptloc, subquery, many, on_pieces, on_points,
                     located, disputed, by_repair, by_rounding)
SELECT :'map_name', :'points', :'floor', :'ptloc', :'subquery', :'many', :'on_pieces', :'on_points',
       :located, (SELECT count(*) FROM disputes),
       count(*) FILTER (WHERE by_repair), count(*) FILTER (WHERE NOT by_repair)
FROM excused;

DROP TABLE points, geometries, sample, arrays, answers;
