-- The figures, and then the check of the answers.
SELECT :maps AS maps, (SELECT count(*) FROM ptloc_cache WHERE cache = 'server') AS shared,
       round(sum(pg_column_size(map)) / 1e6) AS "MB",
       sum(pg_column_size(map)) / (:maps * :zones * :vertices) AS "bytes an edge",
       round(:cold, 2) AS "first query, s"
FROM maps;

SELECT shown(floor) AS "floor, ns", shown(locate) AS locate, shown(again) AS "second query",
       shown(by_point) AS "GiST on zones",
       shown(by_zone) AS "GiST on points", ratio(by_point, locate) AS "on zones / locate",
       ratio(by_zone, locate) AS "on points / locate"
FROM (SELECT array_agg(floor * scale) AS floor, array_agg(locate * scale) AS locate, array_agg(again * scale) AS again,
             array_agg(by_point * scale) AS by_point, array_agg(by_zone * scale) AS by_zone
      FROM runs, (SELECT 1e9 / :point_count AS scale) AS s) AS times;

DO $$
BEGIN
    ASSERT NOT EXISTS (
        WITH located AS (SELECT p.ctid AS place, locate(map, geom) AS id FROM points p JOIN maps USING (tenant)),
             joined AS (SELECT place, id FROM zones z, LATERAL (
                            SELECT ctid AS place FROM points p
                            WHERE z.tenant = p.tenant AND ST_Intersects(z.geom, p.geom) OFFSET 0) AS s)
        SELECT FROM (SELECT * FROM located WHERE id IS NOT NULL UNION ALL TABLE joined) AS answers
        GROUP BY place, id HAVING count(*) <> 2), 'an answer differs from the join''s';
END $$;
