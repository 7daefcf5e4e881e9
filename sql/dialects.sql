-- JSON and WKT as other programs write them.
\pset format unaligned
\pset tuples_only on
CREATE FUNCTION pg_temp.read(VARIADIC shapes text[]) RETURNS SETOF text LANGUAGE sql AS $$
    SELECT shape || E'\n    ' || coalesce(try(format('zones_of(map_of(%L))', shape)), 'NULL')
    FROM unnest(shapes) AS shape
$$;
\set triangle '''POLYGON((0 0,4 0,0 4,0 0))'''

-- Python and old GDAL write NaN and Infinity. Those become null, except within strings.
SELECT n, coalesce(id, 'no id'), properties, zones_of(ptloc_agg(shape, n))
FROM ptloc_features('{"type": "FeatureCollection", "bbox": [NaN, NaN, NaN, NaN], "features": [
    {"type": "Feature", "id": NaN, "properties": {"pop": NaN, "range": [-Infinity, 1.50, Infinity]},
     "geometry": {"type": "Point", "coordinates": [1, 2, NaN]}},
    {"type": "Feature", "id": "NaN", "properties": {"NaN": "a \" NaN, \\", "b":NaN},
     "geometry": NaN},
    {"type": "Feature", "id": 3, "properties": NaN,
     "geometry": {"type": "Point", "coordinates": [NaN, NaN]}}]}')
GROUP BY 1, 2, 3 ORDER BY 1;

-- Each spelling is null as a property, NULL as a query, and an error as a vertex.
SELECT word, (SELECT properties FROM ptloc_features(format('{"type": "Feature", "properties": {"a": %s}}', word))),
       locate(map_of(:triangle), format('{"type": "Point", "coordinates": [%s, 1]}', word)) IS NULL,
       left(try(format($$map_of('{"type": "LineString", "coordinates": [[0, 0], [1, %s]]}')$$, word)), 5),
       locate(map_of(:triangle), format('POINT(1 1 %s)', word))
FROM unnest(ARRAY['NaN', 'nan', '-nan', 'Infinity', '-Infinity', '+Infinity', 'inf', '-Inf', 'INF', 'nan.0',
                  '-nan(ind)', '1.#QNAN', '-1.#IND', '1.#INF00']) AS word;

-- A missing number makes a point NULL too. It is null from JavaScript, and "NA" from R.
SELECT xy, locate(map_of(:triangle), format('{"type": "Point", "coordinates": %s}', xy))
FROM unnest(ARRAY['[1, null]', '["NA", "NA"]', '["", ""]', '["NaN", 1]', '[1, 1, "NA"]']) AS xy;

-- Coordinates may be in quotes, and a number may lack the zero before its point.
SELECT pg_temp.read(
    '{"type": "Polygon", "coordinates": [[["0", "0"], ["4.5", 0], [" -0.25 ", "+4e1", "7"], ["0", "0"]]]}',
    '{"type": "Point", "coordinates": [.5, -.25]}',
    '{"type": "Point", "coordinates": ["1,5", "2"]}',
    '{"type": "Point", "coordinates": ["1/3", "2"]}',
    '{"type": "LineString", "coordinates": [[0, 0], ["", ""]]}',
    '{"type": "LineString", "coordinates": [[0, 0], ["Infinity", 1]]}',
    '{"type": "LineString", "coordinates": [nan, 0]}');
SELECT id, properties FROM ptloc_features('{"type": "Feature", "id": .5, "properties": {"a": [-.25, .5e1]}}');
SELECT zones_of(ptloc_agg(shape, n)) FROM ptloc_features(jsonb '{"type": "Topology",
    "transform": {"scale": ["0.5", "2"], "translate": ["10", "20"]},
    "objects": {"road": {"type": "LineString", "arcs": [0]}}, "arcs": [[["0", "0"], ["2", "1"]]]}');

-- An error after such numbers has its true place. Here that is the "]" after 20 + 12 + 5 bytes.
SELECT * FROM ptloc_features(E'{"a": NaN, "b": .5,\n"c": [-inf,\nNaN, ]}');
SELECT * FROM ptloc_features('{"a": 1, NaN: 2}');
SELECT * FROM ptloc_features('{"a": NaN, "b": NaNa}');

-- SQL Server writes NULL for a missing Z, and leaves out what is missing at a point's end.
SELECT pg_temp.read(
    'POLYGON ((0 0 NULL 1, 4 0 NULL 2, 0 4 NULL 3, 0 0 NULL 1))',
    'POINT (3 4 NULL NULL)',
    'LINESTRING (0 0, 1 1 NULL 5, 2 0 7 5, 3 1 7, 4 0)',
    'MULTIPOINT ((1E-05 2 3), (3 4))',
    'POINT (NULL 4)');

-- A lost comma is still an error, with or without spaces.
SELECT pg_temp.read('LINESTRING (0 0, 1 1 2 2, 3 3)', 'LINESTRING(0 0,10 010 10)',
                    'LINESTRING (0 0 1 1, 2 2)');

-- MySQL's collections, and the numbers and curves of Oracle.
SELECT pg_temp.read(
    'GEOMCOLLECTION(POINT(1 2),GEOMCOLLECTION(),GEOMETRYCOLLECTION EMPTY)',
    'GEOMETRYCOLLECTION()',
    'GEOMCOLLECTION EMPTY',
    'POLYGON ((5.0 1.0, 1.0E7 1.0, .5 -.5, 5.0 1.0))',
    'CURVEPOLYGON (COMPOUNDCURVE ((6.0 10.0, 10.0 1.0, 14.0 10.0), CIRCULARSTRING (14.0 10.0, 10.0 14.0, 6.0 10.0)))');

-- The full globe of SQL Server, BigQuery and R is refused. The hint's shape covers every point.
SELECT pg_temp.read('fullglobe', 'POLYGON FULL', 'GEOMETRYCOLLECTION (FULLGLOBE)', '0x017E000000');
SELECT map_of('FULLGLOBE');
SELECT count(locate(map, x, y)), count(*)
FROM ptloc_index(map_of('MULTIPOLYGON(((0 90,0 0,0 -90,120 0)),((0 90,120 0,0 -90,240 0)),((0 90,-120 0,0 -90,0 0)))'),
                 'auto', '{"surface": "sphere"}') AS map,
     generate_series(-180, 180, 15) AS x, generate_series(-90, 90, 15) AS y;
