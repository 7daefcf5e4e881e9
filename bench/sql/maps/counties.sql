-- Fills zones with the counties of the United States, from TopoJSON.
--
-- The cell counts depend on how each coordinate is rounded. Decoding here, with one rounded
-- product and one rounded sum, gives the same doubles on every machine.
\set document `cat build/data/counties.json`
CREATE TABLE source AS SELECT :'document'::jsonb AS topology;
\unset document

-- An arc is a list of steps on an integer grid. Arcs count from 0.
CREATE TABLE arcs AS
WITH transform AS MATERIALIZED (
    SELECT (topology #> '{transform,scale,0}')::float8 AS x_scale,
           (topology #> '{transform,scale,1}')::float8 AS y_scale,
           (topology #> '{transform,translate,0}')::float8 AS x_origin,
           (topology #> '{transform,translate,1}')::float8 AS y_origin
    FROM source
), positions AS (
    SELECT arc.n - 1 AS arc, step.n,
           sum((delta->0)::int) OVER along_arc AS x,
           sum((delta->1)::int) OVER along_arc AS y
    FROM source,
         jsonb_array_elements(topology->'arcs') WITH ORDINALITY AS arc(steps, n),
         jsonb_array_elements(steps) WITH ORDINALITY AS step(delta, n)
    WINDOW along_arc AS (PARTITION BY arc.n ORDER BY step.n)
)
SELECT arc,
       ST_MakeLine(ST_Point(x * x_scale + x_origin, y * y_scale + y_origin) ORDER BY n) AS line
FROM positions, transform
GROUP BY arc;
ALTER TABLE arcs ADD PRIMARY KEY (arc);

-- A ring lists its arcs; ~i stands for arc i backwards. Each starts where the last one ended.
-- A ring that the grid has collapsed to fewer than four points is left out, as GDAL does.
CREATE FUNCTION decode_ring(ring jsonb) RETURNS SETOF geometry LANGUAGE sql AS $$
    SELECT ST_MakeLine(vertex.geom ORDER BY n, vertex.path)
    FROM jsonb_array_elements(ring) WITH ORDINALITY AS member(i, n)
         JOIN arcs ON arc = greatest(i::int, ~i::int),
         ST_DumpPoints(CASE WHEN i::int < 0 THEN ST_Reverse(line) ELSE line END) AS vertex
    WHERE n = 1 OR vertex.path[1] > 1
    HAVING count(*) >= 4
$$;

CREATE FUNCTION decode_polygon(rings jsonb) RETURNS geometry LANGUAGE sql AS $$
    SELECT ST_MakePolygon(shell, ARRAY(SELECT decode_ring(jsonb_array_elements(rings - 0))))
    FROM decode_ring(rings->0) AS shell
$$;

CREATE FUNCTION decode_geometry(type text, arcs jsonb) RETURNS geometry LANGUAGE sql AS $$
    SELECT CASE type
               WHEN 'Polygon' THEN decode_polygon(arcs)
               ELSE (SELECT ST_Collect(decode_polygon(part)) FROM jsonb_array_elements(arcs) part)
           END
$$;

INSERT INTO zones
SELECT id, coalesce(decode_geometry(county->>'type', county->'arcs'), 'POLYGON EMPTY')
FROM source,
     jsonb_array_elements(topology #> '{objects,counties,geometries}')
         WITH ORDINALITY AS member(county, id);
