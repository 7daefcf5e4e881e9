-- locate_nearby, locate_margin and locate_along. Each row gives the right answer beside the one found.
\set west '''POLYGON((0 0,2 0,2 4,0 4,0 0))'''
\set east '''POLYGON((2 0,4 0,4 4,2 4,2 0))'''
\set isle '''POLYGON((7 0,9 0,9 2,7 2,7 0))'''
\set inner '''POLYGON((0.5 1,1.5 1,1.5 3,0.5 3,0.5 1))'''
\set octant '''POLYGON((0 0,90 0,0 90,0 0))'''
\set fiji '''POLYGON((170 0,-170 0,-170 20,170 20,170 0))'''

CREATE FUNCTION pg_temp.nearby(arguments text) RETURNS text LANGUAGE sql
RETURN format($$SELECT string_agg(concat_ws(' ', id, distance, closest), '; ') FROM locate_nearby(m, %s)$$, arguments);
CREATE FUNCTION pg_temp.along(line text) RETURNS text LANGUAGE sql
RETURN format($$SELECT string_agg(concat(id, ':', length), ' ' ORDER BY n) FROM locate_along(m, %L)$$, line);
CREATE FUNCTION pg_temp.smallest(map subdivision) RETURNS subdivision LANGUAGE sql
RETURN ptloc_index(map, 'auto', '{"overlap": "smallest_area"}');
CREATE FUNCTION pg_temp.globe(VARIADIC shapes text[]) RETURNS subdivision LANGUAGE sql
RETURN (SELECT ptloc_agg(shape, id, '{"surface": "sphere"}') FROM unnest(shapes) WITH ORDINALITY AS s(shape, id));
-- Metres as degrees of a great circle.
CREATE FUNCTION pg_temp.arc(metres float8) RETURNS numeric LANGUAGE sql
RETURN trim_scale(round(degrees(metres / 6371008.7714)::numeric, 6));

CREATE TEMP TABLE cases (n serial, name text, map subdivision, expression text, expected text);
INSERT INTO cases (name, map, expression, expected) VALUES
('the distance is inclusive', map_of(:west, :east, :isle), pg_temp.nearby('point(1, 1), 1'), '1 0 (1,1); 2 1 (2,1)'),
('one ulp less', map_of(:west, :east), pg_temp.nearby('point(1, 1), 0.9999999999999999'), '1 0 (1,1)'),
('all zones, nearest first', map_of(:west, :east, :isle), pg_temp.nearby($$6, 1, 'Infinity'$$),
    '3 1 (7,1); 2 2 (4,1); 1 4 (2,1)'),
('the two nearest', map_of(:west, :east, :isle), pg_temp.nearby($$6, 1, 'Infinity', 2$$), '3 1 (7,1); 2 2 (4,1)'),
('none asked for', map_of(:west), pg_temp.nearby('1, 1, 9, 0'), 'NULL'),
('no limit on the count', map_of(:west, :east), pg_temp.nearby('1, 1, 9, NULL'), '1 0 (1,1); 2 1 (2,1)'),
('a tie goes by id', map_of(:isle, :east), pg_temp.nearby('5.5, 1, 9, 1'), '1 1.5 (7,1)'),
('on a border', map_of(:east, :west), pg_temp.nearby('2, 3, 0'), '1 0 (2,3); 2 0 (2,3)'),
('a zone that never wins', map_of(:west, :inner), pg_temp.nearby('1, 0.25, 1'), '1 0 (1,0.25); 2 0.75 (1,1)'),
('lines and points', map_of('LINESTRING(0 0,9 0)', 'POINT(3 4)'), pg_temp.nearby('6, 8, 8'), '2 5 (3,4); 1 8 (6,0)'),
('an order that doubles miss', map_of('LINESTRING(0 1/3,9 1/3)', 'LINESTRING(0 0,9 0)'),
    $$SELECT array_agg(id) FROM locate_nearby(m, 4, 1 / 6::float8, 1)$$, '{2,1}'),
