-- A file or value that is something else is refused, with its first bytes and a remedy.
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

-- Archives, binary files and other text, such as a failed download leaves.
SELECT pg_temp.as_document(bytea 'PK\003\004\024\000zones.shp');
SELECT split_part(pg_temp.as_document(
    bytea '\x1f8b0800', '\x0000270a0000000000', 'SQLite format 3\000\020\000GPKG', '\211PNG',
    '<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2">', 'WKT;name\012"POINT (1 2)";a', '404: Not Found',
    'data/zones.geojson', 'POLYGON((0 0,1 0,0 1))', 'var zones = {};'), E'\n', 1);

-- UTF-16 without a byte-order mark, in both orders.
SELECT split_part(pg_temp.as_document(bytea '{\000}\000', '\000{\000}'), E'\n', 1);
SELECT split_part(pg_temp.as_shape(bytea '{\000}\000', 'P\000O\000I\000N\000T\000'), E'\n', 1);

-- Other JSON.
SELECT split_part(pg_temp.as_document(
    jsonb '{"features": [{"attributes": {}, "geometry": {"x": 1, "y": 2}}]}', '{"elements": [{"type": "node"}]}',
    '{"error": {"message": "Token Required"}}', '[{"lat": 1, "lng": 2}]', '[[0, 0], [1, 1]]', to_jsonb(text :feature)), E'\n', 1);

-- POINT(1 2) as GeoPackage, SpatiaLite, MySQL and SQL Server store it, the last two with and without an SRID.
-- Without one, they start as big-endian WKB does.
\set xy 000000000000f03f0000000000000040
SELECT split_part(pg_temp.as_shape(decode(replace(digits, 'XY', :'xy'), 'hex')), E'\n', 1)
FROM unnest(ARRAY['47500001e61000000101000000XY', '0001e6100000XYXY7c01000000XYfe', 'e61000000101000000XY',
                  '000000000101000000XY', 'e6100000010cXY', '00000000010cXY']) AS digits;

-- Other values in place of a shape.
SELECT split_part(pg_temp.as_shape(
    text 'BOX(0 0,1 1)', $$'POINT(1 2)',4326$$, 'AQEAAAAAAAAAAADwPwAAAAAAAABA', '0xe6100000010c', '<gml:Point/>',
    '{"rings": [[[0, 0], [0, 1], [1, 0]]]}', '[1, 2]', format('[%s]', :feature), format('{"features": [%s]}', :feature)), E'\n', 1);
SELECT split_part(pg_temp.as_shape(jsonb '"POINT(1 2)"', '[1, 2]'), E'\n', 1);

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
SELECT pg_temp.as_document(bytea '\377\376{\000"\000a', '\377\376{\000"\000\000\334"\000');

-- What starts as a shape does keeps the message of its reader.
SELECT split_part(pg_temp.as_shape(text E'POLYGON((0 0,1 0;0 1,0 0))', '{"type": "Circle", "points": 3}', '{"coordinates": [1, 2]}',
                                   '{"a": "<kml>",}', replace(:feature, 'Feature', 'Feture')), E'\n', 1);
