-- A file or value that is something else is named, with a remedy.
\pset format unaligned
\pset tuples_only on
CREATE FUNCTION pg_temp.refusal(query text, value anyelement) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    hint text;
BEGIN
    EXECUTE query USING value;
    RETURN 'no error';
EXCEPTION WHEN OTHERS THEN
    GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
    RETURN SQLSTATE || ' ' || SQLERRM || E'\n    ' || hint;
END $$;
CREATE FUNCTION pg_temp.as_document(VARIADIC docs anyarray) RETURNS SETOF text LANGUAGE sql AS $$
    SELECT pg_temp.refusal('SELECT * FROM ptloc_features($1)', doc) FROM unnest(docs) AS doc
$$;
CREATE FUNCTION pg_temp.as_shape(VARIADIC shapes anyarray) RETURNS SETOF text LANGUAGE sql AS $$
    SELECT pg_temp.refusal('SELECT ptloc_agg($1, 7)', shape) FROM unnest(shapes) AS shape
$$;
\set feature '''{"type": "Feature", "id": "a", "geometry": {"type": "Point", "coordinates": [1, 2]}}'''

-- The first bytes of archives and of binary GIS files.
SELECT pg_temp.as_document(
    bytea '\x1f8b0800', 'BZh91AY&SY\377', '\3757zXZ\000', '\x28b52ffd04', '7z\274\257\047\034',
    'a.json' || decode(repeat('00', 251), 'hex') || 'ustar\00000',
    'PK\003\004\024\000zones.shp', 'PK\003\004\024\000doc.kml', 'PK\003\004\024\000[Content_Types].xml',
    '\x0000270a0000000000', '\x037e0c15020000006100', 'SQLite format 3\000\020\000GPKG', 'SQLite format 3\000\020\000',
    'fgb\003fgb\000', 'PAR1\025\004', '\000\000\000\015\012\011OSMHeader', 'II*\000\010', '\211PNG');

-- Other text, and what a failed download leaves.
SELECT pg_temp.as_document(
    text '<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2">',
    '<wfs:FeatureCollection xmlns:gml="http://www.opengis.net/gml">', '<gpx version="1.1">', '<osm version="0.6">',
    '<zones/>', 'GEOGCS["GCS_WGS_1984"]', E'!table\n!version 300', E'Version 300\nColumns 1',
    E'WKT;name\n"POINT (1 2)";a', E'\n<!DOCTYPE html>\n<title>Sign in</title>', '<ows:ExceptionReport>',
    E'```json\n{}\n```', E'// zones\n{}', '404: Not Found', E'version https://git-lfs.github.com/spec/v1\nsize 12', 'data/zones.geojson',
    'https://example.org/zones', 'POLYGON((0 0,1 0,0 1))', '0101000000000000000000f03f0000000000000040');

-- Other JSON.
SELECT pg_temp.as_document(
    jsonb '{"geometryType": "esriGeometryPolygon", "features": [{"attributes": {}, "geometry": {"rings": []}}]}',
    '{"features": [{"attributes": {}, "geometry": {"x": 1, "y": 2}}]}',
    '{"version": 0.6, "elements": [{"type": "node", "lat": 1, "lon": 2}]}',
    '{"error": {"code": 499, "message": "Token Required"}}', '{"message": "Not Found"}',
    '[{"name": "a", "lat": 1, "lng": 2}]', '[[0, 0], [1, 1]]');

