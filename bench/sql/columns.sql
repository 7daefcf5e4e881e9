-- The steps of columns.sh. Coordinates have six places, as a GPS receiver's do, but for "15 digits".
\ir setup.sql
\ir timing.sql
\set map_name provinces
\ir load.sql
\set runs 11
CREATE EXTENSION ptloc_postgis SCHEMA public;

CREATE TABLE maps AS SELECT ptloc_agg(geom, id) AS map FROM zones;
CREATE TABLE tracked AS SELECT id, geom FROM zones;
SELECT FROM ptloc_track('tracked', 'geom', 'id') \g /dev/null

CREATE TABLE long_numerics AS
SELECT pt[0]::numeric AS lon, pt[1]::numeric AS lat FROM town_points(:'map_name', :point_count) AS pt;
CREATE TABLE numerics AS SELECT lon::numeric(9, 6), lat::numeric(9, 6) FROM long_numerics;
CREATE TABLE doubles AS SELECT lon::float8, lat::float8 FROM numerics;
CREATE TABLE points AS SELECT point(lon, lat) AS pt FROM doubles;
CREATE TABLE geometries AS SELECT pt::geometry AS geom FROM points;
CREATE TABLE wide_rows AS
SELECT n, left(md5(n::text), 5 + n % 20) AS device, CASE WHEN n % 3 = 0 THEN 'stopped' END AS note,
       nullif(n % 4, 0) AS speed, now() AS at, lon, lat
FROM (SELECT row_number() OVER ()::int AS n, * FROM doubles) AS numbered;
VACUUM ANALYZE;

SELECT format('CREATE FUNCTION %s(subdivision, %s) RETURNS %s AS ''$libdir/ptloc_floor'', %L
               LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE', name, parameters, result, symbol)
FROM (VALUES ('do_nothing', 'float8, float8', 'bigint', 'do_nothing'), ('do_nothing', 'geometry', 'bigint', 'do_nothing'),
             ('do_nothing', 'numeric, numeric', 'bigint', 'do_nothing'), ('empty_text', 'point', 'text', 'return_empty_text'),
             ('empty_array', 'point', 'bigint[]', 'return_empty_array')) AS floors(name, parameters, result, symbol) \gexec

CREATE TABLE forms (n serial, form text, source text, point text, call text DEFAULT 'locate', floor text DEFAULT 'do_nothing');
INSERT INTO forms (form, source, point)
VALUES ('point', 'points', 'pt'), ('geometry', 'geometries', 'geom'), ('lon, lat', 'doubles', 'lon, lat'),
       ('point(lon, lat)', 'doubles', 'point(lon, lat)'),
       ('ST_SetSRID(ST_Point(lon, lat), 4326)', 'doubles', 'ST_SetSRID(ST_Point(lon, lat), 4326)'),
       ('after text and NULLs', 'wide_rows', 'lon, lat'), ('numeric(9, 6)', 'numerics', 'lon, lat'),
       ('numeric, 15 digits', 'long_numerics', 'lon, lat');
INSERT INTO forms (form, source, point, call, floor)
VALUES ('locate_label', 'points', 'pt', 'locate_label', 'empty_text'), ('locate_all', 'points', 'pt', 'locate_all', 'empty_array');

WITH times AS MATERIALIZED (
    SELECT n, form, seconds_in_turns(:runs,
               format('SELECT count(%s((SELECT map FROM maps), %s)) FROM %s', floor, point, source),
               format('SELECT count(%s((SELECT map FROM maps), %s)) FROM %s', call, point, source),
               format('SELECT count(%s_in(''tracked'', %s)) FROM %s', call, point, source)) AS medians
    FROM forms
)
SELECT form, round(medians[1] * 1e9 / :point_count) AS "floor, ns", round((medians[2] / medians[1])::numeric, 2) AS map,
       round((medians[3] / medians[1])::numeric, 2) AS tracked
FROM times ORDER BY n;

DO $$
DECLARE
    totals bigint[];
    total bigint;
    form forms;
BEGIN
    FOR form IN SELECT * FROM forms WHERE call = 'locate' AND source <> 'long_numerics' LOOP
        EXECUTE format('SELECT sum(locate((SELECT map FROM maps), %s)) FROM %s', form.point, form.source) INTO total;
        totals := totals || total;
    END LOOP;
    IF total <> ANY (totals) THEN
        RAISE 'the answers depend on the form of the point: %', totals;
    END IF;
END $$;
