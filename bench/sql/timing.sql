-- The benchmark's instruments: the floor, a stopwatch, a check of plans, and tables for results.
\set point_count 1000000
\set query_runs 5
\set build_runs 3
-- PostGIS's slower plan costs the same for each point, so a sample measures it.
\set sample_count 100000

\! install -m 755 build/bench/floor.so "$PTLOC_SERVER_LIBDIR/ptloc_floor.so"
CREATE FUNCTION do_nothing(subdivision, point) RETURNS bigint
AS '$libdir/ptloc_floor' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;

-- The median time of some statements. Those in "undo" run between the runs, off the clock.
CREATE FUNCTION median_seconds(runs int, statements text, undo text DEFAULT '') RETURNS float8
LANGUAGE plpgsql AS $$
DECLARE
    started timestamptz;
    seconds float8[];
BEGIN
    FOR run IN 1..runs LOOP
        IF run > 1 THEN
            EXECUTE undo;
        END IF;
        started := clock_timestamp();
        EXECUTE statements;
        seconds[run] := extract(epoch FROM clock_timestamp() - started);
    END LOOP;
    RETURN (SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY s) FROM unnest(seconds) AS s);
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
