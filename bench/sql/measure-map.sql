-- Benchmarks the map named :map_name: the three builds, then both kinds of points.
\warn :map_name: building
\ir load.sql

SELECT seconds_to_build(:build_runs, 'maps',
    'CREATE TABLE maps AS SELECT ptloc_agg(geom, id) AS map FROM zones') AS ptloc_seconds \gset

-- The repair is not timed.
\ir repair.sql
SELECT seconds_to_build(:build_runs, 'pieces',
    'CREATE TABLE pieces AS SELECT id, ST_Subdivide(geom, 64) AS geom FROM repaired;
     CREATE INDEX pieces_index ON pieces USING gist (geom)') AS postgis_seconds \gset
VACUUM ANALYZE maps, pieces;

CREATE TABLE cgal (seconds float8, vertices int, edges int, faces int);
COPY (SELECT ST_X(a), ST_Y(a), ST_X(b), ST_Y(b)
      FROM zones, ST_DumpSegments(zones.geom) AS segment,
           ST_StartPoint(segment.geom) AS a, ST_EndPoint(segment.geom) AS b)
TO STDOUT \g build/bench/segments.tsv
\setenv BUILD_RUNS :build_runs
\copy cgal FROM PROGRAM 'build/bench/arrangement "$BUILD_RUNS" <build/bench/segments.tsv'

INSERT INTO builds
    (map_name, info, ptloc_seconds, postgis_seconds, cgal_seconds, ptloc_cells, cgal_cells)
SELECT :'map_name', info, :ptloc_seconds, :postgis_seconds,
       (SELECT median(array_agg(seconds)) FROM cgal),
       concat_ws(' / ', info->'vertices', info->'edges', info->'faces'),
       (SELECT DISTINCT concat_ws(' / ', vertices, edges, faces) FROM cgal)
FROM maps, ptloc_info(map) AS info;

\set points towns
CREATE TABLE points AS
SELECT id::int, pt FROM town_points(:'map_name', :point_count) WITH ORDINALITY AS p(pt, id);
\ir measure-points.sql

\set points uniform
CREATE TABLE points AS
SELECT id::int, pt FROM uniform_points(:point_count) WITH ORDINALITY AS p(pt, id);
\ir measure-points.sql
