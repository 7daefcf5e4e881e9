-- What the benchmarks time with: a stopwatch, a median and a check of plans.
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
