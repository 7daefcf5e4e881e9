-- The torus is 360 wide and high, and its chart starts at 0. It gets the map and the points moved
-- into that chart, and then as they are. A negative coordinate then becomes a fraction.
\ir ../setup.sql
\ir ../stopwatch.sql
\set map_name provinces
\ir ../load.sql
\set point_count 1000000
\set sample_count 100000
\set runs 9

CREATE TABLE surfaces (n serial, name text, options jsonb, points text, shift int DEFAULT 0, seconds float8);
INSERT INTO surfaces (name, options, points)
VALUES ('plane', '{}', 'pt'), ('cylinder', '{"surface": "cylinder"}', 'pt'),
       ('cylinder, points from 0 to 360', '{"surface": "cylinder"}', 'east_of'),
       ('torus', '{"surface": "torus", "period": [360, 360]}', 'moved'),
       ('torus, around 0', '{"surface": "torus", "period": [360, 360]}', 'pt');
UPDATE surfaces SET shift = 180 WHERE points = 'moved';
CREATE TABLE shapes AS SELECT n, id, ST_Translate(geom, shift, shift) AS geom FROM surfaces, zones;
UPDATE surfaces SET seconds = (seconds_in_turns(3, format('SELECT ptloc_agg(geom, id, %L) FROM shapes WHERE n = %s', options, n)))[1];
CREATE TABLE maps AS SELECT n, ptloc_agg(geom, id, options) AS map FROM surfaces JOIN shapes USING (n) GROUP BY n;

CREATE FUNCTION east_of(pt point) RETURNS point RETURN pt + point(360 * (pt[0] < 0)::int, 0);
CREATE FUNCTION moved(pt point) RETURNS point RETURN pt + point(180, 180);
CREATE TABLE points AS
SELECT pt, east_of(pt), moved(pt)
FROM town_points(:'map_name', :point_count) AS pt;
CREATE TABLE sample AS
SELECT pt, east_of(pt), moved(pt)
FROM uniform_points(:sample_count) AS pt;
CREATE TABLE batches AS SELECT array_agg(pt) AS pt, array_agg(east_of) AS east_of, array_agg(moved) AS moved FROM points;
ALTER TABLE batches ALTER pt SET STORAGE external, ALTER east_of SET STORAGE external, ALTER moved SET STORAGE external;
UPDATE batches SET pt = pt || '{}', east_of = east_of || '{}', moved = moved || '{}';
VACUUM ANALYZE maps, points, sample, batches;

WITH calls(i, call, source, size) AS (
    VALUES (1, 'locate', 'points', :point_count), (2, 'locate_many', 'batches', :point_count),
           (3, 'locate_nearest', 'sample', :sample_count), (4, 'locate_margin', 'sample', :sample_count)
), times AS MATERIALIZED (
    SELECT i, call, size, seconds_in_turns(:runs, VARIADIC array_agg(
               format('SELECT count(%s((SELECT map FROM maps WHERE n = %s), %s)) FROM %s', call, n, points, source)
               ORDER BY n)) AS medians
    FROM calls, surfaces GROUP BY i, call, size
)
SELECT call, name AS surface, round(medians[n] * 1e9 / size) AS ns,
       round((medians[n] / medians[1])::numeric, 2) AS "/ plane"
FROM times, surfaces ORDER BY i, n;

SELECT name AS surface, round(seconds::numeric, 2) AS "build, s", round(pg_column_size(map) / 1e6, 1) AS "MB"
FROM surfaces JOIN maps USING (n) WHERE points <> 'east_of' ORDER BY n;
