-- Countries is cut at 180 degrees, so off that line the cylinder must give the plane's answers.
-- It follows check-map.sql, and takes that file's points.
\ir ../settings.sql
SET search_path = layer, public;
CREATE TEMPORARY TABLE whole AS SELECT id, ST_GeomFromWKB(wkb) AS geom FROM source;
CREATE TEMPORARY TABLE both_ways AS
SELECT ptloc_agg(geom, id) AS plane, ptloc_agg(geom, id, '{"surface": "cylinder"}') AS cylinder FROM whole;

SELECT format('%s countries: the cylinder gives the answers of the plane at %s points off the seam%s',
              CASE WHEN bool_and(is_same) THEN 'ok' ELSE 'not ok' END, count(*),
              '; not at ' || min(pt::text) FILTER (WHERE NOT is_same))
FROM both_ways, expected, coalesce(locate_all(plane, pt) = locate_all(cylinder, pt), false) AS is_same
WHERE abs(pt[0]) < 179.999;
