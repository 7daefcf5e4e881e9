-- Times one process against two on the table points, ten times over. The planner chooses the plan.
CREATE UNLOGGED TABLE many_points AS SELECT id, pt FROM generate_series(1, 10), points;
VACUUM ANALYZE many_points;
\set query 'SELECT count(locate((SELECT map FROM maps), pt)) FROM many_points'
:query \gset

WITH runs AS MATERIALIZED (
    SELECT seconds('SET LOCAL max_parallel_workers_per_gather = 0;' || :'query') AS one,
           seconds('SET LOCAL max_parallel_workers_per_gather = 1;' || :'query') AS two
    FROM generate_series(1, :query_runs)
)
SELECT array_agg(one) AS one, array_agg(two) AS two FROM runs \gset
INSERT INTO parallel (map_name, points, one, two) VALUES (:'map_name', :'points', :'one', :'two');
DROP TABLE many_points;
