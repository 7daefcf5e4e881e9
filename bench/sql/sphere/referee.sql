-- A judge for the points on which ptloc and a peer disagree, by plain trigonometry on the
-- original vertices. It is sound for a point that is not within a centimetre of an edge.

CREATE FUNCTION wrapped(degrees float8) RETURNS float8 LANGUAGE sql IMMUTABLE AS $$
    SELECT degrees - 360 * round(degrees / 360)
$$;

-- The degree of longitude that holds a meridian.
CREATE FUNCTION strip_of(longitude float8) RETURNS int LANGUAGE sql IMMUTABLE AS $$
    SELECT (floor(longitude)::int + 720) % 360
$$;

-- Whether the way due north from a point crosses an arc. An arc to a pole runs along a meridian.
CREATE FUNCTION is_under(pt point, a point, b point) RETURNS boolean LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE WHEN (to_a > 0) = (to_b > 0) OR abs(to_b - to_a) >= 180
                     OR 90 IN (abs(a[1]), abs(b[1])) THEN false
                ELSE tand(pt[1])
                     < (tand(a[1]) * sind(to_b) - tand(b[1]) * sind(to_a)) / sind(to_b - to_a)
           END
    FROM wrapped(a[0] - pt[0]) AS to_a, wrapped(b[0] - pt[0]) AS to_b
$$;

-- For each point: the lowest zone with a polygon that lies over it an odd number of times, and
-- whether it is at an edge. No zone of these maps holds the north pole.
CREATE FUNCTION sphere_referee(pts point[]) RETURNS TABLE (pt point, zone int, is_at_edge boolean)
LANGUAGE plpgsql AS $$
BEGIN
    RETURN QUERY
    WITH asked AS (
        SELECT * FROM unnest(pts) WITH ORDINALITY AS asked(at, n)
    ), arcs AS (
        SELECT id, path[1] AS polygon, geom::point AS a,
               lead(geom::point) OVER (PARTITION BY id, path[1:2] ORDER BY path[3]) AS b
        FROM (SELECT id, (ST_DumpPoints(ST_Multi(geom))).* FROM zones) AS corners
    ), strips AS MATERIALIZED (
        SELECT arcs.*, strip_of(degree) AS strip
        FROM arcs, wrapped(b[0] - a[0]) AS east,
             generate_series(floor(a[0] + least(east, 0) - 1e-4)::int,
                             floor(a[0] + greatest(east, 0) + 1e-4)::int) AS degree
    ), polygons AS (
        SELECT n, id, count(*) FILTER (WHERE is_under(at, a, b)) % 2 = 1 AS is_inside,
               bool_or(ST_DWithin(ST_MakeLine(a::geometry, b::geometry)::geography,
                                  at::geometry::geography, 0.01, false)) AS is_near
        FROM asked JOIN strips ON strip = strip_of(at[0])
        WHERE abs(wrapped(a[0] - at[0])) <= abs(wrapped(b[0] - a[0])) + 1e-4
        GROUP BY n, id, polygon
    )
    SELECT pts[n], min(id) FILTER (WHERE is_inside), coalesce(bool_or(is_near), false)
    FROM asked LEFT JOIN polygons USING (n)
    GROUP BY n;
END $$;
