-- The made-up layers, and a table for the results.
\! mkdir -p build/bench
CREATE EXTENSION ptloc;
\ir ../stopwatch.sql

-- A square of unit cells, turned so that coordinates have all their digits. Each has one shape.
CREATE FUNCTION layer(name text, millions float8) RETURNS TABLE (id int, shape polygon, centre point)
LANGUAGE sql AS $$
    SELECT x * side + y,
           polygon(path(CASE name WHEN 'parcels' THEN polygon(box(point(x, y), point(x + 1, y + 1)))
                                  ELSE polygon(1000, circle(point(x + 0.5, y + 0.5), 0.49)) END) * turn),
           point(x + 0.5, y + 0.5) * turn
    FROM (SELECT ceil(sqrt(millions * CASE name WHEN 'parcels' THEN 5e5 ELSE 1e3 END))::int,
                 point(cos(0.1), sin(0.1))) AS square(side, turn),
         generate_series(0, side - 1) AS x, generate_series(0, side - 1) AS y
$$;

CREATE TABLE results (n serial, layer text, edges numeric, build float8, peak numeric, stored numeric,
                      opened numeric, first float8, next float8, dump float8, dumped numeric, restore float8);
