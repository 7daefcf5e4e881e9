-- Copies zones to the table repaired, since ST_Subdivide needs valid input.
CREATE TABLE repaired AS
SELECT id, CASE WHEN valid THEN geom ELSE ST_MakeValid(geom) END AS geom FROM zones;
