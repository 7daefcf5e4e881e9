-- Holds the answers against ST_Distance and ST_Intersection on the zones as they are. Repair changes an invalid
-- zone, so the points and tracks near one are left out.
CREATE INDEX ON zones USING gist (geom);
CREATE TABLE sample AS
SELECT p.*, locate(map, geom) AS winner, locate_margin(map, geom) AS margin FROM points p, maps WHERE n <= 10000;
DELETE FROM sample p USING zones z WHERE NOT valid AND ST_DWithin(z.geom, p.geom, greatest(0.1, margin) * 1.01);
CREATE TABLE sample_tracks AS
SELECT * FROM tracks t WHERE ST_IsSimple(geom) AND NOT EXISTS (SELECT FROM zones z WHERE NOT valid AND z.geom && t.geom);
ANALYZE zones, sample, sample_tracks;

CREATE TABLE errors AS
SELECT 'nearby' AS question, greatest(abs(own.distance - peer.distance), own.miss,
                                      CASE WHEN num_nulls(own.distance, peer.distance) > 0 THEN 'Infinity'::float8 END) AS error
FROM (SELECT n, id, distance, greatest(abs((closest <-> pt) - distance), ST_Distance(z.geom, closest::geometry)) AS miss
      FROM sample p, maps, locate_nearby(map, p.geom, 0.1) JOIN zones z USING (id)) AS own
FULL JOIN (SELECT n, id, ST_Distance(z.geom, p.geom) AS distance
           FROM sample p JOIN zones z ON ST_DWithin(z.geom, p.geom, 0.1)) AS peer USING (n, id)
UNION ALL
-- The answer changes at the winner's border, and at any zone that would beat it.
SELECT 'margin', abs(margin - (SELECT min(ST_Distance(ST_Boundary(z.geom), p.geom)) FROM zones z
                               WHERE z.geom && ST_Expand(p.geom, margin * 1.01) AND (id <= winner OR winner IS NULL)))
FROM sample p
UNION ALL
-- A zone gets what lies in it and in no zone before it.
SELECT 'along', abs(coalesce(own.length, 0) - coalesce(peer.length, 0))
FROM (SELECT t.n, id, sum(length) AS length FROM sample_tracks t, maps, locate_along(map, geom)
      WHERE id IS NOT NULL GROUP BY 1, 2) AS own
FULL JOIN (SELECT n, id, ST_Length(ST_Intersection(t.geom, CASE WHEN before IS NULL THEN z.geom ELSE ST_Difference(z.geom, before) END)) AS length
           FROM sample_tracks t JOIN zones z ON ST_Intersects(z.geom, t.geom),
                LATERAL (SELECT ST_Union(o.geom) AS before FROM zones o
                         WHERE o.id < z.id AND ST_Intersects(o.geom, t.geom) AND ST_Overlaps(o.geom, z.geom)) AS others
          ) AS peer USING (n, id);

SELECT question, count(*) AS compared, max(error) AS "largest error, degrees" FROM errors GROUP BY 1 ORDER BY 1;

SELECT count(*) > 0 AS is_wrong FROM errors WHERE (error <= :tolerance) IS NOT TRUE \gset
\if :is_wrong
DO $$ BEGIN RAISE 'an answer differs from PostGIS''s'; END $$;
\endif
