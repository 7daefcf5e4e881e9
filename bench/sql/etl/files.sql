-- Measures ptloc_features on GeoJSON files of two sizes, of few large features and of many
-- tiny ones.
\warn reading GeoJSON
SET search_path = public;

-- One feature, on a line of its own: a polygon whose corners lie on a circle.
CREATE FUNCTION feature_text(corners int) RETURNS text LANGUAGE sql AS $$
    SELECT format('{"type":"Feature","properties":{"name":"zone"},'
                  '"geometry":{"type":"Polygon","coordinates":[[%s]]}}',
                  string_agg(format('[%s,%s]', round(50 * cos(angle)::numeric, 6),
                                               round(50 * sin(angle)::numeric, 6)), ',' ORDER BY i))
    FROM generate_series(0, corners) AS i, radians(360.0 * i / corners) AS angle
$$;

\set corners 100000
\set megabytes 20
\ir file.sql
\set megabytes 200
\ir file.sql

\set corners 3
\set megabytes 20
\ir file.sql
\set megabytes 200
\ir file.sql
