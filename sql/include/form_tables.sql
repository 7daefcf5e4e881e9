-- Two zones, as a map and as a table, and each way to spell a point on their border without PostGIS.
CREATE TABLE halves (id int PRIMARY KEY, shape text);
INSERT INTO halves VALUES (1, 'POLYGON((0 0,2 0,2 4,0 4))'), (2, 'POLYGON((2 0,4 0,4 4,2 4))');
SELECT FROM ptloc_track('halves', 'shape', 'id');
CREATE TABLE two AS SELECT ptloc_agg(shape, id) AS m FROM halves;
CREATE DOMAIN blob AS bytea;
CREATE TABLE forms AS SELECT unnest(ARRAY[
    $$point(2, 1)$$, $$exact_point '(2,1)'$$, $$'POINT(2 1)'$$, $$'(2,1)'$$, $$varchar '(2,1)'$$, $$text '(2,1)'$$,
    $$2, 1$$, $$2.0, 1.0$$, $$2.0, 1$$, $$2.0, 1::real$$, $$2::bigint, 1::float8$$,
    $$bytea '\x01010000000000000000000040000000000000f03f'$$,
    $$blob '\x00000000014000000000000000' || '\x3ff0000000000000'::bytea$$,
    $$(SELECT shape::blob FROM ptloc_features(text '{"type":"Point","coordinates":[2,1]}'))$$,
    $$jsonb '{"type":"Point","coordinates":[2,1]}'$$,
    $$json '{"type":"Feature","geometry":{"type":"Point","coordinates":[2,1]}}'$$]) AS form;
