-- A slow judge for the points on which ptloc and a PostGIS join disagree. It works from the
-- original geometries and avoids PostGIS's point-in-polygon shortcut, which rounds.

-- PostGIS defines no answer for an invalid polygon. This is ptloc's rule, from GEOS's tests
-- on single segments: the point is on a ring, or a ray from it crosses an odd number of them.
CREATE FUNCTION covers_by_even_odd_rule(polygon geometry, pt geometry) RETURNS boolean
LANGUAGE sql AS $$
    SELECT bool_or(ST_Intersects(segment.geom, pt))
           OR count(*) FILTER (WHERE ST_YMax(segment.geom) > ST_Y(pt)) % 2 = 1
    FROM ST_DumpSegments(polygon) AS segment,
         ST_MakeLine(pt, ST_Point(ST_XMax(polygon) + 1, ST_Y(pt))) AS ray
    WHERE ST_Intersects(segment.geom, ray)
$$;

-- The loaded zones that cover a point, ascending.
CREATE FUNCTION referee(pt geometry) RETURNS bigint[]
LANGUAGE plpgsql AS $$
BEGIN
    RETURN ARRAY(
        SELECT DISTINCT id
        FROM zones, ST_Dump(zones.geom) AS part
        WHERE zones.geom && pt
          AND CASE WHEN NOT part.geom && pt THEN false
                   WHEN valid THEN ST_Relate(pt, part.geom, '**F******')
                   ELSE covers_by_even_odd_rule(part.geom, pt)
              END
        ORDER BY id);
END $$;
