-- The curves and points of the benchmark of conics, its tables, and how ptloc is timed.

-- Haran's random conics, on integers: a fifth are segments, and the others circles and upright
-- ellipses in equal shares. (a, b, c, d) are a segment's ends, or else a centre and two radii.
SELECT setseed(0.75) \gset
CREATE TABLE curves AS
SELECT id, kind, a, b, c, d,
       format('%s(%s %s, %s %s)', replace(kind, 'segment', 'linestring'), a, b, c, d) AS shape
FROM (SELECT id, floor(random() * 1001)::int AS a, floor(random() * 1001)::int AS b,
             floor(random() * 1001)::int AS x, floor(random() * 1001)::int AS y,
             1 + floor(random() * 250)::int AS rx, 1 + floor(random() * 250)::int AS ry
      FROM generate_series(1, 1000) AS id) AS drawn,
     LATERAL (SELECT 'segment', x, y WHERE id % 5 = 0
              UNION ALL SELECT 'ellipse', rx, rx WHERE id % 5 IN (1, 2)
              UNION ALL SELECT 'ellipse', rx, ry WHERE id % 5 IN (3, 4)) AS chosen(kind, c, d);

CREATE TABLE points AS
SELECT point(1000 * random(), 1000 * random()) AS pt FROM generate_series(1, 200000);
COPY (SELECT pt[0], pt[1] FROM points) TO STDOUT \g build/bench/points.tsv

CREATE TABLE indexed (map subdivision);
CREATE TABLE measured (curve_count int, method text, build_seconds float8, info jsonb,
                       query_ns float8);
CREATE TABLE cgal (curve_count int, strategy text, query_ns float8, build_seconds float8,
                   vertices int, edges int, faces int);

-- The build runs from the shapes' text to the packed value, with its index.
CREATE FUNCTION measure(curve_count int, method text, OUT build_seconds float8, OUT info jsonb,
                        OUT query_ns float8)
LANGUAGE plpgsql AS $$
DECLARE
    build text := format('SELECT ptloc_agg(shape, id, %L::jsonb) FROM curves WHERE id <= %s',
                         jsonb_build_object('method', method), curve_count);
    query text := 'SELECT count(locate((SELECT map FROM indexed), pt)) FROM points';
BEGIN
    build_seconds := (SELECT median(array_agg(seconds(build))) FROM generate_series(1, 5));
    TRUNCATE indexed;
    EXECUTE 'INSERT INTO indexed ' || build;
    info := (SELECT ptloc_info(map) FROM indexed);
    query_ns := (SELECT median(array_agg(seconds(query))) FROM generate_series(1, 3))
                * 1e9 / (SELECT count(*) FROM points);
END $$;
