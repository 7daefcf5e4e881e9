-- The sizes of the benchmark on the sphere, PostGIS's plans, and tables for the results.
\ir ../setup.sql
\ir ../stopwatch.sql
\ir referee.sql
CREATE EXTENSION ptloc_postgis;

\set town_count 1000000
\set uniform_count 200000
\set query_runs 3
-- Each of PostGIS's plans is tried on this many points, and the first also runs on all.
\set sample_count 20000

-- A left join fixes which side drives the loop. ST_Intersects builds a tree for a piece
-- that comes again and again, and ST_Covers walks its rings.
CREATE TABLE plans (n serial, pieces text, test text, indexed text);
INSERT INTO plans (pieces, test, indexed)
VALUES ('pieces_32', 'ST_Covers', 'points'), ('pieces_32', 'ST_Intersects', 'points'),
       ('pieces_32', 'ST_Covers', 'pieces'), ('pieces_32', 'ST_Intersects', 'pieces'),
       ('pieces_128', 'ST_Covers', 'points'), ('pieces_128', 'ST_Intersects', 'points');

-- The statement that pairs the ids of points and zones under a plan.
CREATE FUNCTION join_under(plan plans, points text) RETURNS text LANGUAGE sql AS $$
    SELECT with_plan(outer_table, inner_table || '_index',
                     format('SELECT %I.id, %I.id AS zone FROM %I LEFT JOIN %I ON %s(%2$I.geog, %1$I.geog)',
                            points, plan.pieces, outer_table, inner_table, plan.test))
    FROM (VALUES ('points', plan.pieces, points), ('pieces', points, plan.pieces))
         AS sides(indexed, outer_table, inner_table)
    WHERE sides.indexed = plan.indexed
$$;

CREATE TABLE builds (n serial, map_name text, info jsonb, ptloc float8, subdivide float8);

-- Nanoseconds a point. Each array has a figure for each run.
CREATE TABLE queries (
    n serial,
    map_name text,
    points text,
    locate float8[],
    nearest float8,
    nearest_in_plane float8
);
CREATE TABLE joins (map_name text, points text, plan int, point_count int, ns float8);
CREATE TABLE library (
    n serial,
    map_name text,
    points text,
    file int,
    engine text,
    ns float8,
    differences bigint,
    build_seconds float8,
    bytes bigint
);

CREATE TABLE verdicts (
    n serial,
    map_name text,
    points text,
    peer text,
    point_count bigint,
    disputed bigint,
    at_edge bigint,
    peer_wrong bigint
);
