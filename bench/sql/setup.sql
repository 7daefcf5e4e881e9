-- What the benchmark and the check of the real maps share: the extensions, the referee and
-- the two kinds of random points.
\ir settings.sql
CREATE EXTENSION postgis;
CREATE EXTENSION ptloc;
\ir referee.sql

\set document `cat build/data/cities.json`
CREATE TABLE towns AS
SELECT point(lng, lat) AS pt, country
FROM json_to_recordset(:'document') AS town(lng float8, lat float8, country text);
\unset document

-- Random towns, each moved by up to 0.05 degrees each way; for counties, US towns only.
CREATE FUNCTION town_points(map_name text, how_many int) RETURNS SETOF point
LANGUAGE plpgsql AS $$
DECLARE
    pts point[] := ARRAY(SELECT pt FROM towns WHERE map_name <> 'counties' OR country = 'US');
BEGIN
    PERFORM setseed(0.25);
    RETURN QUERY
    SELECT pts[1 + floor(random() * cardinality(pts))]
               + point(random() / 10 - 0.05, random() / 10 - 0.05)
    FROM generate_series(1, how_many);
END $$;

-- Points spread evenly over the bounding box of the loaded zones.
CREATE FUNCTION uniform_points(how_many int) RETURNS SETOF point
LANGUAGE plpgsql AS $$
DECLARE
    extent box3d := (SELECT ST_3DExtent(geom) FROM zones);
BEGIN
    PERFORM setseed(0.5);
    RETURN QUERY
    SELECT point(ST_XMin(extent) + random() * (ST_XMax(extent) - ST_XMin(extent)),
                 ST_YMin(extent) + random() * (ST_YMax(extent) - ST_YMin(extent)))
    FROM generate_series(1, how_many);
END $$;
