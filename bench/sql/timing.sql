-- The benchmark's instruments: the floor, a stopwatch, a check of plans, and tables for results.
\set point_count 1000000
\set query_runs 5
\set build_runs 3
-- PostGIS's slower plan costs the same for each point, so a sample measures it.
\set sample_count 50000

\! install -m 755 build/bench/floor.so "$PTLOC_SERVER_LIBDIR/ptloc_floor.so"
CREATE FUNCTION do_nothing(subdivision, point) RETURNS bigint
AS '$libdir/ptloc_floor' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;

CREATE FUNCTION seconds(statements text) RETURNS float8
LANGUAGE plpgsql AS $$
DECLARE
    started timestamptz := clock_timestamp();
BEGIN
    EXECUTE statements;
    RETURN extract(epoch FROM clock_timestamp() - started);
END $$;

CREATE FUNCTION median(numbers float8[]) RETURNS float8 LANGUAGE sql AS $$
    SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY number) FROM unnest(numbers) AS number
$$;

-- The median time of statements that create a table. The last run's table stays.
CREATE FUNCTION seconds_to_build(runs int, table_name text, statements text) RETURNS float8
LANGUAGE plpgsql AS $$
DECLARE
    times float8[];
BEGIN
    FOR run IN 1..runs LOOP
        EXECUTE format('DROP TABLE IF EXISTS %I', table_name);
        times[run] := seconds(statements);
    END LOOP;
    RETURN median(times);
END $$;

-- Returns the statement if its plan scans one table and probes an index for each row.
CREATE FUNCTION with_plan(outer_table text, inner_index text, statement text) RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
    plan jsonb;
BEGIN
    EXECUTE 'EXPLAIN (FORMAT json) ' || statement INTO plan;
    IF NOT jsonb_path_exists(
        plan,
        '$.** ? (@."Node Type" == "Nested Loop" && @.Plans[0]."Relation Name" == $outer
                 && @.Plans[1].**."Index Name" == $inner)',
        jsonb_build_object('outer', outer_table, 'inner', inner_index))
    THEN
        RAISE 'the plan does not probe % for each row of %', inner_index, outer_table
        USING DETAIL = jsonb_pretty(plan);
    END IF;
    RETURN statement;
END $$;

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
