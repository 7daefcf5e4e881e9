-- Whole numbers of any numeric type are ids. ogr2ogr loads a shapefile's integer field as numeric.
CREATE DOMAIN fips AS numeric(9);
CREATE TABLE counties (code numeric(9), shape box);
INSERT INTO counties VALUES (17031, '(0,0),(1,1)'), (6037, '(1,0),(2,1)'), (611, '(2,0),(3,1)');
CREATE FUNCTION pg_temp.names(map subdivision) RETURNS text LANGUAGE sql
RETURN (SELECT string_agg(locate(map, x + 0.5, 0.5) || '=' || locate_label(map, x + 0.5, 0.5), ' ' ORDER BY x)
        FROM generate_series(0, 3) AS x);

SELECT type, try(format('SELECT pg_temp.names(ptloc_agg(shape, %s)) FROM counties', type)) AS names
FROM unnest(ARRAY['code', 'code::fips', 'code::numeric(9, 2)', 'code::float8', 'code::real', 'code::int::oid',
                  'to_jsonb(code)', 'to_json(code)', '-code',
                  -- These are not all whole numbers, so they count from 1 in byte order.
                  'code / 2::float8', 'code::text', 'to_jsonb(code::text)']) AS type;

-- The ends of bigint's range, and past them.
SELECT id, locate(ptloc_agg(point(0, 0), id), 0, 0)
FROM unnest('{9223372036854775807, -9223372036854775808, 9223372036854775808, -9223372036854775809,
              1e18, 0.000, NaN, Infinity}'::numeric[]) AS id GROUP BY id ORDER BY id;
SELECT id, locate(ptloc_agg(point(0, 0), id), 0, 0), locate_label(ptloc_agg(point(0, 0), id), 0, 0)
FROM unnest('{-0, 1e18, 4611686018427387904, -9223372036854775808, 9223372036854775808, NaN}'::float8[]) AS id
GROUP BY id ORDER BY id;

-- One number in two spellings is one zone, in either order of the rows.
SELECT ptloc_agg(pt, id ORDER BY n) = ptloc_agg(pt, id ORDER BY n DESC) AS equal, zones_of(ptloc_agg(pt, id))
FROM (VALUES (1, point(0, 0), 7.0), (2, point(1, 1), 7)) AS v(n, pt, id);

-- Floats that a setting would print alike keep labels of their own, so the map can be restored.
SET extra_float_digits = 0;
SELECT zones_of(ptloc_agg(point(0, 0), id)::text::subdivision) FROM unnest('{1234567, 1234568}'::real[]) AS id;
RESET extra_float_digits;

-- A JSON null is a NULL id. A row without a shape needs no id, and has no say in the numbering.
SELECT try($$SELECT ptloc_agg(point(0, 0), jsonb 'null')$$), try($$SELECT ptloc_agg(point(0, 0), json ' null ')$$);
SELECT zones_of(ptloc_agg(shape, id))
FROM (VALUES ('POINT(0 0)', jsonb '5'), ('POINT EMPTY', 'null'), (NULL, '2.5'), ('', '"x"')) AS v(shape, id);

-- Edits name a zone by its number in any type, or by its label.
CREATE TABLE numbered AS SELECT ptloc_agg(shape, code) AS m FROM counties;
SELECT id, try(format('SELECT pg_temp.names(ptloc_delete(m, %s)) FROM numbered', id)) AS deleted
FROM unnest(ARRAY['611', '611::numeric', '611.0', '611::float8', $$'611'$$, $$text '611'$$, '1', $$jsonb 'null'$$]) AS id;
SELECT id, try(format($$SELECT pg_temp.names(ptloc_insert(m, box '(3,0),(4,1)', %s)) FROM numbered$$, id)) AS inserted
FROM unnest(ARRAY['42', '42::numeric', $$'42'$$, $$text '042'$$, '611.0', '4.5']) AS id;
SELECT ptloc_insert(m, box '(3,0),(4,1)', 42) = (
           SELECT ptloc_agg(shape, code) FROM (TABLE counties UNION ALL SELECT 42, '(3,0),(4,1)') AS rows) AS as_fresh,
       m::text::subdivision = m AS restored
FROM numbered;

-- A map of integer ids takes a whole number of any type.
SELECT id, try(format('SELECT pg_temp.names(ptloc_delete(ptloc_agg(shape, code::int), %s)) FROM counties', id)) AS deleted
FROM unnest(ARRAY['611::numeric', '611.5']) AS id;

-- A map that an earlier release numbered by rank keeps its ids, and so does one built from text.
SELECT zones_of(ptloc_insert(ptloc_delete(m, 611::numeric), point(3, 3), 42::numeric))
FROM CAST('PTLOC(1, LABELS; method=auto, overlap=lowest_id, srid=0, seed=0; 1 "17031" POINT(0 0); 2 "6037" POINT(1 1); 3 "611" POINT(2 2))'
          AS subdivision) AS m;
SELECT zones_of(ptloc_insert(ptloc_agg(point(n, n), n::text), point(9, 9), text '9')) FROM generate_series(1, 2) AS n;

-- Deleting and inserting gives one result, whether or not the planner joins the two calls.
CREATE FUNCTION pg_temp.apart(map subdivision) RETURNS subdivision LANGUAGE plpgsql AS 'BEGIN RETURN map; END';
CREATE TABLE kinds (kind text, m subdivision);
INSERT INTO kinds SELECT kind, try(format('SELECT ptloc_agg(point(n, n), %s) FROM generate_series(1, 2) AS n', kind))::subdivision
FROM unnest(ARRAY['n', 'n::numeric(3, 1)', 'chr(96 + n)']) AS kind;
SELECT kind, id, joined, joined = apart AS same
FROM kinds, unnest(ARRAY[1, 7]) AS id,
     format('SELECT zones_of(ptloc_insert(%%s(ptloc_delete(m, %s)), point(5, 5), %1$s)) FROM kinds WHERE kind = %L', id, kind) AS query,
     try(format(query, '')) AS joined, try(format(query, 'pg_temp.apart')) AS apart;

DROP TABLE counties, numbered, kinds;
DROP DOMAIN fips;
