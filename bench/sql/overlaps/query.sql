-- Times the table :layer, whose zones have the radius :radius. Half of the points lie in no zone.
-- PostGIS's plans cost the same for each point, so a sample measures them.
CREATE TABLE maps AS SELECT ptloc_agg(geom, id) AS map FROM :layer;
CREATE TABLE zones AS SELECT id, :shape AS geom FROM :layer JOIN centres USING (id);
CREATE TABLE points AS
SELECT n, ST_Point(10 + side * (random() - 0.5), 10 + side * (random() - 0.5)) AS geom
FROM generate_series(1, 200000) AS n, (SELECT sqrt(2) * (20 + 1.7 * :radius)) AS square(side);
CREATE TABLE sample AS SELECT * FROM points WHERE n <= 10000;
CREATE INDEX zones_index ON zones USING gist (geom);
CREATE INDEX sample_index ON sample USING gist (geom);
VACUUM ANALYZE maps, zones, points, sample;
SELECT 1 - count(locate(map, geom)) / 2e5 AS uncovered, avg(cardinality(nullif(locate_all(map, geom), '{}'))) AS depth
FROM points, maps \gset

-- OFFSET 0 fixes the order of a join. The third plan tests the zones by id, and stops at the first hit.
SELECT format('FROM sample p, LATERAL (SELECT %%s FROM zones z WHERE %s) AS s(answer)', :'covers') AS by_point,
       format('FROM (SELECT n, %%s FROM zones z, LATERAL (SELECT n FROM sample p WHERE %s OFFSET 0) AS s
                     GROUP BY n) AS s(n, answer)', :'covers') AS by_zone,
       format('FROM sample p, LATERAL (SELECT id FROM (SELECT * FROM zones z WHERE %s ORDER BY id OFFSET 0) AS z
                                       WHERE %s LIMIT 1) AS s(answer)', :'boxes_meet', :'covers') AS in_order \gset
CREATE FUNCTION nanoseconds(source text, aggregate text) RETURNS float8 LANGUAGE sql
RETURN 1e9 / 1e4 * seconds('SELECT count(answer) ' || format(source, aggregate));

INSERT INTO queries
SELECT :'layer', :uncovered, :depth,
       1e9 / 2e5 * seconds('SELECT count(locate((SELECT map FROM maps), geom)) FROM points'),
       1e9 / 2e5 * seconds('SELECT count(locate_all((SELECT map FROM maps), geom)) FROM points'),
       nanoseconds(:'by_point', 'min(id)'), nanoseconds(:'by_zone', 'min(id)'), nanoseconds(:'in_order', ''),
       nanoseconds(:'by_point', 'array_agg(id ORDER BY id)'), nanoseconds(:'by_zone', 'array_agg(id ORDER BY id)')
FROM generate_series(1, 3);

SELECT format('CREATE TABLE joined AS SELECT * ' || :'by_zone', 'array_agg(id ORDER BY id)') \gexec
DO $$
BEGIN
    ASSERT NOT EXISTS (
        SELECT FROM sample LEFT JOIN joined USING (n), maps
        WHERE locate_all(map, geom) <> coalesce(answer, '{}')::bigint[] OR locate(map, geom) IS DISTINCT FROM answer[1]),
        'an answer differs from the join''s';
END $$;
DROP TABLE maps, zones, points, sample, joined;
DROP FUNCTION nanoseconds;
