-- Times every way of locating the table points, notes the disputes and drops the table.
--
-- Neither the index on the points nor choosing one zone for each is on PostGIS's clock.
\warn :map_name: locating :points
CREATE TABLE sample AS SELECT * FROM points LIMIT :sample_count;
CREATE INDEX points_index ON points USING gist (geog);
CREATE INDEX sample_index ON sample USING gist (geog);
CREATE TABLE answers AS
SELECT id, geog::geometry::point AS pt, locate((SELECT map FROM maps), geog) AS ptloc FROM points;
CREATE TABLE outside AS
SELECT pt FROM answers WHERE ptloc IS NULL LIMIT :sample_count;
VACUUM ANALYZE points, sample, outside;

INSERT INTO queries (map_name, points, locate, nearest, nearest_in_plane)
SELECT :'map_name', :'points',
       ARRAY(SELECT seconds('SELECT count(locate(map, geog)) FROM points, maps') * 1e9 / :point_count
             FROM generate_series(1, :query_runs)),
       nearest[1] * 1e9 / total, nearest[2] * 1e9 / total
FROM (SELECT count(*) FROM outside) AS counted(total),
     seconds_in_turns(11, 'SELECT count(locate_nearest((SELECT map FROM maps), pt)) FROM outside',
                      'SELECT count(locate_nearest((SELECT map FROM flat_maps), pt)) FROM outside') AS nearest;

INSERT INTO joins
SELECT :'map_name', :'points', n, :sample_count,
       seconds(format('SELECT count(id + zone) FROM (%s) AS pairs', join_under(plans, 'sample')))
           * 1e9 / :sample_count
FROM plans;
INSERT INTO joins
SELECT :'map_name', :'points', n, :point_count,
       seconds('CREATE UNLOGGED TABLE pairs AS ' || join_under(plans, 'points')) * 1e9 / :point_count
FROM plans WHERE n = 1;

-- The pieces are not the zones. Where they differ from ptloc, PostGIS is asked again about
-- the whole polygons, which is much slower.
CREATE TABLE doubts AS
SELECT id, pt, ptloc, pt::geometry::geography AS geog
FROM answers LEFT JOIN (SELECT id, min(zone) AS zone FROM pairs GROUP BY id) AS joined USING (id)
WHERE ptloc IS DISTINCT FROM zone;
CREATE INDEX ON doubts USING gist (geog);
ANALYZE doubts;
INSERT INTO disputes
SELECT :'points', 'PostGIS', pt, ptloc
FROM doubts
LEFT JOIN (SELECT p.id, min(z.id) AS zone
           FROM polygons z LEFT JOIN doubts p ON ST_Intersects(z.geog, p.geog)
           GROUP BY p.id) AS joined USING (id)
WHERE ptloc IS DISTINCT FROM zone;

COPY (SELECT pt[0], pt[1] FROM answers ORDER BY id) TO STDOUT \g build/bench/points.tsv
\setenv QUERY_RUNS :query_runs
\copy library (file, engine, ns, differences, build_seconds, bytes) FROM PROGRAM 'cd build/bench && ./library --sphere "$QUERY_RUNS" polygons.tsv points.tsv'
UPDATE library SET (map_name, points) = (:'map_name', :'points') WHERE map_name IS NULL;
CREATE TABLE s2 (id serial, zone int);
\copy s2 (zone) FROM 'build/bench/points.tsv.s2'
INSERT INTO disputes
SELECT :'points', 'S2', pt, ptloc FROM answers LEFT JOIN s2 USING (id)
WHERE coalesce(ptloc, 0) IS DISTINCT FROM zone;

INSERT INTO verdicts (map_name, points, peer, point_count, disputed)
SELECT :'map_name', :'points', peers.peer, :point_count,
       (SELECT count(*) FROM disputes WHERE points = :'points' AND peer = peers.peer)
FROM unnest(ARRAY['PostGIS', 'S2']) AS peers(peer);

DROP TABLE points, sample, answers, outside, pairs, doubts, s2;
