-- The table golden: one small map under each method, and maps with each feature of the formats.
CREATE TEMP TABLE shapes (id int, shape text);
INSERT INTO shapes VALUES
    (1, 'POLYGON((0 0,6 0,6 6,0 6),(1 1,2 1,1 2))'),
    (2, 'POLYGON((4 4,8 8,8 4,4 7))'),
    (3, 'GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3))');

CREATE TABLE golden (name text, map subdivision, pt exact_point DEFAULT '(-0.5,1/3)');
INSERT INTO golden
SELECT method, ptloc_index((SELECT ptloc_agg(shape, id) FROM shapes), method)
FROM unnest(ARRAY['auto', 'ric', 'landmarks', 'kirkpatrick', 'triangulation', 'slab', 'chain',
                  'fusion', 'walk', 'naive']) AS method;
INSERT INTO golden
SELECT 'faces', ptloc_agg(shape) FROM shapes WHERE id = 1
UNION ALL
SELECT 'labels', ptloc_agg('SRID=4326;' || shape, E'Zürich "\\' || id,
                           '{"overlap": "smallest_area", "method": "landmarks",
                             "generator": "halton", "count": 3}') FROM shapes
UNION ALL
SELECT 'tuned', ptloc_tune(ptloc_agg(shape, -id, '{"method": "ric", "guarantee": "ply", "seed": 5}'),
                           '{"(1,1)", "(5,5)"}') FROM shapes
UNION ALL
SELECT 'references', 'PTLOC(1, IDS; ; 1 POLYGON((0 0,6 0,0 6,#1)); 2 POLYGON((#2,6 6,#3,#2)))';

INSERT INTO golden
SELECT 'edited ' || method,
       ptloc_replace(ptloc_agg(shape, id, jsonb_build_object('method', method)), box '(3,3),(5,6)', 2)
FROM shapes, unnest(ARRAY['auto', 'ric', 'landmarks']) AS method GROUP BY method
UNION ALL
SELECT 'unbounded', 'PTLOC(1, IDS; ; 1 LINE(0 0,1 1); 2 RAY(1 1/3,0 1/3); 3 POLYGON((4 4,8 4,4 8)))'
UNION ALL
SELECT 'voronoi', ptloc_voronoi_agg(site, n)
FROM unnest('{"(0,0)", "(6,0)", "(6,6)", "(0,6)", "(9,8)"}'::point[]) WITH ORDINALITY AS s(site, n)
UNION ALL
SELECT 'sphere', 'PTLOC(1, IDS; surface=sphere; 1 POLYGON((0 0,6 0,6 6,0 6)); 2 POLYGON((170 -9,-170 -9,0 -90)); 3 LINESTRING(9 -20,9 5))'
UNION ALL
SELECT 'cylinder', 'PTLOC(1, IDS; surface=cylinder; 1 POLYGON((356 0,6 0,6 6,356 6)); 2 POLYGON((0 -7,120 -9,-120 -9)); 3 LINESTRING(170 1,-170 2))'
UNION ALL
SELECT 'torus', 'PTLOC(1, IDS; surface=torus, period=10x7.5; 1 POLYGON((9 6,1 6,1 1,9 1)); 2 LINESTRING(3 3,13 4); 3 POINT(-0.1 2))'
UNION ALL
SELECT 'curves', 'PTLOC(1, IDS; ; 1 ELLIPSE(0 -1,5 5); 2 CURVEPOLYGON(CONICARC(4 5,6 9,9 5,1/3)); 3 CIRCULARSTRING(9 1,10 2,9 9))';

SET ptloc.debug_sheet_parts = 2;
INSERT INTO golden SELECT 'sheets', ptloc_agg(shape, id, '{"overlap": "smallest_area"}') FROM shapes;
INSERT INTO golden SELECT name || ' in sheets', map::text::subdivision FROM golden WHERE name IN ('curves', 'sphere');
RESET ptloc.debug_sheet_parts;

SET ptloc.debug_max_stored_size = 0;
INSERT INTO golden SELECT 'curves without index', map::text::subdivision FROM golden WHERE name = 'curves';
INSERT INTO golden SELECT 'without index', ptloc_agg(shape, id) FROM shapes;
