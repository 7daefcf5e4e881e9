-- Each of :maps tenants has :zones wavy rings in rows of five, all in the same place as every other tenant's.
-- There are :point_count points.
SELECT setseed(0.5) \gset

CREATE TABLE zones AS
SELECT tenant, id, (
    SELECT ST_MakePolygon(ST_MakeLine(ST_Point(id % 5 + radius * cos(angle), id / 5 + radius * sin(angle)) ORDER BY n))
    FROM generate_series(0, :vertices) AS n,
         LATERAL (SELECT 2 * pi() * (n % :vertices) / :vertices AS angle) AS a,
         LATERAL (SELECT 0.42 + 0.07 * sin(5 * angle + tenant + id) AS radius) AS r) AS geom
FROM generate_series(1, :maps) AS tenant, generate_series(0, :zones - 1) AS id;
CREATE TABLE points AS
SELECT 1 + floor(random() * :maps)::int AS tenant,
       ST_Point(random() * least(:zones, 5) - 0.5, random() * ceil(:zones / 5.0) - 0.5) AS geom
FROM generate_series(1, :point_count);
CREATE INDEX zones_index ON zones USING gist (tenant, geom);
CREATE INDEX points_index ON points USING gist (tenant, geom);
