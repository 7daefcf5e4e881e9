-- Which side of a ring is its inside on the sphere and the cylinder, and that exports read back alike.
\pset format unaligned
\pset footer off
CREATE TABLE regions (name text, surface text, shape text, inside point[], outside point[]);
INSERT INTO regions
SELECT name, surface, shape, inside::point[], outside::point[]
FROM (VALUES
    ('an ocean as it is drawn', '{sphere,cylinder}',
     'POLYGON((-180 -70,-90 -70,0 -70,90 -70,180 -70,180 0,180 90,-180 90,-180 0),(0 0,20 0,20 20,0 20))',
     '{"(-30,10)","(179,-60)","(0,89)"}', '{"(10,10)","(0,-89)"}'),
    ('an ocean as a ring round Antarctica', '{sphere,cylinder}', 'POLYGON((0 -70,120 -70,-120 -70),(0 0,20 0,20 20,0 20),(50 0,60 0,60 9))',
     '{"(-30,10)","(179,-60)","(0,89)"}', '{"(10,10)","(58,1)","(0,-89)"}'),
    ('Antarctica with a lake', '{sphere,cylinder}', 'POLYGON((0 -60,120 -60,-120 -60),(0 -80,20 -80,10 -84))',
     '{"(90,-85)"}', '{"(10,-82)","(0,0)"}'),
    ('a cap with holes on both sides', '{sphere,cylinder}', 'POLYGON((0 -60,120 -60,-120 -60),(0 -80,20 -80,10 -84),(0 0,20 0,20 20))',
     '{"(90,-85)","(15,5)"}', '{"(10,-82)","(90,0)"}'),
    ('a belt across the equator', '{sphere,cylinder}', 'POLYGON((0 -10,120 -10,-120 -10),(0 10,120 10,-120 10))',
     '{"(0,0)","(180,5)"}', '{"(0,50)","(0,-50)"}'),
    ('a belt in the north', '{sphere,cylinder}', 'POLYGON((0 70,120 70,-120 70),(0 10,120 10,-120 10))',
     '{"(0,40)","(180,50)"}', '{"(0,89)","(0,-50)"}'),
    ('a small zone with a stray hole', '{sphere,cylinder}', 'POLYGON((0 0,2 0,2 2,0 2),(5 5,6 5,6 6))', '{"(1,1)"}', '{"(90,0)"}'),
    ('more than a hemisphere', '{sphere,cylinder}', 'POLYGON((-150 -60,-50 -60,50 -60,150 -60,150 60,50 60,-50 60,-150 60))',
     '{"(0,0)","(140,0)"}', '{"(180,0)","(0,89)"}'),
    ('the same from 0 to 360', '{sphere,cylinder}', 'POLYGON((30 -60,130 -60,230 -60,330 -60,330 60,230 60,130 60,30 60))',
     '{"(180,0)","(-40,0)"}', '{"(0,0)","(0,89)"}'),
    ('all but that', '{sphere}',
     'POLYGON((-180 -90,180 -90,180 0,180 90,-180 90,-180 0),(-150 -60,-50 -60,50 -60,150 -60,150 60,50 60,-50 60,-150 60))',
     '{"(180,0)","(0,89)"}', '{"(0,0)","(140,0)"}'),
    ('the whole world', '{sphere}', 'POLYGON((-180 -90,180 -90,180 0,180 90,-180 90,-180 0))', '{"(0,0)","(180,0)","(0,90)","(0,-90)"}', '{}'),
    ('the world but an island', '{sphere}', 'POLYGON((-180 -90,180 -90,180 0,180 90,-180 90,-180 0),(0 0,20 0,20 20))',
     '{"(-9,0)","(180,0)","(0,-90)"}', '{"(15,5)"}'),
    ('the southern hemisphere', '{sphere}', 'POLYGON((-180 0,-60 0,60 0,180 0,180 -90,-180 -90))', '{"(0,-1)"}', '{"(0,1)"}'),
    ('the eastern hemisphere', '{sphere}', 'POLYGON((180 -90,0 -90,0 0,0 90,180 90,180 0))', '{"(90,0)"}', '{"(-90,0)"}'),
    ('a ring across 180', '{sphere,cylinder}', 'POLYGON((170 -9,-170 -9,-170 9,170 9))', '{"(180,0)"}', '{"(0,0)"}')
) AS r(name, surfaces, shape, inside, outside), unnest(surfaces::text[]) AS surface;

CREATE FUNCTION is_right(map subdivision, region regions) RETURNS boolean LANGUAGE sql
RETURN array_position(locate_many(map, region.inside), NULL) IS NULL AND array_remove(locate_many(map, region.outside), NULL) = '{}';

CREATE FUNCTION is_right_as_table(region regions) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    holds boolean;
BEGIN
    CREATE TABLE one_zone AS SELECT 1 AS id, region.shape;
    PERFORM ptloc_track('one_zone', 'shape', 'id', jsonb_build_object('surface', region.surface));
    EXECUTE $q$SELECT array_position(locate_many_in('one_zone', $1), NULL) IS NULL
                      AND array_remove(locate_many_in('one_zone', $2), NULL) = '{}'$q$ INTO holds USING region.inside, region.outside;
    DROP TABLE one_zone;
    RETURN holds;
END $$;

SET client_min_messages = warning;
SELECT name, surface, is_right(map, r) AS built, is_right(map::text::subdivision, r) AS dumped, is_right_as_table(r) AS "table",
       (SELECT is_right(ptloc_agg(z.shape, 1, options), r) FROM ptloc_zones(map) AS z) AS zones,
       (SELECT is_right(ptloc_agg(f.shape, 1, options), r) FROM ptloc_faces(map) AS f WHERE f.ids = '{1}') AS faces
FROM regions AS r, jsonb_build_object('surface', surface) AS options,
     LATERAL (SELECT ptloc_agg(s, 1, options) AS map FROM unnest(ARRAY[shape]) AS s) AS m;
RESET client_min_messages;

-- None of them gets a notice.
SELECT count(map) FROM regions, LATERAL (SELECT ptloc_agg(s, 1, jsonb_build_object('surface', surface)) AS map FROM unnest(ARRAY[shape]) AS s) AS m;

-- A band of four corners is refused on the sphere, wherever it is new. Both remedies work.
\set band '''POLYGON((-180 -23,180 -23,180 23,-180 23))'''
\set sphere '''{"surface": "sphere"}'''
SELECT ptloc_agg(text :band, 7, :sphere);
SELECT locate(ptloc_agg(text :band, 7, '{"surface": "cylinder"}'), 9, 9),
       locate(ptloc_agg(text 'POLYGON((-180 -23,-60 -23,60 -23,180 -23,180 23,60 23,-60 23,-180 23))', 7, :sphere), 9, 9);
\set VERBOSITY terse
SELECT ptloc_agg(text 'POLYGON((0 66,360 66,360 90,0 90))', 'Arctic', :sphere);
SELECT ptloc_insert(ptloc_agg(point(0, 0), 1, :sphere), text :band, 2);
SELECT ptloc_index(map_of(:band), 'auto', :sphere);
CREATE TABLE bands AS SELECT 1 AS id, text :band AS shape;
SELECT ptloc_track('bands', 'shape', 'id', :sphere);
TRUNCATE bands;
SELECT FROM ptloc_track('bands', 'shape', 'id', :sphere);
INSERT INTO bands VALUES (2, :band);

-- Without ids its sides are lines like any other.
SELECT counts(ptloc_index(ptloc_agg(text :band), 'auto', :sphere));

DROP FUNCTION is_right, is_right_as_table;
DROP TABLE regions, bands;
