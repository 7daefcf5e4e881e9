-- The papers' experiments, on this implementation.
CREATE FUNCTION unit_points(how_many int) RETURNS point[] LANGUAGE sql AS $$
    SELECT array_agg(point(random(), random())) FROM generate_series(1, how_many)
$$;

\warn random segments
CREATE TABLE by_size (segments int, method text, build_seconds float8, info jsonb, query_ns float8);
DO $$
DECLARE
    segments int;
BEGIN
    FOREACH segments IN ARRAY ARRAY[94, 398, 1006, 2030, 2428] LOOP
        PERFORM use_map(ptloc_agg(geom, id), unit_points(50000)) FROM random_segments(segments);
        INSERT INTO by_size
        SELECT segments, coalesce(nullif(variant, ''), method), m.*
        FROM unnest(ARRAY['naive', 'walk', 'ric', 'triangulation', 'landmarks', 'landmarks', 'landmarks'],
                    ARRAY['', '', '', '', 'vertices', 'random', 'grid']) AS methods(method, variant),
             measure(method, options_of(variant)) AS m;
    END LOOP;
END $$;

\echo
\echo 'Haran, table 6.1: microseconds a query, among random segments.'
SELECT info->'edges' AS edges, method, round(query_ns::numeric / 1000, 1) FROM by_size
\crosstabview
\echo 'Table 6.2: seconds to build the index.'
SELECT info->'edges' AS edges, method, round(build_seconds::numeric, 2)
FROM by_size WHERE method NOT IN ('naive', 'walk')
\crosstabview
\echo 'Table 6.3: megabytes of the index, and of the map without one.'
SELECT info->'edges' AS edges, replace(method, 'naive', 'map'),
       round((info->CASE method WHEN 'naive' THEN 'bytes' ELSE 'index_bytes' END)::numeric / 1e6, 1)
FROM by_size WHERE method <> 'walk'
\crosstabview

-- A walk that starts in the right face looks at one face.
CREATE FUNCTION share_in_right_face() RETURNS numeric LANGUAGE sql VOLATILE AS $$
    SELECT round(100.0 * count(*) FILTER (WHERE faces <= 1) / count(*), 1)
    FROM (SELECT (SELECT count(*) FROM ptloc_explain((SELECT map FROM indexed), pt)
                  WHERE test LIKE 'face %') AS faces
          FROM points WHERE n <= 5000) AS walks
$$;
\echo 'Table 6.4: random landmarks in the largest of those maps.'
SELECT count AS landmarks, round(build_seconds::numeric, 2) AS "build s",
       round(query_ns::numeric / 1000, 1) AS "query us",
       share_in_right_face() AS "% that start in the right face"
FROM unnest(ARRAY[100, 1000, 10000, 100000, 1000000]) AS count,
     measure('landmarks', jsonb_build_object('generator', 'random', 'count', count));

\echo 'Kleinbort: the size S, depth D and longest query path L of the DAG.'
SELECT info->'edges' AS edges,
       round((info->'nodes')::numeric / (info->'edges')::numeric, 2) AS "S an edge",
       info->'depth' AS "D", info->'longest_path' AS "L",
       round((info->'depth')::numeric / (info->'longest_path')::numeric, 2) AS "D/L"
FROM by_size WHERE method = 'ric' ORDER BY segments;

\warn skewed samples
CREATE TABLE squares AS
SELECT method, ptloc_agg(box(point(x, y), point(x + 1, y + 1)), 100 * x + y,
                         jsonb_build_object('method', method)) AS map
FROM unnest(ARRAY['ric', 'kirkpatrick']) AS method,
     generate_series(0, 99) AS x, generate_series(0, 99) AS y
GROUP BY method;

-- The k-th square of a shuffle has a probability proportional to 1 / k^skew.
SELECT setseed(0.1) \gset
CREATE TABLE chances AS
SELECT skew, corner, k ^ -skew / sum(k ^ -skew) OVER (PARTITION BY skew) AS chance
FROM (SELECT point(x, y) AS corner, row_number() OVER (ORDER BY random()) AS k
      FROM generate_series(0, 99) AS x, generate_series(0, 99) AS y) AS shuffled,
     unnest(ARRAY[0, 1, 1.5, 2, 3]::float8[]) AS skew;
CREATE FUNCTION draw(of_skew float8, how_many int) RETURNS point[] LANGUAGE sql AS $$
    SELECT array_agg(corner + point(random(), random()))
    FROM chances, generate_series(1, floor(chance * how_many + random())::int)
    WHERE skew = of_skew
$$;
\echo 'Iacono; Arya, Malamatos and Mount: comparisons a query against the entropy of 10,000 squares.'
SELECT skew, round(entropy::numeric, 1) AS "entropy, bits", method,
       comparisons(map, fresh) AS plain, comparisons(ptloc_tune(map, sample), fresh) AS tuned
FROM (SELECT skew, -sum(chance * ln(chance) / ln(2)) AS entropy, draw(skew, 50000) AS sample,
             draw(skew, 5000) AS fresh
      FROM chances GROUP BY skew OFFSET 0) AS distributions, squares
ORDER BY method DESC, skew;

\warn cities
\set map_name provinces
\ir ../load.sql
CREATE TABLE provinces AS
SELECT method, ptloc_agg(geom, id, jsonb_build_object('method', method)) AS map
FROM zones, unnest(ARRAY['auto', 'ric', 'kirkpatrick']) AS method GROUP BY method;
CREATE FUNCTION around(centre point) RETURNS point[] LANGUAGE sql AS $$
    SELECT array_agg(centre + point(random() - random(), random() - random()) * point(0.25, 0))
    FROM generate_series(1, 2000)
$$;
\echo 'Provinces, tuned on 2,000 points within 0.25 degrees of a city: comparisons on fresh points.'
SELECT city, method, comparisons(map, fresh) AS plain, comparisons(ptloc_tune(map, sample), fresh) AS tuned
FROM (SELECT city, around(centre) AS sample, around(centre) AS fresh
      FROM (VALUES ('London', point(-0.12, 51.5)), ('Paris', point(2.35, 48.86)),
                   ('Tokyo', point(139.7, 35.68))) AS cities(city, centre) OFFSET 0) AS samples,
     provinces
ORDER BY city, method;
