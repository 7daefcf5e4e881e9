-- 600,000 shuffled points among 3 million zones. Both tables have GiST indexes.
\ir connect.sql
DROP SCHEMA IF EXISTS layer CASCADE;
CREATE SCHEMA layer;
\ir ../maps/footprints.sql
CREATE INDEX ON zones USING gist (geom);
CREATE INDEX ON shuffled USING gist (pt);
\set query 'SELECT count(*), sum(z.id) FROM shuffled p JOIN zones z ON ST_Intersects(z.geom, p.pt)'
\ir cold.sql
SELECT (seconds_in_turns(3, without_ptloc(:'query')))[1] AS postgis \gset
INSERT INTO results VALUES (DEFAULT, 'footprints', 'no index, cold', :cold, :postgis);
CREATE INDEX ON zones USING ptloc (geom);
\ir cold.sql
INSERT INTO results VALUES (DEFAULT, 'footprints', 'index, cold', :cold, :postgis),
                           (DEFAULT, 'footprints', 'index, warm', (seconds_in_turns(5, :'query'))[1], :postgis);
CALL check_answer(:'query');
