-- Each question under each plan. In a statement of PostGIS's, %s is the size of the pieces.
CREATE TABLE plans (question text, asked int, rival text, statement text, n serial);

INSERT INTO plans (question, asked, rival, statement) VALUES
('nearby', 50000, 'map', 'SELECT count(*), sum(distance) FROM points, locate_nearby((SELECT map FROM maps), geom, 0.1)'),
('nearby', 50000, 'tracked', $$SELECT count(*), sum(distance) FROM points, locate_nearby_in('zones', geom, 0.1)$$),
('nearby', 50000, 'floor: two rows for each point', 'SELECT count(*), sum(i) FROM points, generate_series(n, n + 1) AS i'),
('margin', 50000, 'map', 'SELECT sum(locate_margin((SELECT map FROM maps), geom)) FROM points'),
('margin', 50000, 'tracked', $$SELECT sum(locate_margin_in('zones', geom)) FROM points$$),
('along', 10000, 'map', 'SELECT count(*), sum(length) FROM tracks, locate_along((SELECT map FROM maps), geom)'),
('along', 10000, 'tracked', $$SELECT count(*), sum(length) FROM tracks, locate_along_in('zones', geom)$$),
('points in a zone', (SELECT count(*) FROM chosen), 'map',
 'SELECT sum((SELECT count(*) FROM bounds b, pings WHERE b.id = c.id AND pt <@ bounds
                                                     AND locate((SELECT map FROM maps), pt) = b.id)) FROM chosen c');

INSERT INTO plans (question, asked, rival, statement)
SELECT question, (SELECT min(asked) FROM plans WHERE question = p.question), format('%s, pieces of %s', plan, size),
       format(statement, size)
FROM (VALUES
('nearby', 'GiST on pieces',
 'SELECT count(*), sum(distance) FROM points p,
  LATERAL (SELECT min(ST_Distance(z.geom, p.geom)) AS distance FROM pieces_%s z
           WHERE ST_DWithin(z.geom, p.geom, 0.1) GROUP BY id) AS near'),
('nearby', 'GiST on points',
 'SELECT count(*), sum(distance)
  FROM (SELECT min(distance) AS distance FROM pieces_%s z,
        LATERAL (SELECT n, ST_Distance(z.geom, p.geom) AS distance FROM points p
                 WHERE p.geom && ST_Expand(z.geom, 0.1) OFFSET 0) AS near
        WHERE distance <= 0.1 GROUP BY n, id) AS pairs'),
('margin', 'nearest border',
 'SELECT sum((SELECT z.geom <-> p.geom FROM borders_%s z ORDER BY z.geom <-> p.geom LIMIT 1)) FROM points p'),
('along', 'GiST on pieces',
 'SELECT count(*), sum(length) FROM tracks t,
  LATERAL (SELECT ST_Length(ST_Intersection(z.geom, t.geom)) AS length FROM pieces_%s z
           WHERE ST_Intersects(z.geom, t.geom) OFFSET 0) AS parts'),
('along', 'GiST on tracks',
 'SELECT count(*), sum(length) FROM pieces_%s z,
  LATERAL (SELECT ST_Length(CASE WHEN ST_Covers(z.geom, t.geom) THEN t.geom ELSE ST_Intersection(z.geom, t.geom) END) AS length
           FROM tracks t WHERE ST_Intersects(z.geom, t.geom) OFFSET 0) AS parts'),
('points in a zone', 'GiST on points',
 'SELECT sum((SELECT count(*) FROM pieces_%s z, pings p WHERE z.id = c.id AND ST_Intersects(z.geom, p.geom))) FROM chosen c')
) AS p(question, plan, statement), unnest('{16,64,256}'::int[]) AS size;

-- The first call derives the borders that the others find cached.
SELECT round(1000 * seconds('SELECT locate_margin(map, 0, 0) FROM maps')) AS "first margin, ms";

CREATE TABLE times AS
SELECT question, rival, n, run, seconds(statement) * 1e6 / asked AS microseconds
FROM (SELECT * FROM generate_series(0, 3) AS run, plans WHERE run > 0 OR rival IN ('map', 'tracked') ORDER BY run, n) AS turns;

CREATE VIEW series AS
SELECT question, rival, n, array_agg(microseconds ORDER BY run) AS times FROM times WHERE run > 0 GROUP BY 1, 2, 3;

SELECT question, rival, shown(times, 1) AS "µs each",
       ratio(times, (SELECT times FROM series WHERE question = s.question AND rival = 'map')) AS "against the map"
FROM series s ORDER BY min(n) OVER (PARTITION BY question), n;
