-- GeoJSON and TopoJSON. Each document is shown as its rows, with shapes read back from their EWKB.
\pset format unaligned
\pset tuples_only on
CREATE FUNCTION pg_temp.show(n bigint, id text, properties jsonb, shape bytea) RETURNS text
LANGUAGE sql AS $$
    SELECT concat_ws(' | ', n, id, properties, 'SRID=' || nullif(ptloc_info(map)->>'srid', '0'),
                     CASE WHEN shape IS NULL THEN 'no shape' ELSE coalesce(zones_of(map), 'empty') END)
    FROM (SELECT ptloc_agg(shape) AS map) AS m
$$;
CREATE FUNCTION pg_temp.read(doc anyelement, object text DEFAULT NULL) RETURNS text
LANGUAGE plpgsql AS $$
BEGIN
    RETURN (SELECT string_agg(pg_temp.show(n, id, properties, shape), E'\n') FROM ptloc_features(doc, object));
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE || ' ' || SQLERRM;
END $$;

CREATE TEMP TABLE sample AS SELECT text '{"type": "FeatureCollection", "features": [
    {"type": "Feature", "id": "Zürich 🏔", "properties": {"n": 1.50},
     "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [2, 0], [0, 0.1], [0, 0]]]}},
    {"type": "Feature", "id": 7, "properties": null, "geometry": null},
    {"type": "Feature", "properties": {}, "geometry": {"type": "GeometryCollection", "geometries": [
        {"type": "MultiPoint", "coordinates": [[1, 2], [3, 4]]},
        {"type": "MultiLineString", "coordinates": [[[0, 0], [1e2, -1E-2]]]},
        {"type": "MultiPolygon", "coordinates": [[[[5, 5], [6, 5], [5, 6], [5, 5]]]]}]}}]}' AS doc;
SELECT pg_temp.read(doc) FROM sample;

-- The same rows from every type and encoding. The wide encodings are made character by character.
CREATE FUNCTION pg_temp.widen(doc text, bytes int, big_endian boolean) RETURNS bytea LANGUAGE sql AS $$
    SELECT string_agg(decode(lpad(to_hex(unit >> 8 * CASE WHEN big_endian THEN bytes - b ELSE b - 1 END & 255), 2, '0'), 'hex'),
                      '' ORDER BY i, half, b)
    FROM string_to_table(doc, NULL) WITH ORDINALITY AS characters(c, i), ascii(c) AS code,
         unnest(CASE WHEN code > 65535 AND bytes = 2 THEN ARRAY[55232 + (code >> 10), 56320 + code % 1024]
                     ELSE ARRAY[code] END) WITH ORDINALITY AS units(unit, half),
         generate_series(1, bytes) AS b
$$;
SELECT pg_temp.read(doc::json) = pg_temp.read(doc), pg_temp.read(doc::jsonb) = pg_temp.read(doc),
       pg_temp.read(E'\uFEFF' || replace(doc, E'\n', E'\r\n')) = pg_temp.read(doc)
FROM sample;
SELECT count(*) FILTER (WHERE pg_temp.read(file) = pg_temp.read(doc)), count(*)
FROM sample, concat(E'\uFEFF', doc) AS marked,
     unnest(ARRAY[convert_to(doc, 'UTF8'), convert_to(marked, 'UTF8'), pg_temp.widen(marked, 2, true),
                  pg_temp.widen(marked, 2, false), pg_temp.widen(marked, 4, true), pg_temp.widen(marked, 4, false)]) AS file;

-- Any order, foreign members, other letter case, more dimensions, an unclosed ring, a legacy crs.
SELECT pg_temp.read(text '{"features": [{"geometry": {"bbox": "?", "coordinates": [[[0, 0, 9, 9], [0, 2, null], [2, 0]]],
    "type": "POLYGON"}, "extra": {"type": "Point", "coordinates": [9, 9]}, "type": "feature"}, {"type": "Feature"}],
    "crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::32632"}, "type": "name"}, "type": "featurecollection"}');
SELECT crs, pg_temp.read(format('{"type": "Point", "coordinates": [1, 2], "crs": %s}', crs))
FROM unnest(ARRAY['null', '"epsg:3857"', '{"type": "EPSG", "properties": {"code": 27700}}',
                  '{"type": "name", "properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}}',
                  '{"type": "name", "properties": {"name": "http://www.opengis.net/def/crs/EPSG/0/2154"}}',
                  '{"type": "name", "properties": {"name": "my grid 7"}}']) AS crs;

-- Sequences with and without record separators, an array of features, and nothing.
SELECT pg_temp.read(E'\x1E{"type": "Point", "coordinates": [1, 2]}\n\x1E{"type": "Feature", "id": "b", "geometry": null}\n'::text);
SELECT pg_temp.read(E'{"type": "Point", "coordinates": []}\n{"type": "LineString", "coordinates": [[1, 2]]}'::text);
SELECT pg_temp.read(text '[{"geometry": {"type": "Point", "coordinates": [null, null]}, "properties": [1]}]');
SELECT count(*) FROM unnest(ARRAY[NULL, '{"type": "FeatureCollection", "features": []}']) AS doc, ptloc_features(doc);

-- EWKB keeps the type: a little-endian MultiPoint of the point (1, 2).
SELECT shape FROM ptloc_features('{"type": "MultiPoint", "coordinates": [[1, 2, 3]]}');

