-- ptloc_covers, and its joins. Nothing here needs PostGIS.
\set ECHO none
\getenv folder PG_ABS_SRCDIR
\set plans :folder /sql/include/plans.sql
\i :plans
\set ECHO all

-- A shape holds its boundary, and a polygon what an odd number of its rings enclose.
SELECT shape, pt, ptloc_covers(shape, pt) FROM (VALUES
    ('POLYGON((0 0,4 0,0 4))', 'POINT(1 1)'), ('POLYGON((0 0,4 0,0 4))', 'POINT(2 2)'), ('POLYGON((0 0,4 0,0 4))', 'POINT(2 2.000000000000001)'),
    ('POLYGON((0 0,9 0,0 9),(1 1,5 1,1 5))', 'POINT(2 2)'), ('POLYGON((0 0,4 0,0 4,0 0,4 0,0 4))', 'POINT(1 1)'),
    ('LINESTRING(0 0,3 1)', 'POINT(1 1/3)'), ('LINESTRING(0 0,3 1)', 'POINT(1 0.3333333333333333)'), ('RAY(0 0,1 1)', 'POINT(1e300 1e300)'),
    ('POLYGON EMPTY', 'POINT(1 1)'), ('POINT(1 1)', 'POINT EMPTY'), ('POINT(1 1)', NULL), (NULL, 'POINT(1 1)')) AS cases (shape, pt);

-- Any type of shape and of point, a bare literal, and parameters without types.
SELECT ptloc_covers(circle '<(0,0),5>', 3, 4) AS circle, ptloc_covers(box '(0,0),(2,2)', 1.5::numeric, '2') AS box,
       ptloc_covers('POLYGON((0 0,4 0,0 4))', point(1, 1)) AS literal, ptloc_covers(polygon '(0,0),(4,0),(0,4)', '(1,1)') AS polygon,
       ptloc_covers('\x0101000000000000000000f03f000000000000f03f'::bytea, '{"type": "Point", "coordinates": [1, 1]}'::jsonb) AS wkb,
       ptloc_covers(line '{1,-3,0}', '(1,1/3)'::exact_point) AS line, ptloc_covers(box '(0,0),(2,2)', 'NaN', 1) AS nan;
PREPARE two AS SELECT ptloc_covers($1, $2);
PREPARE three AS SELECT ptloc_covers($1, $2, $3);
EXECUTE two('POLYGON((0 0,4 0,0 4))', 'POINT(1 1)');
EXECUTE three('POLYGON((0 0,4 0,0 4))', 3, 3);
SELECT try(format('ptloc_covers(%s)', arguments)) FROM unnest(ARRAY[
    $$'POLYGON((0 0', 1, 1$$, $$'POINT(1 1)', 'LINESTRING(0 0,1 1)'$$, $$'SRID=4326;POINT(1 1)', 'SRID=3857;POINT(1 1)'$$, $$7, 1, 1$$]) AS arguments;

-- An oracle in whole numbers. The points lie on the edges of random rings, as nearly as doubles allow.
CREATE FUNCTION pg_temp.whole(value float8) RETURNS numeric LANGUAGE sql
RETURN (SELECT CASE WHEN value = 0 THEN 0 ELSE sign(value)::int * ((bits & 4503599627370495) + 4503599627370496) * 2::numeric ^ ((bits >> 52 & 2047) - 900) END
        FROM (SELECT ('x' || encode(float8send(value), 'hex'))::bit(64)::bigint AS bits) AS b);
