-- Layers that overlap heavily are kept in sheets, and answer as their full overlay does.
\pset format unaligned
SET ptloc.progress_interval = -1;

-- 300 large boxes with whole coordinates, so that many points lie on their edges.
CREATE TABLE catchments AS
SELECT id, box(point(x, y), point(x + 400 + id % 7 * 30, y + 500 - id % 11 * 20)) AS shape
FROM generate_series(1, 300) AS id, LATERAL (SELECT id * 7919 % 601, id * id * 31 % 607) AS corner(x, y);
CREATE TABLE spots AS SELECT point(x, y) AS pt FROM generate_series(-40, 1250, 43) AS x, generate_series(-40, 1200, 31) AS y;
CREATE TABLE layers (name text, map subdivision);
INSERT INTO layers
SELECT name, ptloc_agg(shape, id, options::jsonb)
FROM catchments, (VALUES ('by id', '{}'), ('by area', '{"overlap": "smallest_area"}'), ('named', '{"method": "ric"}')) AS o(name, options)
GROUP BY name;

SELECT name, ptloc_info(map) ? 'sheets' AS has_sheets, counts(map), pg_column_size(map) < 1e6 AS is_small, ptloc_verify(map)
FROM layers ORDER BY name;

-- The server's own operators on boxes say what is right.
CREATE TABLE truth AS
SELECT point(pt[0], pt[1]) AS pt, coalesce(array_agg(id::bigint ORDER BY id) FILTER (WHERE shape @> pt), '{}') AS cover,
       (array_agg(id ORDER BY area(shape), id) FILTER (WHERE shape @> pt))[1] AS smallest,
       (array_agg(id ORDER BY round((shape <-> pt)::numeric, 9), id))[1] AS nearest
FROM spots, catchments GROUP BY pt[0], pt[1];

SELECT name, count(*) AS points, count(winner) AS covered, max(cardinality(cover)) AS deepest,
       count(*) FILTER (WHERE locate(map, pt) IS NOT DISTINCT FROM winner) AS locate,
       count(*) FILTER (WHERE locate_label(map, pt) IS NOT DISTINCT FROM winner::text) AS label,
       count(*) FILTER (WHERE locate_all(map, pt) = cover) AS all,
       count(*) FILTER (WHERE locate_nearest(map, pt) = coalesce(winner, nearest)) AS nearest,
       locate_many((SELECT map FROM layers l WHERE l.name = layers.name), array_agg(pt)) = array_agg(winner) AS many
FROM layers, truth, LATERAL (SELECT CASE name WHEN 'by area' THEN smallest ELSE cover[1] END) AS w(winner)
GROUP BY name ORDER BY name;

-- Cells have the numbers of the full overlay, which is built when first needed, and then cached.
CREATE VIEW pair AS SELECT a.map AS cut, b.map AS whole FROM layers a, layers b WHERE a.name = 'by id' AND b.name = 'named';
SELECT count(*) FILTER (WHERE locate_cell(cut, pt) = locate_cell(whole, pt)) AS cell,
       count(*) FILTER (WHERE locate_above(cut, pt) IS NOT DISTINCT FROM locate_above(whole, pt)) AS above,
       count(*) FILTER (WHERE locate_below(cut, pt) IS NOT DISTINCT FROM locate_below(whole, pt)) AS below
FROM pair, spots;
SELECT count(*) AS copies, max(bytes) > 5 * min(bytes) AS overlay_is_larger
FROM ptloc_cache, pair WHERE cache = 'connection' AND digest = ptloc_digest(cut);

-- ptloc_explain follows the search through the sheets.
SELECT regexp_replace(test, '\d+', 'N') AS test, regexp_replace(outcome, '\d+', 'N', 'g') AS outcome
FROM pair, ptloc_explain(cut, point(500.5, 500.5)) WHERE test ~ '^(quadtree|sheet)';

-- Dumps, other methods and edits give what a fresh build does.
SELECT cut::text::subdivision = cut AS dumped, ptloc_index(cut, 'ric') = whole AS named,
       abs(pg_column_size(ptloc_index(whole, 'auto')) - pg_column_size(cut)) < 8 AS cut_again,
       locate(ptloc_tune(cut, '{"(500,500)"}'), 500, 500) = locate(cut, 500, 500) AS tuned,
       ptloc_replace(cut, box '(0,0),(9,9)', 7) = (
           SELECT ptloc_agg(CASE id WHEN 7 THEN '(0,0),(9,9)' ELSE shape END, id) FROM catchments) AS replaced,
       locate(ptloc_insert(cut, 'POINT(500 500)', 0), 500, 500) AS inserted,
       locate_all(ptloc_delete(cut, locate(cut, 500, 500)), 500, 500) = (locate_all(cut, 500, 500))[2:] AS deleted
FROM pair;

-- Every listing of cells is that of the overlay. Here each shape is made a sheet of its own.
CREATE VIEW three AS SELECT map_of('POLYGON((0 0,4 4,4 0,0 4))', 'ELLIPSE(3 2,2 1)', 'LINESTRING(-1 1,6 3)') AS map;
SET ptloc.debug_sheet_parts = 1;
INSERT INTO layers SELECT 'three sheets', map FROM three;
RESET ptloc.debug_sheet_parts;
INSERT INTO layers SELECT 'three in one', map FROM three;
SELECT string_agg(coalesce(ptloc_info(map)->>'sheets', 'none'), ' ' ORDER BY name) AS sheets,
       count(DISTINCT ARRAY(SELECT ptloc_vertices(map))::text) AS vertices, count(DISTINCT ARRAY(SELECT ptloc_edges(map))::text) AS edges,
       count(DISTINCT ARRAY(SELECT ptloc_faces(map))::text) AS faces, count(DISTINCT ARRAY(SELECT ptloc_defects(map))::text) AS defects,
       count(DISTINCT ptloc_svg(map, 3, 2)) AS svg, count(DISTINCT ptloc_dot(map)) AS dot, count(DISTINCT map::text) AS text
FROM layers WHERE name LIKE 'three%';

-- The overlay of 10,000 segments that all cross is past the limit. The calls that need none still answer.
INSERT INTO layers SELECT 'too dense', ptloc_agg(lseg(point(0, n), point(1, -n * n::float8)), n) FROM generate_series(1, 10000) AS n;
SELECT locate(map, 0, 77), locate_all(map, 0.125, 0), locate_nearest(map, -1, 12.25),
       (ptloc_info(map) - 'sheets') @> '{"zones": 10000, "vertices": null, "edges": null, "faces": null}' AS has_no_counts
FROM layers WHERE name = 'too dense';
SELECT locate_cell(map, 0, 77) FROM layers WHERE name = 'too dense';
SELECT try($$SELECT count(*) FROM layers, ptloc_faces(map) WHERE name = 'too dense'$$);

DROP TABLE catchments, spots, layers, truth CASCADE;
DROP VIEW three;