-- TopoJSON: two squares that share arc 0, with x = 10 + qx / 2 and y = 20 + 2 qy.
CREATE TEMP TABLE topology AS SELECT text '{"type": "Topology",
    "transform": {"scale": [0.5, 2], "translate": [10, 20]},
    "objects": {"squares": {"type": "GeometryCollection", "geometries": [
                    {"type": "Polygon", "id": "west", "arcs": [[0, 1]], "properties": {"a": 1}},
                    {"type": "MultiPolygon", "id": "east", "arcs": [[[2, -1]]]},
                    {"type": null, "id": "nowhere"},
                    {"type": "MultiPoint", "coordinates": [[2, 2], [4, 4]]}]},
                "border": {"type": "LineString", "arcs": [-1]}},
    "arcs": [[[2, 0], [0, 1]], [[2, 1], [-2, 0], [0, -1], [2, 0]], [[2, 0], [2, 0], [0, 1], [-2, 0]]]}' AS doc;
SELECT pg_temp.read(doc, 'squares') FROM topology;
SELECT pg_temp.read((doc::jsonb #- '{objects,squares}') - 'transform') FROM topology;
-- A polygon that quantizing has collapsed is dropped: this is a MultiPolygon of no polygons.
SELECT shape FROM ptloc_features('{"type": "Topology", "arcs": [[[5, 5], [6, 5], [5, 5]]],
                                   "objects": {"speck": {"type": "MultiPolygon", "arcs": [[[0]]]}}}');
SELECT * FROM topology, ptloc_features(doc);
SELECT pg_temp.read(doc, 'roads') FROM topology;
SELECT pg_temp.read(replace(doc, '[-1]', '[-4]'), 'border') FROM topology;
SELECT pg_temp.read(doc, 'squares') FROM sample;

-- What is unclear is refused, with its cause and its feature.
SELECT pg_temp.read(format('{"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": null}, %s]}', feature))
FROM unnest(ARRAY['null', '5', '{"type": "Feature", "geometry": "POINT(1 2)"}',
                  '{"type": "Feature", "geom": {"type": "Point", "coordinates": [1, 2]}}',
                  '{"geometry": {"coordinates": [1, 2]}}', '{"type": "Circle"}', '{"type": "Polygon"}',
                  '{"type": "Polygon", "coordinates": [[1, 2], [3, 4]]}',
                  '{"type": "LineString", "coordinates": [[[1, 2]]]}',
                  '{"type": "LineString", "coordinates": [[1, 2], [3]]}',
                  '{"type": "Point", "coordinates": ["one", 2]}',
                  '{"type": "Feature", "properties": {"a": None}}',
                  repeat('{"type": "GeometryCollection", "geometries": [', 70) || repeat(']}', 70)]) AS feature;
SELECT pg_temp.read(text '{"type": "FeatureCollection"}');
SELECT pg_temp.read(bytea '');
SELECT pg_temp.read(left(doc, 250)) FROM sample;
SELECT * FROM ptloc_features(convert_to('{"features": [{}, {}, {"properties": {"name": "Zürich"}}]}', 'WIN1252'));
SELECT pg_temp.read(repeat('[', 1000000));

-- GeoJSON is also a shape, in any of those types, and a point.
\set triangle '''{"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [2, 0], [0, 2]]]}}'''
SELECT zones_of(ptloc_agg(text :triangle, 1)), ptloc_agg(json :triangle, 1) = ptloc_agg(jsonb :triangle, 1),
       ptloc_agg(pg_temp.widen(E'\uFEFF' || :triangle, 2, false), 1) = ptloc_agg(convert_to('polygon((0 0,2 0,0 2))', 'UTF8'), 1),
       ptloc_agg(jsonb 'null', 1) IS NULL;
SELECT pt, try(format('locate(map_of(%L), %L)', 'SRID=4326;POLYGON((0 0,2 0,0 2))', pt))
FROM unnest(ARRAY['{"type": "Point", "coordinates": [1, 1]}', '{"type": "Feature", "geometry": null}',
                  '{"type": "Point", "coordinates": [1, 1], "crs": "EPSG:3857"}', '{"type": "Point"']) AS pt;
SELECT ptloc_agg(doc, 1) FROM sample;

-- A document that is cut off anywhere is malformed text, also just before a value.
SELECT DISTINCT left(try(format('SELECT count(*) FROM ptloc_features(%L::bytea)', left(doc, n))), 5)
FROM (VALUES ('{"features": [{"geometry": {"type": "Point", "coordinates": [1, 2]}}, {"id": [null]}]}')) AS d(doc),
     generate_series(1, length(doc) - 1) AS n;

-- A record separator counts only between values, and a collection takes its members' SRID.
SELECT try($$SELECT string_agg(id, ' ') FROM ptloc_features($$ || quote_literal(doc) || '::text)')
FROM unnest(ARRAY[E'\x1e{"id": "a\\"", "geometry": null}\x1e{"id": "b", "geometry": null}',
                  E'{"id": "a\x1eb", "geometry": null}']) AS doc;
SELECT try(format($$ptloc_info(map_of('{"type": "GeometryCollection", "geometries": [
    {"type": "Point", "coordinates": [1, 2], "crs": {"type": "EPSG", "properties": {"code": 3857}}},
    {"type": "Point", "coordinates": [3, 4], "crs": {"type": "EPSG", "properties": {"code": %s}}}]}'))->'srid'$$,
    code))
FROM unnest(ARRAY[3857, 4326]) AS code;
