-- The nearest site: the three scenarios of Kleinbort's section 6.4, and towns beside GiST.
\set site_count 65536
\set town_count 100000
\set point_count 500000
RESET search_path;
CREATE TABLE sites (scenario text, id int, pt point);
CREATE TABLE queries (scenario text, pt point);
SELECT setseed(0.125) \gset

-- The circle is the unit one, and the square lies around it.
CREATE FUNCTION in_square() RETURNS point LANGUAGE sql RETURN point(2 * random() - 1, 2 * random() - 1);
CREATE FUNCTION on_circle(n int, total int) RETURNS point LANGUAGE sql
RETURN point(cos(2 * pi() * n / total), sin(2 * pi() * n / total));

INSERT INTO sites
SELECT scenario, n, CASE WHEN n <= on_ring THEN on_circle(n, on_ring)
                         WHEN scenario = 'circle and centre' THEN point(0, 0) ELSE in_square() END
FROM (VALUES ('random', 0), ('circle and outliers', :site_count - 16),
             ('circle and centre', :site_count - 1)) AS s(scenario, on_ring),
     generate_series(1, :site_count) AS n;
INSERT INTO queries
SELECT scenario, CASE scenario WHEN 'circle and centre'
                 THEN on_circle((random() * 1e9)::int, 1e9::int) * point(sqrt(random()), 0)
                 ELSE in_square() END
FROM (SELECT DISTINCT scenario FROM sites) AS s, generate_series(1, :point_count) ORDER BY 1;

INSERT INTO sites
SELECT 'towns', row_number() OVER (), pt FROM (SELECT pt FROM towns ORDER BY random() LIMIT :town_count) AS t;
INSERT INTO queries SELECT 'towns', town_points('', :point_count);

CREATE TABLE diagram (map subdivision);
CREATE TABLE nearest (scenario text, method text, build float8, info jsonb, ptloc float8[], gist float8[]);

-- GiST is slow, so a sample measures it. Where it names another site, that one must be no nearer.
CREATE PROCEDURE measure_diagram(name text, method text) LANGUAGE plpgsql AS $$
DECLARE
    sample_count int := CASE name WHEN 'towns' THEN 20000 WHEN 'random' THEN 20000 ELSE 500 END;
    search text := 'FROM sample q, LATERAL (SELECT * FROM depots d ORDER BY d.pt <-> q.pt LIMIT 1) AS d';
    build float8;
    is_right boolean;
BEGIN
    CREATE TABLE depots AS SELECT id, pt FROM sites WHERE scenario = name;
    CREATE INDEX depots_index ON depots USING gist (pt);
    CREATE TABLE orders AS SELECT pt FROM queries WHERE scenario = name;
    CREATE TABLE sample AS SELECT pt FROM orders LIMIT sample_count;
    ANALYZE depots, orders, sample;
    TRUNCATE diagram;
    build := seconds(format('INSERT INTO diagram SELECT ptloc_voronoi_agg(pt, id, %L) FROM depots',
                            jsonb_build_object('method', method)));
    COMMIT;
    EXECUTE 'SELECT bool_and(own.pt <-> q.pt <= (d.pt <-> q.pt) + 1e-14) ' || search ||
            ', depots own WHERE own.id = locate((SELECT map FROM diagram), q.pt)' INTO is_right;
    IF is_right IS NOT TRUE THEN
        RAISE 'a site is not the nearest in % under %', name, method;
    END IF;
    INSERT INTO nearest
    SELECT name, method, build, (SELECT ptloc_info(map) FROM diagram),
           array_agg(seconds('SELECT count(locate(map, pt)) FROM orders, diagram') * 1e9 / total),
           array_agg(seconds(with_plan('sample', 'depots_index', 'SELECT count(id) ' || search)) * 1e9 / sample_count)
    FROM generate_series(1, 5), (SELECT count(*) AS total FROM orders) AS counted;
    DROP TABLE depots, orders, sample;
END $$;

\warn finding nearest sites
SELECT format('CALL measure_diagram(%L, %L)', scenario, method)
FROM unnest('{auto, ric}'::text[]) AS method, (SELECT DISTINCT scenario FROM sites) AS s \gexec

\echo
\echo 'The nearest site, in nanoseconds a point.'
\echo
SELECT scenario, method, info->'edges' AS edges, round(build::numeric, 1) AS "build s",
       round((info->'bytes')::numeric / 1e6) AS "MB", shown(ptloc) AS locate, shown(gist) AS "GiST",
       ratio(gist, ptloc) AS "GiST / locate"
FROM nearest ORDER BY method, scenario;
SELECT method, round((max(median(ptloc)) / min(median(ptloc)))::numeric, 1) AS "slowest / fastest scenario"
FROM nearest WHERE scenario <> 'towns' GROUP BY method ORDER BY method;
