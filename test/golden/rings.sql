-- Rings whose inside 0.4.0 has corrected, and a band that it refuses if it is new.
SET client_min_messages = warning;
CREATE TABLE rings AS
SELECT name, (SELECT ptloc_agg(s, 1, jsonb_build_object('surface', surface)) FROM unnest(ARRAY[shape]) AS s) AS map
FROM (VALUES ('band', 'sphere', 'POLYGON((-180 -10,180 -10,180 10,-180 10))'),
             ('belt', 'cylinder', 'POLYGON((0 -70,120 -70,-120 -70),(0 5,120 5,-120 5))'),
             ('drawn ocean', 'sphere', 'POLYGON((-180 -70,-60 -70,60 -70,180 -70,180 90,-180 90),(0 0,20 0,20 20,0 20))'),
             ('polar ocean', 'sphere', 'POLYGON((0 -70,120 -70,-120 -70),(0 0,20 0,20 20,0 20))')) AS r(name, surface, shape);
CREATE TABLE seas AS SELECT 1 AS id, text 'POLYGON((0 -70,120 -70,-120 -70),(0 0,20 0,20 20,0 20))' AS shape;
SELECT FROM ptloc_track('seas', 'shape', 'id', '{"surface": "sphere"}');
INSERT INTO seas VALUES (2, 'POLYGON((-180 -10,180 -10,180 10,-180 10))');
