-- The methods and their options, rays, tuning, and looking inside a search.
\pset format unaligned
\set bowtie '''POLYGON((0 0,4 4,4 0,0 4,0 0))'''

-- The bow-tie's vertices are 1 (0,0), 2 (0,4), 3 (2,2), 4 (4,0) and 5 (4,4), and 6 is (5,1). Its
-- slanted edges are 1 and 3 on the left, and 4 and 5 on the right.
SELECT pt, under_every_method(map, format('locate_above(m, %L)', pt)) AS above,
       under_every_method(map, format('locate_below(m, %L)', pt)) AS below
FROM map_of(:bowtie, 'POINT(5 1)') AS map,
     unnest(ARRAY['(2,0)', '(2,2)', '(1,2)', '(1,1)', '(3,9)', '(0,2)', '(0,0)', '(4,9)', '(5,0)',
                  '(6,0)', 'POINT EMPTY']) AS pt;

-- A grid of 30 by 30 squares, which each generator and guarantee must answer on alike.
CREATE TEMP TABLE maps AS
SELECT ptloc_agg(box(point(x, y), point(x + 1, y + 1)), 30 * x + y) AS map
FROM generate_series(0, 29) AS x, generate_series(0, 29) AS y;
CREATE TEMP TABLE pings AS
SELECT point(x / 2.0, y / 2.0) AS pt FROM generate_series(-1, 61) AS x, generate_series(-1, 61) AS y;
CREATE FUNCTION pg_temp.agrees(other subdivision) RETURNS boolean LANGUAGE sql AS $$
    SELECT bool_and(locate_cell(other, pt) = locate_cell(map, pt)) AND ptloc_verify(other)
           AND other::text::subdivision = other
    FROM maps, pings
$$;

-- There are 961 vertices and 1,860 edges. A grid's count is rounded up to a square.
SELECT generator, count, ptloc_info(m)->'landmarks' AS landmarks, pg_temp.agrees(m)
FROM maps, unnest(ARRAY['vertices', 'midpoints', 'random', 'grid', 'halton']) AS generator,
     unnest(ARRAY[NULL, 1, 50]) AS count,
     ptloc_index(map, 'landmarks', jsonb_strip_nulls(jsonb_build_object('generator', generator, 'count', count))) AS m
ORDER BY 1, 2;

-- One seed gives one DAG, in which the two verifiers find the same longest path.
SELECT guarantee, pg_temp.agrees(m), info->'ply' IS NOT NULL AS has_ply,
       (info->'longest_path')::int BETWEEN log(2, 1860) AND (info->'depth')::int AS plausible,
       info->'longest_path' = first_value(info->'longest_path') OVER () AS same
FROM maps, unnest(ARRAY['depth', 'paths', 'ply', 'none']) AS guarantee,
     ptloc_index(map, 'ric', jsonb_build_object('guarantee', guarantee)) AS m, ptloc_info(m) AS info;

-- No search is longer than the index says. There are 2 * 961 + 1 triangles.
SELECT method, info->'triangles' AS triangles,
       max((SELECT count(*) FROM ptloc_explain(m, pt + point(0.013, 0.007))))
           <= coalesce(info->'longest_path', info->'depth')::int + 1 AS within
FROM maps, pings, unnest(ARRAY['ric', 'kirkpatrick']) AS method, ptloc_index(map, method) AS m,
     ptloc_info(m) AS info
GROUP BY method, info ORDER BY method;

-- Tuned on one spot, a search there makes fewer comparisons: in the trees, by a third or more.
CREATE TEMP TABLE samples AS
SELECT array_agg(point(2.5 + sin(n), 7.5 + cos(n * n))) FILTER (WHERE n % 2 = 0) AS sample,
       array_agg(point(2.5 + sin(n), 7.5 + cos(n * n))) FILTER (WHERE n % 2 = 1) AS fresh
FROM generate_series(1, 2000) AS n;
SELECT method, ptloc_info(tuned)->'sample' AS sample, pg_temp.agrees(tuned), tuned <> plain AS differs,
       ptloc_index(tuned, method) = plain AS forgets,
       (SELECT count(*) FROM unnest(fresh) AS pt, ptloc_explain(tuned, pt))
           < (SELECT count(*) FROM unnest(fresh) AS pt, ptloc_explain(plain, pt))
             * CASE method WHEN 'auto' THEN 1 ELSE 2 / 3.0 END AS fewer
FROM maps, samples, unnest(ARRAY['auto', 'ric', 'kirkpatrick']) AS method,
     ptloc_index(map, method) AS plain, ptloc_tune(plain, sample) AS tuned;

-- A sample's order does not matter, nor do NULL and non-finite points. A large one is thinned.
SELECT ptloc_tune(map_of('POINT(1 2)'), ARRAY[point(3, 4), NULL, point('NaN', 0), point(-0.0, 0.1)]);
SELECT ptloc_tune(map, '{}') = map AS untuned,
       ptloc_info(ptloc_tune(map, ARRAY(SELECT point(n, 0) FROM generate_series(1, 70000) AS n)))->'sample'
FROM maps;
SELECT ptloc_tune(ptloc_index(map, 'walk'), sample) FROM maps, samples;

-- The search for a point under one edge, from (0,0) to (4,2), step by step.
SELECT method, step, test, outcome
FROM methods, ptloc_explain(ptloc_index('LINESTRING(0 0,4 2)', method), point(3, 0.5));
SELECT count(*) AS steps FROM ptloc_explain('LINESTRING(0 0,4 2)', 'POINT EMPTY');

\pset tuples_only on
SELECT ptloc_dot(ptloc_index('LINESTRING(0 0,4 2)', 'ric'), point(3, 0.5));

-- A large index is cut short, but never on the search path, which ends in a leaf.
SELECT method, regexp_count(dot, '^  n\d+ \[', 1, 'n') <= 1100 AS short,
       dot ~ 'not shown' AS cut, regexp_count(dot, '^  n\d+ \[.*penwidth', 1, 'n') > 1 AS marked,
       ptloc_dot(m) !~ 'penwidth' AS plain, ptloc_svg(m, point(7.5, 7.25)) ~ 'class="search"' AS drawn
FROM maps, methods, ptloc_index(map, method) AS m, ptloc_dot(m, point(7.5, 7.25)) AS dot;

SELECT options, try(format($$ptloc_index('POINT(1 2)', 'landmarks', %L)$$, options))
FROM unnest(ARRAY['{"generator": "sobol"}', '{"count": 0}', '{"count": 99999999}', '{"guarantee": "ply"}']) AS options;
