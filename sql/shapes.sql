-- Every form of shape, shown as the map keeps it, and every way of getting one wrong.
\pset format unaligned
\pset tuples_only on
CREATE FUNCTION pg_temp.read(VARIADIC literals text[]) RETURNS SETOF text LANGUAGE sql AS $$
    SELECT left(literal, 70) || E'\n    ' || coalesce(try(format('zones_of(ptloc_agg(%s, 7))', literal)), 'NULL')
    FROM unnest(literals) AS literal
$$;

-- WKT as people write it.
SELECT pg_temp.read(
    $$'point(1 2)'$$,
    $$'PointZM ( +1.50 -.2E+1 3 nan )'::varchar$$,
    $$E'\uFEFF\r\n SRID = 4326 ; POINT\tM(-0 1e-400 5)\r\n'$$,
    $$'MULTIPOINT(3 4, (1 2), EMPTY, 3 4)'$$,
    $$'LINESTRING(0 0,0 0,1/3 2/4,-7/-2 0.1)'$$,
    $$'LINESTRING(9007199254740993/1 9007199254740993, 0.1/1 0)'$$,
    $$'LINESTRING(5 5)'$$,
    $$'POLYGON((0 0,1 0,0 1),EMPTY)'$$,
    $$'GEOMETRYCOLLECTION(TRIANGLE((0 0,1 0,0 1)),GEOMETRYCOLLECTION(POINT Z(1 1 1),POINT(2 2)))'$$,
    $$'TIN(((0 0 0,1 0 0,0 1 0,0 0 0)),((1 1 0,1 0 0,0 1 0,1 1 0)))'$$,
    $$'MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE((0 0,4 0),(4 0,0 4)),(1 1,2 1,1 2)))'$$,
    $$'MULTICURVE((0 0,1 1),COMPOUNDCURVE((2 2,3 3),LINESTRING(3 3,4 5)))'$$,
    $$'GEOMETRYCOLLECTION EMPTY'$$,
    $$'(1.5, 1/3)'$$);

-- WKB: both byte orders, ISO and PostGIS dimensions, an SRID, and as text.
SELECT pg_temp.read(
    $$'\x0101000000000000000000f03f0000000000000040'::bytea$$,
    $$'\x00000000013ff00000000000004000000000000000'::bytea$$,
    $$'\x01e9030000000000000000f03f00000000000000400000000000000840'::bytea$$,
    $$'\x01010000e0e6100000000000000000f03f000000000000004000000000000008400000000000001040'::bytea$$,
    $$'010200000002000000000000000000F03F000000000000004000000000000008400000000000001040'$$,
    $$'\x0101000000000000000000f03f0000000000000040'::text$$,
    $$'\x010300000000000000'::bytea$$,
    $$''::bytea$$);

-- The built-in types. A closed path is a line.
SELECT pg_temp.read(
    $$point(1, 2)$$,
    $$lseg '(0,0),(1,2)'$$,
    $$box '(0,0),(1,2)'$$,
    $$path '[(0,0),(1,0),(0,1)]'$$,
    $$path '((0,0),(1,0),(0,1))'$$,
    $$polygon '((0,0),(1,0),(0,1))'$$,
    $$exact_point '(1/3,0.5)'$$);

-- Malformed text.
SELECT pg_temp.read(
    $$'POLYGON((0 0,1 0,1'$$,
    $$'POLYGON(0 0,1 0,1 1)'$$,
    $$'LINESTRING(0 0,1 1 2 2)'$$,
    $$'POINT(1 2 3 4 5)'$$,
    $$'POINT(1,5 2,5)'$$,
    $$'POINT(1.2.3)'$$,
    $$'POINT(1e 2)'$$,
    $$'POINT(0x10 2)'$$,
    $$'POINT(1/0 2)'$$,
    $$'POINT(inf/2 2)'$$,
    $$'POINT(1 2) POINT(3 4)'$$,
    $$'POINTS(1 2)'$$,
    $$'POINT(1 −2)'$$,
    $$'MULTIPOLYGON(POINT(1 2))'$$,
    $$'SRID=99999999999;POINT(1 2)'$$,
    $$'SRID=4326;'$$,
    $$'0101000000ZZ'$$,
    $$'010'$$);

-- Malformed binary. The last claims four billion points.
SELECT pg_temp.read(
    $$'\x0101000000000000000000f03f'::bytea$$,
    $$'\x0201000000'::bytea$$,
    $$'\x0163000000'::bytea$$,
    $$'\x01020000000000000000'::bytea$$,
    $$'\x010600000001000000010200000000000000'::bytea$$,
    $$'\x0102000000ffffffff'::bytea$$);

-- Well formed, and refused.
SELECT pg_temp.read(
    $$'LINESTRING(0 0,NaN 1)'$$,
    $$'POINT(1e999 0)'$$,
    $$point('Infinity', 0)$$,
    $$exact_point '(1e400,0)'$$,
    $$'POINT(1/' || repeat('7', 1300) || ' 0)'$$,
    $$'POINT(1e999999999999/3 0)'$$,
    $$repeat('GEOMETRYCOLLECTION(', 100000)$$,
    $$decode(repeat('010700000001000000', 100000), 'hex')$$,
    $$42$$,
    $$circle '((0,0),1)'$$,
    $$'CURVEPOLYGON(CIRCULARSTRING(0 0,1 1,2 0,1 -1,0 0))'$$,
    $$'RAY(0 0,1 1)'$$);
