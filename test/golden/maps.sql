-- The table golden: one small map under each method, and maps with each feature of the formats.
CREATE TEMP TABLE shapes (id int, shape text);
INSERT INTO shapes VALUES
    (1, 'POLYGON((0 0,6 0,6 6,0 6),(1 1,2 1,1 2))'),
    (2, 'POLYGON((4 4,8 8,8 4,4 7))'),
    (3, 'GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3))');

CREATE TABLE golden (name text, map subdivision, pt exact_point DEFAULT '(-0.5,1/3)');
INSERT INTO golden
SELECT method, ptloc_index((SELECT ptloc_agg(shape, id) FROM shapes), method)
FROM unnest(ARRAY['auto', 'ric', 'landmarks', 'kirkpatrick', 'walk', 'naive']) AS method;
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

SET ptloc.debug_max_stored_size = 0;
INSERT INTO golden SELECT 'without index', ptloc_agg(shape, id) FROM shapes;