('beside a circle', map_of('CURVEPOLYGON(CIRCULARSTRING(-5 0,5 0,-5 0))'),
    $$SELECT round(distance::numeric, 9) FROM locate_nearby(m, 6, 8, 9)$$, '5.000000000'),
('no point', map_of(:west), pg_temp.nearby($$point('NaN', 0), 9$$), 'NULL'),
('a null point', map_of(:west), pg_temp.nearby('NULL::point, 9'), 'NULL'),
('a null distance', map_of(:west), pg_temp.nearby('point(1, 1), NULL'), 'NULL'),

('a margin inside', map_of(:west, :east), 'locate_margin(m, 1.5, 2)', '0.5'),
('outside', map_of(:west, :east), 'locate_margin(m, 7, 8)', '5'),
('on a border', map_of(:west, :east), 'locate_margin(m, 2, 2)', '0'),
('a losing zone does not narrow it', map_of(:west, :inner), 'locate_margin(m, 1, 2)', '1'),
('a winning one does', pg_temp.smallest(map_of(:west, :inner)), 'locate_margin(m, 1, 2)', '0.5'),
('so does a winning point', map_of('POINT(1 2.25)', :west), 'locate_margin(m, 1, 2)', '0.25'),
('a seam within a zone does not', map_of('MULTIPOLYGON(((0 0,2 0,2 4,0 4)),((2 0,4 0,4 4,2 4)))'),
    'locate_margin(m, 2, 2)', '2'),
('without zones', 'LINESTRING(0 0,1 1)', 'locate_margin(m, 2, 2)', 'Infinity'),
('between two sites', (SELECT ptloc_voronoi_agg(point(x, 0), x) FROM unnest('{0,10}'::int[]) AS x),
    'locate_margin(m, 1, 1e6)', '4'),
('no point', map_of(:west), $$locate_margin(m, 'POINT EMPTY')$$, 'NULL'),

('across two zones', map_of(:west, :east), pg_temp.along('LINESTRING(-1 1,3 1,3 6)'), ':1 1:2 2:4 :2'),
('along a border', map_of(:west, :east), pg_temp.along('LINESTRING(2 4,2 0)'), '1:4'),
('touching a corner', map_of(:west), pg_temp.along('LINESTRING(-3 4,3 -4)'), ':10'),
('touching a border and back', map_of(:west, :east), pg_temp.along('LINESTRING(3 1,2 1,4 1)'), '2:3'),
('over a losing zone', map_of(:west, :inner), pg_temp.along('LINESTRING(1 0,1 4)'), '1:4'),
('over a winning one', pg_temp.smallest(map_of(:west, :inner)), pg_temp.along('LINESTRING(1 0,1 4)'), '1:1 2:2 1:1'),
('on a road, and across one', map_of('LINESTRING(1 0,3 0)', 'LINESTRING(5 -1,5 1)'),
    pg_temp.along('LINESTRING(0 0,9 0)'), ':1 1:2 :6'),
('a gap ends a stretch', map_of(:west), pg_temp.along('MULTILINESTRING((0 1,1 1),(1 1,1 2),(1 3,2 3))'), '1:2 1:1'),
('a stop', map_of(:west), pg_temp.along('LINESTRING(0 1,1 1,1 1,2 1)'), '1:2'),
('no length', map_of(:west), pg_temp.along('LINESTRING(1 1,1 1)'), 'NULL'),
('a single point', map_of(:west), pg_temp.along('POINT(1 1)'), 'NULL'),
('no line', map_of(:west), pg_temp.along('LINESTRING EMPTY'), 'NULL'),
('shares and shapes', map_of(:west), $$SELECT string_agg(concat_ws(' ', n, start, finish, zones_of(map_of(encode(shape, 'hex')))), '; ')
    FROM locate_along(m, 'LINESTRING(1 1,1 3,7 3)')$$,
    '1 0 0.375 1 LINESTRING(1 1,1 3,2 3); 2 0.375 1 1 LINESTRING(2 3,7 3)'),

