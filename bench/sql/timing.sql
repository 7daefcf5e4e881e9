-- The main benchmark's sizes, its floor, and tables for its results.
\ir stopwatch.sql
\set point_count 1000000
\set query_runs 5
\set build_runs 5
-- PostGIS's slower plan costs the same for each point, so a sample measures it.
\set sample_count 50000

\! install -m 755 build/bench/floor.so "$PTLOC_SERVER_LIBDIR/ptloc_floor.so"
CREATE FUNCTION do_nothing(subdivision, point) RETURNS bigint
AS '$libdir/ptloc_floor' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;

-- Each array has a figure for each run.
CREATE TABLE builds (
    n serial,
    map_name text,
    info jsonb,
    stored_bytes int,
    ptloc float8[],
    stored float8[],
    subdivide float8[],
    cgal float8[],
    ptloc_cells text,
    cgal_cells text
);

CREATE TABLE queries (
    n serial,
    map_name text,
    points text,
    floor float8[],
    ptloc float8[],
    subquery float8[],
    many float8[],
    on_pieces float8[],
    on_points float8[],
    located bigint,
    disputed bigint,
    by_repair bigint,
    by_rounding bigint
);

CREATE TABLE library (
    n serial,
    map_name text,
    file int,
    engine text,
    ns float8,
    differences bigint,
    build_seconds float8,
    bytes bigint
);