-- GeoJSON in a wrapping, and the feature that the hint's remedy gives.
SELECT pg_temp.as_document(doc) || E'\n    ' || (SELECT id FROM ptloc_features(unwrapped))
FROM (SELECT format('var zones = %s;', :feature), format('callback([%s]);', :feature), to_json(text :feature)::text,
             btrim(to_json(text :feature)::text, '"'), replace(:feature, '"', '""'),
             format('{"data": {"zone": %s}}', :feature)) AS d(script, jsonp, twice, escaped, doubled, nested),
     LATERAL (VALUES (script, substring(script FROM '[{[].*[]}]')), (jsonp, substring(jsonp FROM '[{[].*[]}]')),
                     (twice, twice::jsonb #>> '{}'), (escaped, ('"' || escaped || '"')::jsonb #>> '{}'),
                     (doubled, replace(doubled, '""', '"')),
                     (nested, (nested::jsonb -> 'data' -> 'zone')::text)) AS v(doc, unwrapped);

-- POINT(1 2) as GeoPackage, SpatiaLite, MySQL and SQL Server store it, the last two with and without an SRID.
\set xy 000000000000f03f0000000000000040
CREATE TEMP TABLE blobs AS SELECT n, decode(replace(digits, 'XY', :'xy'), 'hex') AS blob
FROM unnest(ARRAY['47500001e61000000101000000XY', '0001e6100000XYXY7c01000000XYfe', 'e61000000101000000XY',
                  '000000000101000000XY', 'e6100000010cXY', '00000000010cXY']) WITH ORDINALITY AS u(digits, n);
SELECT pg_temp.as_shape(blob) FROM blobs;
SELECT pg_temp.as_shape(prefix || encode(blob, 'hex')) FROM blobs, unnest(ARRAY['', '0x']) AS prefix WHERE n = 3;
SELECT zones_of(ptloc_agg(CASE n WHEN 1 THEN substr(blob, (ARRAY[9, 41, 57, 57, 73])[get_byte(blob, 3) / 2 % 8 + 1])
                                 ELSE substr(blob, 5) END, n))
FROM blobs WHERE n IN (1, 3, 4);

-- Other values in place of a shape.
SELECT pg_temp.as_shape(
    text 'SDO_GEOMETRY(2001, 8307, SDO_POINT_TYPE(1, 2, NULL), NULL, NULL)', 'BOX(0 0,1 1)', $$'POINT(1 2)',4326$$,
    'AQEAAAAAAAAAAADwPwAAAAAAAABA', '<gml:Point><gml:pos>1 2</gml:pos></gml:Point>',
    '<Point><coordinates>1,2</coordinates></Point>', '{"rings": [[[0, 0], [0, 1], [1, 0]]]}', '[1, 2]',
    format('[%s]', :feature), replace(:feature, '"', ''''), convert_to(:feature, 'UTF8')::text);
SELECT pg_temp.as_shape(jsonb '"POINT(1 2)"', '[1, 2]', format('[%s]', :feature)::jsonb);
SELECT zones_of(map_of(substring($$'POINT(1 2)',4326$$ FROM '\w[^"'']*'))),
       zones_of(ptloc_agg(decode('AQEAAAAAAAAAAADwPwAAAAAAAABA', 'base64'), 1));

-- Points and the input of a map are read in the same way.
SELECT try($$locate(map_of('POINT(1 2)'), '{"x": 1, "y": 2}')$$);
SELECT try($$subdivision '<kml></kml>'$$);

-- A document is known to be cut off wherever it ends: also within NaN, or within a character.
SELECT regexp_replace(try(format('SELECT count(*) FROM ptloc_features(%L::bytea)', substr(file, 1, n))),
                      'the document |feature 1 |, offset \d+', '', 'g'), count(*)
FROM convert_to('{"features": [{"id": "é\u00e9", "properties": [NaN, -1.5e3, true], "geometry": null}]}', 'UTF8') AS file,
     generate_series(1, length(file) - 1) AS n
GROUP BY 1;
SELECT pg_temp.as_document(convert_to(left(:feature, 30), 'UTF8') || '\x00000000');
SELECT pg_temp.as_shape(left('LINESTRING(' || repeat('-1 -2,', 99), 254), left('LINESTRING(' || repeat('-1 -2,', 99), 255),
                        rpad('010200000063', 255, '0'), rpad('010200000063', 254, '0'));

-- What only resembles another format keeps its own message.
SELECT split_part(pg_temp.as_shape(text E'POLYGN((0 0,1 0,\n0 1,0 0))', '{"type": "Circle", "points": 3}',
                                   '{"a": "<kml>",}', replace(:feature, 'Feature', 'Feture')), E'\n', 1);
