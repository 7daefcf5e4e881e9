-- Times locate on the table points, stored as each type that it takes, and compares the answers.
\warn :map_name: types of point
CREATE TABLE geometries AS SELECT pt::geometry AS geom FROM points;
CREATE TABLE texts AS
SELECT pt, geom, pt::text AS plain, ST_AsText(geom, 25) AS wkt, ST_AsGeoJSON(geom, 25) AS geojson
FROM (SELECT pt, pt::geometry AS geom FROM points LIMIT :text_count) AS sample;
VACUUM ANALYZE geometries, texts;

-- Without ptloc_postgis, a geometry reaches locate through its cast to text.
INSERT INTO point_types
    (map_name, point_ns, geometry_ns, cast_ns, text_ns, wkt_ns, geojson_ns, wrong)
SELECT :'map_name', direct[1] * 1e9 / :point_count, direct[2] * 1e9 / :point_count,
       parsed[1] * 1e9 / :text_count, parsed[2] * 1e9 / :text_count,
       parsed[3] * 1e9 / :text_count, parsed[4] * 1e9 / :text_count,
       (SELECT count(*) FROM texts, maps
        WHERE ARRAY[locate(map, geom), locate(map, geom::text), locate(map, plain),
                    locate(map, wkt), locate(map, geojson)]
              <> array_fill(locate(map, pt), '{5}'))
FROM seconds_in_turns(:query_runs,
         'SELECT count(locate(map, pt)) FROM points, maps',
         'SELECT count(locate(map, geom)) FROM geometries, maps') AS direct,
     seconds_in_turns(:query_runs,
         'SELECT count(locate(map, geom::text)) FROM texts, maps',
         'SELECT count(locate(map, plain)) FROM texts, maps',
         'SELECT count(locate(map, wkt)) FROM texts, maps',
         'SELECT count(locate(map, geojson)) FROM texts, maps') AS parsed;
