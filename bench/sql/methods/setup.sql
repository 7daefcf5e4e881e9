-- What the benchmarks of the methods share. They work on the tables plain, which holds a map
-- without an index, and points.
\ir ../setup.sql
\ir ../stopwatch.sql
\ir ../versions.sql

-- The indexes are compared on one overlay, so auto must not cut the crossings into sheets.
SET ptloc.debug_sheet_parts = 10000000;

-- Both ends of each segment are uniform in a square. About one pair in four crosses.
CREATE FUNCTION random_segments(how_many int) RETURNS TABLE (id int, geom geometry)
LANGUAGE sql AS $$
    SELECT setseed(0.75);
    SELECT id, ST_MakeLine(ST_Point(random(), random()), ST_Point(random(), random()))
    FROM generate_series(1, how_many) AS id
$$;

CREATE TABLE plain (map subdivision);
CREATE TABLE indexed (map subdivision);
CREATE TABLE points (n serial, pt point, cell ptloc_cell);

-- Replaces plain and points, and notes the answers of the default method.
CREATE FUNCTION use_map(map subdivision, pts point[]) RETURNS void LANGUAGE sql AS $$
    TRUNCATE plain, points RESTART IDENTITY;
    INSERT INTO plain VALUES (ptloc_index(map, 'naive'));
    INSERT INTO points (pt, cell) SELECT pt, locate_cell(map, pt) FROM unnest(pts) AS pt;
$$;

CREATE FUNCTION comparisons(map subdivision, pts point[]) RETURNS numeric LANGUAGE sql AS $$
    SELECT round(count(*)::numeric / cardinality(pts), 1) FROM unnest(pts) AS pt, ptloc_explain(map, pt)
$$;

-- Builds one index, which stays in the table indexed, and times queries on it in SQL. The build
-- includes packing the value, but not writing it to a table. A method that scans gets few points.
CREATE FUNCTION measure(method text, options jsonb, OUT build_seconds float8, OUT info jsonb,
                        OUT query_ns float8)
LANGUAGE plpgsql AS $$
DECLARE
    how_many int := CASE method WHEN 'naive' THEN 50 WHEN 'walk' THEN 500
                                ELSE (SELECT count(*) FROM points) END;
    started timestamptz;
    times float8[] := '{}';
    built subdivision;
BEGIN
    PERFORM ptloc_info(map) FROM plain;
    -- A short build is repeated, since one busy moment could double its time.
    WHILE cardinality(times) = 0 OR (cardinality(times) < 5 AND times[1] < 1.5) LOOP
        started := clock_timestamp();
        built := (SELECT ptloc_index(map, method, options) FROM plain);
        times := times || extract(epoch FROM clock_timestamp() - started)::float8;
    END LOOP;
    build_seconds := median(times);
    TRUNCATE indexed;
    INSERT INTO indexed VALUES (built);
    info := (SELECT ptloc_info(map) FROM indexed);
    -- No rows of a temporary table are located ahead, so every method searches one point at a time.
    CREATE TEMP TABLE asked AS SELECT pt, cell FROM points WHERE n <= how_many;
    query_ns := (SELECT median(array_agg(
                     seconds('SELECT count(locate((SELECT map FROM indexed), pt)) FROM asked')))
                 FROM generate_series(1, 3)) * 1e9 / how_many;
    IF (SELECT bool_or(locate_cell((SELECT map FROM indexed), pt) <> cell) FROM asked) THEN
        RAISE 'method % with % disagrees with auto', method, options;
    END IF;
    DROP TABLE asked;
    query_ns := round(query_ns);
END $$;

CREATE FUNCTION options_of(variant text) RETURNS jsonb LANGUAGE sql AS $$
    SELECT CASE WHEN variant = '' THEN '{}' ELSE jsonb_build_object('generator', variant) END
$$;

CREATE FUNCTION hard_shapes(name text, size int) RETURNS TABLE (id int, geom geometry)
LANGUAGE sql AS $$
    SELECT * FROM random_segments(sqrt(57.6 * size)::int) WHERE name = 'crossings'
    UNION ALL
    -- Thin triangles on one vertex.
    SELECT n, ST_MakePolygon(ST_MakeLine(ARRAY[ST_Point(0, 0), ST_Point(cos(a), sin(a)),
                                               ST_Point(cos(b), sin(b)), ST_Point(0, 0)]))
    FROM generate_series(1, size) AS n,
         LATERAL (SELECT 6.28 * (n - 1) / size, 6.28 * n / size) AS angles(a, b)
    WHERE name = 'fan'
    UNION ALL
    -- Long diagonal strips.
    SELECT n, format('POLYGON((%1$s 0,%2$s 0,%3$s %5$s,%4$s %5$s,%1$s 0))',
                     n, n + 1, n + 1 + size, n + size, size)::geometry
    FROM generate_series(1, size) AS n WHERE name = 'slivers'
    UNION ALL
    -- Squares that together are a billionth as wide as the frame around them.
    SELECT x * side + y + 1, ST_MakeEnvelope(0.5 + x * 1e-9 / side, 0.5 + y * 1e-9 / side,
                                             0.5 + (x + 1) * 1e-9 / side, 0.5 + (y + 1) * 1e-9 / side)
    FROM (SELECT sqrt(size)::int) AS s(side),
         generate_series(0, side - 1) AS x, generate_series(0, side - 1) AS y
    WHERE name = 'speck'
    UNION ALL
    SELECT 2 * size, ST_MakeEnvelope(0, 0, 1, 1) WHERE name = 'speck'
$$;

-- Fills the table zones, and uses its map. Points are uniform over it, or over the speck itself.
CREATE FUNCTION use_hard_map(name text, size int, point_count int) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    TRUNCATE zones;
    INSERT INTO zones SELECT * FROM hard_shapes(name, size);
    PERFORM use_map(ptloc_agg(geom, id), ARRAY(
        SELECT CASE name WHEN 'speck' THEN pt * point(1e-9, 0) + point(0.5, 0.5) ELSE pt END
        FROM uniform_points(point_count) AS pt))
    FROM zones;
END $$;
