-- Times a count over the table points, five times in one process and in two.
\ir ../setup.sql
\ir ../stopwatch.sql

CREATE FUNCTION compare(counted text, OUT one text, OUT two text, OUT ratio numeric)
LANGUAGE sql AS $$
    WITH runs AS MATERIALIZED (
        SELECT seconds(format(query, 0, counted)) AS one, seconds(format(query, 1, counted)) AS two
        FROM generate_series(1, 5),
             concat('SET LOCAL max_parallel_workers_per_gather = %s;',
                    'SELECT count(%s) FROM layer.points') AS query
    )
    SELECT shown(array_agg(one), 2), shown(array_agg(two), 2), ratio(array_agg(one), array_agg(two))
    FROM runs
$$;

CREATE TABLE results (map text, points text, "one process, s" text, "two, s" text, ratio numeric,
                      "ratio without locate" numeric);
