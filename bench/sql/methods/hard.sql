-- auto beside ric on maps that are hard for a grid, each at two sizes.

CREATE TABLE zones (id int, geom geometry);
CREATE TABLE hard (map_name text, size int, method text, build_seconds float8, info jsonb,
                   query_ns float8);

DO $$
DECLARE
    name text;
    size int;
BEGIN
    FOREACH name IN ARRAY '{crossings, fan, slivers, speck}'::text[] LOOP
        FOREACH size IN ARRAY '{25000, 100000}'::int[] LOOP
            PERFORM use_hard_map(name, size, 200000);
            INSERT INTO hard
            SELECT name, size, method, m.* FROM unnest('{auto, ric}'::text[]) AS method,
                                                measure(method, '{}') AS m;
        END LOOP;
    END LOOP;
END $$;

\echo
\echo 'The hard maps. Growth is the time to build an edge, against that on a quarter of the map.'
\echo
SELECT map_name AS map, auto.info->'edges' AS edges,
       auto.query_ns AS "auto ns", ric.query_ns AS "ric ns",
       round((auto.query_ns / ric.query_ns)::numeric, 2) AS "time ratio",
       round((auto.info->'bytes')::numeric / (ric.info->'bytes')::numeric, 2) AS "size ratio",
       round(auto.build_seconds::numeric, 2) AS "auto build s",
       round((auto.build_seconds / (auto.info->'edges')::float8
              / (small.build_seconds / (small.info->'edges')::float8))::numeric, 2) AS growth,
       auto.info->'crowded_cells' AS crowded
FROM hard auto JOIN hard ric USING (map_name, size) JOIN hard small USING (map_name)
WHERE auto.method = 'auto' AND ric.method = 'ric' AND auto.size = 100000
  AND small.method = 'auto' AND small.size < auto.size
ORDER BY 1;
DROP TABLE zones;