SELECT setseed(0.29);
CREATE TABLE corners AS
SELECT id, n, floor(random() * 9) * 0.1::float8 AS x, floor(random() * 9) * 0.3::float8 AS y FROM generate_series(1, 20) AS id, generate_series(0, 6) AS n;
CREATE TABLE rings AS SELECT id, string_agg(point(x, y)::text, ',' ORDER BY n)::polygon AS shape FROM corners GROUP BY id;
CREATE TABLE edges AS SELECT a.id, a.x AS ax, a.y AS ay, b.x AS bx, b.y AS by FROM corners a JOIN corners b ON b.id = a.id AND b.n = (a.n + 1) % 7;
CREATE TABLE spots AS SELECT row_number() OVER () AS n, ax + t * (bx - ax) AS x, ay + t * (by - ay) AS y FROM edges, unnest('{0,0.3,0.5}'::float8[]) AS t;
CREATE TABLE truth AS
WITH e AS MATERIALIZED (SELECT id, pg_temp.whole(ax) AS ax, pg_temp.whole(ay) AS ay, pg_temp.whole(bx) AS bx, pg_temp.whole(by) AS by FROM edges),
     s AS MATERIALIZED (SELECT n, pg_temp.whole(x) AS x, pg_temp.whole(y) AS y FROM spots)
SELECT id, n FROM e, s, LATERAL (SELECT (bx - ax) * (y - ay) - (x - ax) * (by - ay) AS side) AS d
WHERE y BETWEEN SYMMETRIC ay AND by GROUP BY id, n
HAVING bool_or(side = 0 AND x BETWEEN SYMMETRIC ax AND bx) OR count(*) FILTER (WHERE (ay > y) <> (by > y) AND (side > 0) = (by > ay)) % 2 = 1;
CREATE VIEW mistakes AS
SELECT count(*) > 1000 AS has_many_pairs, count(*) FILTER (WHERE t IS NULL OR j IS NULL) AS mistakes
FROM truth t FULL JOIN (SELECT id, n FROM rings JOIN spots ON ptloc_covers(shape, x, y)) AS j USING (id, n);
ANALYZE rings, spots;
SET ptloc.enable_joins = off;
SELECT *, ARRAY(SELECT pg_temp.nodes('TABLE mistakes')) FROM mistakes;
RESET ptloc.enable_joins;
SELECT *, ARRAY(SELECT pg_temp.nodes('TABLE mistakes')) FROM mistakes;
SET ptloc.debug_tile_corners = 8;
CREATE INDEX ON rings USING ptloc (shape);
SET seq_page_cost = 0;
SELECT *, ARRAY(SELECT pg_temp.nodes('TABLE mistakes')) FROM mistakes;
RESET seq_page_cost;
RESET ptloc.debug_tile_corners;

-- Curves, fractions and rays are left to the function, within their boxes. What cannot be read fails as it would.
CREATE TABLE oddities (id int, shape text);
INSERT INTO oddities VALUES (1, 'CURVEPOLYGON(CIRCULARSTRING(0 0,1 0,0 0))'), (2, 'POLYGON((0 0,1/3 0,0 7/3))'), (3, 'RAY(0 0,0 1)'), (4, NULL), (5, 'POINT EMPTY');
CREATE TABLE lattice AS SELECT point(x / 6.0, y / 2.0) AS pt FROM generate_series(-2, 7) AS x, generate_series(-1, 5) AS y;
ANALYZE oddities, lattice;
SELECT pg_temp.agreed('SELECT id, pt FROM oddities JOIN lattice ON ptloc_covers(shape, pt)');
INSERT INTO oddities VALUES (6, 'POLYGON((0 0');
SELECT pg_temp.agreed('SELECT id, pt FROM oddities JOIN lattice ON ptloc_covers(shape, pt)');
SELECT pg_temp.agreed('SELECT id, pt FROM oddities JOIN lattice ON ptloc_covers(shape, pt) AND id < pt[1] + 3');

-- An index on another surface is passed over, since the function knows only the plane.
CREATE TABLE belts AS SELECT box(point(170, n), point(190, n + 1)) AS shape FROM generate_series(0, 79) AS n;
CREATE INDEX ON belts USING ptloc (shape) WITH (surface = cylinder);
SELECT pg_temp.agreed('SELECT FROM belts WHERE ptloc_covers(shape, -175, 0.5)');

DROP VIEW mistakes;
DROP TABLE corners, rings, edges, spots, truth, oddities, lattice, belts;
