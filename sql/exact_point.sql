-- The type exact_point.
\pset format unaligned
SELECT given, try(format('%L::exact_point', given))
FROM unnest(ARRAY['(1/3, 0.95)', ' ( -2/4 , 6/3 ) ', '1e3,-0', '(1.5/-0.25,1e-3)',
                  '(18446744073709551616,1/36893488147419103232)', '(1,2', '(1 2)', '(1/0,2)',
                  '(NaN,2)', '(1,2)x', '', '(1e1234,0)', '(1e-99999999999999999999,0)']) AS given;

-- Terms of 1,233 digits fit.
SELECT length(('(1e1232,1e-1232)'::exact_point)::text) AS length;

-- From doubles it is exact: 0.1 is 3602879701896397 / 2^55. Back, it rounds to nearest.
SELECT point(0.1, -0.0)::exact_point, exact_point '(1/3,9007199254740993)'::point;
SELECT p::exact_point::point ~= p AND (p::exact_point::point)[1] = p[1] AS same
FROM point(1.7976931348623157e308, 5e-324) AS p;
SELECT try($$point('NaN', 0)::exact_point$$), try($$exact_point '(1e400,0)'::point$$);

-- The order is by x, then y, also where doubles cannot tell.
CREATE TEMP TABLE points (p exact_point);
INSERT INTO points VALUES ('(1/3,1)'), ('(2/6,1.0)'), ('(1/3,-1)'), (point(1 / 3::float8, 5)),
    ('(0.33333333333333333334,0)'), ('(-1e-30,0)'), ('(0,0)');
SELECT p, count(*) FROM points GROUP BY p ORDER BY p;
SELECT a < b AS lt, a <= b AS le, a = b AS eq, a <> b AS ne, a >= b AS ge, a > b AS gt
FROM (VALUES (exact_point '(1/3,0)'), ('(1/3,1)'), ('(1/3,2)')) AS v(a),
     (VALUES (exact_point '(1/3,1)')) AS w(b);

SET enable_seqscan = off;
SET enable_bitmapscan = off;
CREATE INDEX by_hash ON points USING hash (p);
EXPLAIN (COSTS off) SELECT p FROM points WHERE p = '(3/9,1)';
SELECT p FROM points WHERE p = '(3/9,1)';
CREATE INDEX by_order ON points (p);
SELECT p FROM points WHERE p > '(1/3,0)' ORDER BY p DESC;
SELECT count(*) FILTER (WHERE exact_point_hash(p)::bit(32) = exact_point_hash_extended(p, 0)::bit(32))
FROM points;

-- Sign, length and magnitude of -1, 3, 0 and 1.
SELECT exact_point_send('(-1/3,0)');
