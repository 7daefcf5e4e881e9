-- The main benchmark's sizes, its floor, and tables for its results.
\ir stopwatch.sql
\set point_count 1000000
\set query_runs 5
\set build_runs 3
-- PostGIS's slower plan costs the same for each point, so a sample measures it.
\set sample_count 50000

\! install -m 755 build/bench/floor.so "$PTLOC_SERVER_LIBDIR/ptloc_floor.so"
CREATE FUNCTION do_nothing(subdivision, point) RETURNS bigint
AS '$libdir/ptloc_floor' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;

CREATE TABLE builds (
    n serial,
    map_name text,
    info jsonb,
    ptloc_seconds float8,
    postgis_seconds float8,
    cgal_seconds float8,
    ptloc_cells text,
    cgal_cells text
);

CREATE TABLE queries (
    n serial,
    map_name text,
    points text,
    floor_ns float8,
    ptloc_ns float8,
    pieces_index_ns float8,
    points_index_ns float8,
    located bigint,
    disputed bigint,
    by_repair bigint,
    by_rounding bigint
);
