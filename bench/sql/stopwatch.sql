-- What the benchmarks time with: a stopwatch, a median, a gauge of memory and a check of plans.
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

-- The median time of each statement. They take turns, so that a busy moment on the machine
-- slows them all alike.
CREATE FUNCTION seconds_in_turns(runs int, VARIADIC statements text[]) RETURNS float8[]
LANGUAGE sql AS $$
    WITH times AS MATERIALIZED (
        SELECT i, seconds(statements[i])
        FROM (SELECT i FROM generate_series(1, runs) AS run, generate_subscripts(statements, 1) AS i
              ORDER BY run, i) AS turns
    )
    SELECT ARRAY(SELECT median(array_agg(seconds)) FROM times GROUP BY i ORDER BY i)
$$;

CREATE FUNCTION spread(numbers float8[]) RETURNS numeric LANGUAGE sql AS $$
    SELECT round((100 * (max(number) - min(number)) / 2 / median(numbers))::numeric)
    FROM unnest(numbers) AS number
$$;

-- A median, and half of the range as a percentage of it.
CREATE FUNCTION shown(numbers float8[], digits int DEFAULT 0) RETURNS text LANGUAGE sql AS $$
    SELECT format('%s ±%s%%', round(median(numbers)::numeric, digits), spread(numbers))
$$;

-- The median of the ratios within each run.
CREATE FUNCTION ratio(above float8[], below float8[]) RETURNS numeric LANGUAGE sql AS $$
    SELECT round(median(array_agg(a / b))::numeric, 1) FROM unnest(above, below) AS runs(a, b)
$$;

-- The most memory that this connection has had. It needs Linux.
CREATE FUNCTION peak_megabytes() RETURNS numeric LANGUAGE sql
RETURN round(substring(pg_read_file('/proc/self/status', 0, 9999) FROM 'VmHWM:\s*(\d+)')::numeric / 1024);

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
