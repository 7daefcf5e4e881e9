-- Points that come straight from a table are located a page at a time. The answers are those of
-- x and y, which are not, whatever else the page holds.
CREATE TABLE boards AS
SELECT side, ptloc_agg(box(point(x, y), point(x + side, y + side)), 100 * x + y) AS map
FROM generate_series(1, 10) AS side,
     generate_series(0, 19, side) AS x, generate_series(0, 19, side) AS y
GROUP BY side;

CREATE TABLE pings (n int, note text, pt point);
INSERT INTO pings
SELECT n, CASE WHEN n > 4000 THEN repeat('x', n % 23) END,
       CASE WHEN n % 500 = 0 THEN point('NaN', 1)
            WHEN n % 101 > 0 THEN point(n % 83 / 4.0, n % 89 / 4.0) END
FROM generate_series(1, 6000) AS n;
DELETE FROM pings WHERE n BETWEEN 1000 AND 2000 AND n % 7 = 0;
UPDATE pings SET pt = pt + point(0.125, 0.125) WHERE n BETWEEN 2000 AND 3000 AND n % 3 = 0;

CREATE FUNCTION mismatches(map text, filter text) RETURNS text LANGUAGE sql
RETURN try(format(
    '(SELECT count(*) FILTER (WHERE locate(%1$s, pt) IS DISTINCT FROM locate(%1$s, pt[0], pt[1])
                                 OR locate_label(%1$s, pt) <> locate_label(%1$s, pt[0], pt[1]))
             || '' of '' || count(*)
      FROM pings WHERE %2$s)', map, filter));

SELECT filter, mismatches('(SELECT map FROM boards WHERE side = 1)', filter)
FROM unnest(ARRAY['true', 'n % 2 = 0', 'n % 40 = 1', 'n > 4000']) AS filter;

-- More maps than a call site holds, changing within a page.
SELECT mismatches('(SELECT map FROM boards WHERE side = 1 + n / 50 % 10)', 'true');

SELECT n, pt, zone
FROM (SELECT *, locate((SELECT map FROM boards WHERE side = 1), pt) AS zone FROM pings OFFSET 0) AS p
WHERE n IN (300, 303, 500, 601);

DROP TABLE boards, pings;
