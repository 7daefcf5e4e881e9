-- Holds the table tagged against PostGIS's answers in :zones, whose SRID is :srid. A point in no zone takes the nearest within :distance.
SET ptloc.enable_joins = off;
CREATE TEMP TABLE placed AS
SELECT n, id, CASE WHEN :srid = 4326 OR abs(lon - 9) < 30 THEN ST_Transform(ST_Point(lon, lat, 4326), :srid) END AS geom FROM tagged;
CREATE INDEX ON placed USING gist (geom);
ANALYZE placed, :zones;
CREATE TEMP TABLE holders AS
SELECT n, min(fid) AS id, bool_and(is_valid) AS is_valid
FROM (SELECT fid, geom, ST_IsValid(geom, 0) AS is_valid FROM :zones OFFSET 0) AS z,
     LATERAL (SELECT n FROM placed p WHERE ST_Intersects(z.geom, p.geom) OFFSET 0) AS p
GROUP BY n;
CREATE TEMP TABLE judged AS
SELECT p.id AS ours, h.id IS NULL AS is_outside,
       coalesce(h.id, (SELECT fid FROM :zones z WHERE :distance > 0 AND ST_DWithin(z.geom, p.geom, :distance)
                       ORDER BY round(ST_Distance(z.geom, p.geom)::numeric, 6), fid LIMIT 1)) AS theirs
FROM placed p LEFT JOIN holders h USING (n) WHERE is_valid IS NOT false;
SELECT :'zones' AS zones, count(*) AS compared, count(ours) AS tagged, count(ours) FILTER (WHERE is_outside) AS "by distance",
       count(*) FILTER (WHERE ours IS DISTINCT FROM theirs) AS differ
FROM judged;
DO $$ BEGIN ASSERT NOT EXISTS (SELECT FROM judged WHERE ours IS DISTINCT FROM theirs), 'ptloc-tag and PostGIS differ'; END $$;