('to the equator', pg_temp.globe(:octant),
    $$SELECT concat_ws(' ', id, pg_temp.arc(distance), round(closest[0]), round(closest[1])) FROM locate_nearby(m, 30, -7, 1e6)$$,
    '1 7 30 0'),
('from the other pole', pg_temp.globe(:octant), 'pg_temp.arc(locate_margin(m, 0, -90))', '90'),
('the seam is no border', pg_temp.globe(:fiji), 'pg_temp.arc(locate_margin(m, 180, 3))', '3'),
('across the seam', pg_temp.globe(:fiji),
    $$SELECT string_agg(concat(id, ':', pg_temp.arc(length)), ' ') FROM locate_along(m, 'LINESTRING(165 0,-160 0)')$$,
    ':5 1:20 :10'),
('over the pole', pg_temp.globe(:octant),
    $$SELECT string_agg(concat(id, ':', pg_temp.arc(length)), ' ') FROM locate_along(m, 'LINESTRING(45 60,-135 70)')$$,
    '1:30 :20');

SELECT name, found, CASE WHEN found = expected THEN 'ok' ELSE 'WRONG: ' || expected END AS verdict
FROM cases, under_every_method(map, expression) AS found ORDER BY n;

-- Each form of point and of line.
CREATE TEMP TABLE maps AS
SELECT ptloc_agg(shape, name) AS map FROM (VALUES ('West', :west), ('East', :east)) AS v(name, shape);
\set hex '''0101000000000000000000f83f0000000000000040'''
SELECT pt, try(format('SELECT concat(locate_margin(map, %s), array_agg(label))
                       FROM maps, locate_nearby(map, %1$s, 1) GROUP BY map', pt))
FROM unnest(ARRAY['point(1.5, 2)', '1.5, 2', $$'1.5'::float4, 2::bigint$$, $$'(1.5,2)'$$, $$text 'POINT(1.5 2)'$$,
                  $$exact_point '(3/2,2)'$$, format($$decode(%L, 'hex')$$, :hex),
                  $$jsonb '{"type": "Point", "coordinates": [1.5, 2]}'$$]) AS pt;
SELECT line, try(format($$SELECT string_agg(concat(label, length), ' ') FROM maps, locate_along(map, %s)$$, line))
FROM unnest(ARRAY[$$lseg '(1,1),(5,1)'$$, $$path '[(1,1),(5,1)]'$$, $$path '((1,1),(3,1))'$$,
                  $$'LINESTRING Z(1 1 7,5 1 9)'$$, $$varchar 'LINESTRING(1 1,5 1)'$$,
                  $$json '{"type": "LineString", "coordinates": [[1, 1], [5, 1]]}'$$,
                  '(SELECT shape FROM ptloc_edges(''LINESTRING(1 1,5 1)''))', 'NULL']) AS line;

-- As a driver sends them.
PREPARE near AS SELECT label, distance FROM maps, locate_nearby(map, $1, $2);
EXECUTE near('POINT(1.5 2)', 1);
PREPARE route AS SELECT label, length FROM maps, locate_along(map, $1);
EXECUTE route('LINESTRING(1 1,3 1)');

SELECT try(call) FROM unnest(ARRAY[
    $$SELECT count(*) FROM maps, locate_nearby(map, 1, 1, -1.0::float8, NULL)$$,
    $$SELECT count(*) FROM maps, locate_nearby(map, point(1, 1), 'NaN')$$,
    $$SELECT count(*) FROM maps, locate_nearby(map, point(1, 1), 1, -1)$$,
    $$SELECT count(*) FROM maps, locate_along(map, 'POLYGON((0 0,1 0,1 1))')$$,
    $$SELECT count(*) FROM maps, locate_along(map, 'LINESTRING(0 0,1')$$,
    $$SELECT count(*) FROM maps, locate_along(map, 'LINESTRING(0 0,1 NaN)')$$,
    $$SELECT count(*) FROM maps, locate_along(map, 7)$$,
    $$SELECT count(*) FROM maps, locate_along(map, 'CIRCULARSTRING(0 0,1 1,2 0)')$$,
    $$SELECT count(*) FROM locate_along(map_of('CIRCULARSTRING(0 0,1 1,2 0)'), 'LINESTRING(1 0,1 2)')$$,
    $$SELECT count(*) FROM locate_along(map_of('SRID=4326;POINT(0 0)'), 'SRID=3857;LINESTRING(1 0,1 2)')$$]) AS call;

-- Overlapping squares as one overlay, in sheets and in tiles, against the server's own distance to a box.
CREATE TABLE plots AS
SELECT id, 'plot ' || id AS name, box(corner, corner + point(9, 9)) AS shape
FROM generate_series(1, 60) AS id, point(id * 7 % 40, id * 11 % 37) AS corner;
CREATE TABLE plot_maps AS SELECT 'whole' AS kind, ptloc_agg(shape, id) AS map FROM plots;
SET ptloc.debug_sheet_parts = 7;
INSERT INTO plot_maps SELECT 'sheets', ptloc_agg(shape, id) FROM plots;
RESET ptloc.debug_sheet_parts;
SET ptloc.debug_tile_corners = 24;
SELECT ptloc_track('plots', 'shape', 'id');
SELECT (SELECT ptloc_info(map)->'sheets' FROM plot_maps WHERE kind = 'sheets') > '1' AS has_sheets, tiles > 4 AS has_tiles
FROM ptloc_tracked WHERE source = 'plots'::regclass;

CREATE TABLE fixes AS
SELECT point(x, y) AS pt, lseg(point(x, y), point(y, 50 - x)) AS trip
FROM generate_series(-4, 52, 2.0) AS x, generate_series(-4, 52, 3.5) AS y;
ANALYZE fixes;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SELECT plan_fields($$SELECT count(*) FROM fixes, locate_nearby_in('plots', pt, 5), locate_along_in('plots', trip)$$,
                   'Workers Planned') <> '[]' AS is_parallel;

SELECT kind, count(*) AS fixes,
       count(*) FILTER (WHERE near = ARRAY(SELECT id::bigint FROM plots WHERE pt <-> shape <= 13.1
                                           ORDER BY round((pt <-> shape)::numeric, 9), id)) AS nearby,
       count(*) FILTER (WHERE near = ARRAY(SELECT id FROM locate_nearby_in('plots', pt, 13.1))) AS nearby_in,
       count(*) FILTER (WHERE locate_margin(map, pt) = locate_margin_in('plots', pt)) AS margin_in,
       count(*) FILTER (WHERE ARRAY(SELECT a::text FROM locate_along(map, trip) AS a) =
                              ARRAY(SELECT a::text FROM locate_along_in('plots', trip) AS a)) AS along_in
FROM fixes, plot_maps, LATERAL (SELECT ARRAY(SELECT id FROM locate_nearby(map, pt, 13.1)) AS near) AS found
GROUP BY kind ORDER BY kind;

-- The stretches of a trip add up to it, and each has the zone of a point inside it.
SELECT count(*) FILTER (WHERE abs(total - @-@ trip) > 1e-12) AS wrong_lengths, sum(strays) AS wrong_zones
FROM fixes, LATERAL (
    SELECT sum(length) AS total,
           count(*) FILTER (WHERE id IS DISTINCT FROM locate_in('plots', trip[0] + (trip[1] - trip[0]) * point(share, 0))) AS strays
    FROM locate_along_in('plots', trip), LATERAL (SELECT start + (finish - start) / pi() AS share) AS inside) AS stretches;

-- A change is seen at once. Labels have no ids.
INSERT INTO plots VALUES (0, 'new', '(100,100),(104,104)');
SELECT * FROM locate_nearby_in('plots', 107, 108, 5);
SELECT ptloc_track('plots', 'shape', 'name');
SELECT * FROM locate_nearby_in('plots', 107, 108, 5);
SELECT n, id, label, length, locate_margin_in('plots', 101, 102) FROM locate_along_in('plots', 'LINESTRING(99 101,102 101)');
TRUNCATE plots;
SELECT locate_margin_in('plots', 1, 1), (SELECT count(*) FROM locate_nearby_in('plots', 1, 1, 'Infinity')) AS nearby,
       (SELECT count(*) FROM locate_along_in('plots', 'LINESTRING(0 0,1 1)')) AS along;
DROP TABLE plots, plot_maps, fixes;

-- The rectangle hides the ellipse's nearest point on the left, so the one on the right counts: 4 / sqrt(5).
CREATE TABLE lobes AS SELECT 1 AS id, unnest(ARRAY['ELLIPSE(0 0,2 3)', 'POLYGON((-2 -3,-1 -3,-1 0,-2 0))']) AS shape;
SET ptloc.debug_tile_corners = 4;
SELECT FROM ptloc_track('lobes', 'shape', 'id');
RESET ptloc.debug_tile_corners;
SELECT round(locate_margin_in('lobes', 0, -1)::numeric, 9) AS tiles, round(locate_margin(ptloc_agg(shape, id), 0, -1)::numeric, 9) AS map
FROM lobes;
DROP TABLE lobes;

-- Half a period away but for a hair, which rounding hides, the closest point is still the nearer copy.
SELECT pt, closest
FROM unnest(ARRAY[point(-1e-20, 0), point(1e-20, 0), point(0, 0), point(720, 0)]) AS pt,
     locate_nearby((SELECT ptloc_agg(point(180, 0), 1, '{"surface": "cylinder"}')), pt, 200);

-- Routes with many contacts: on long legs, at corners, and around the most that one shot takes. Strip i spans x = i to i + 1.
-- Narrower strips lie under some, and lose. So stretch n is in strip n - 1, whatever the steps and the slope.
CREATE TABLE strips AS
SELECT i AS id, box(point(i, 0), point(i + 1, 100)) AS shape FROM generate_series(0, 299) AS i
UNION ALL
SELECT 1000 + i, box(point(i / 8.0, 0), point((i + 1) / 8.0, 100)) FROM generate_series(0, 2399) AS i WHERE i / 8 % 50 BETWEEN 20 AND 23;
CREATE TABLE strip_map AS SELECT ptloc_agg(shape, id) AS map FROM strips;
SET ptloc.debug_tile_corners = 200;
SELECT FROM ptloc_track('strips', 'shape', 'id');
RESET ptloc.debug_tile_corners;
CREATE TABLE crossings AS
SELECT width, slope, format('LINESTRING(%s)', string_agg(format('%s %s', x, 1 + x * slope), ',' ORDER BY x)) AS line
FROM unnest('{1,15,16,17,32,33,48,49,64,128,129,300}'::int[]) AS width, unnest('{0.25,1,1.5,7,300}'::numeric[]) AS step,
     unnest('{0,0.3}'::numeric[]) AS slope, LATERAL (SELECT generate_series(0, width, step) UNION SELECT width) AS corners (x)
GROUP BY width, step, slope;
SELECT kind, count(*) AS lines, count(*) FILTER (WHERE stretches = width AND is_right) AS right_lines
FROM crossings, strip_map, LATERAL (
    SELECT kind, count(*) AS stretches, bool_and(id IS NOT DISTINCT FROM n - 1 AND abs(length - sqrt(1 + slope ^ 2)) < 1e-12) AS is_right
    FROM (SELECT 'map' AS kind, * FROM locate_along(map, line) UNION ALL SELECT 'tiles', * FROM locate_along_in('strips', line)) AS found
    GROUP BY kind) AS summed
GROUP BY kind ORDER BY kind;
DROP TABLE strips, strip_map, crossings;
