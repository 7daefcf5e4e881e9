# A join that waits for a writer must judge the row's new version, as any other plan would.
# Zones 1 and 2 lie side by side, and point n lies in zone n.

setup {
    CREATE TABLE zones (id int PRIMARY KEY, geom geometry, is_open boolean DEFAULT true, visits int DEFAULT 0) PARTITION BY LIST (id);
    CREATE TABLE zone_1 PARTITION OF zones FOR VALUES IN (1);
    CREATE TABLE zone_2 PARTITION OF zones FOR VALUES IN (2);
    CREATE TABLE points (id int PRIMARY KEY, geom geometry, zone int, note text);
    INSERT INTO zones SELECT n, ST_MakeEnvelope(10 * n, 0, 10 * n + 10, 10) FROM generate_series(1, 2) AS n;
    INSERT INTO points SELECT n, ST_Point(10 * n + 5, 5) FROM generate_series(1, 2) AS n;
    CREATE INDEX ON zones USING ptloc (geom);
    CREATE TABLE stores AS SELECT n AS id, 1 + n % 2 AS kind, ST_Point(20 * n, 5) AS geom FROM generate_series(1, 3) AS n;
    CREATE INDEX ON stores USING ptloc (geom);
}
teardown { DROP TABLE zones, points, stores; }

session writer
setup { BEGIN; }
step annotate_point { UPDATE points SET note = 'seen' WHERE id = 1; }
step annotate_all { UPDATE points SET note = 'seen'; }
step nudge_point { UPDATE points SET geom = ST_Point(10, 5) WHERE id = 1; }
step move_point { UPDATE points SET geom = ST_Point(25, 6) WHERE id = 1; }
step delete_point { DELETE FROM points WHERE id = 1; }
step shrink_zone { UPDATE zones SET geom = ST_MakeEnvelope(10, 0, 12, 2) WHERE id = 1; }
step grow_zone { UPDATE zones SET geom = ST_MakeEnvelope(0, 0, 19, 19), visits = 7 WHERE id = 1; }
step close_zone { UPDATE zones SET is_open = false WHERE id = 1; }
step take_spot { SET TRANSACTION ISOLATION LEVEL SERIALIZABLE;
                 UPDATE zones SET geom = ST_MakeEnvelope(0, 20, 9, 29) WHERE id = 1 AND (SELECT count(*) FROM points) = 2; }
step commit { COMMIT; }

session joiner
step tag { CALL run('UPDATE points p SET zone = z.id FROM zones z WHERE ST_Intersects(z.geom, p.geom)'); }
step merge { CALL run('MERGE INTO points p USING zones z ON ST_Intersects(z.geom, p.geom) WHEN MATCHED THEN UPDATE SET zone = z.id'); }
step remove { CALL run('DELETE FROM points p USING zones z WHERE ST_Contains(z.geom, p.geom)'); }
step visit { CALL run('UPDATE zones z SET visits = visits + 1 FROM points p WHERE ST_Intersects(z.geom, p.geom) AND is_open'); }
step lock { CALL run('SELECT p.id, note, z.id, visits FROM points p JOIN zones z ON ST_Intersects(z.geom, p.geom) AND is_open FOR UPDATE'); }
step lock_points { CALL run('SELECT p.id, note, z.id FROM points p LEFT JOIN zones z ON ST_Contains(z.geom, p.geom) FOR UPDATE OF p'); }
step lock_zones { CALL run('SELECT z.id, visits, p.id FROM zones z LEFT JOIN points p ON ST_Intersects(z.geom, p.geom) FOR UPDATE OF z'); }
step lock_at_point { CALL run('SELECT id, visits FROM zones WHERE ST_Intersects(geom, ST_Point(15, 5)) FOR UPDATE', true); }
step lock_each_near { SET LOCAL enable_sort = off;
                      CALL run('SELECT k, x.* FROM generate_series(1, 2) AS k, LATERAL (
                          SELECT (SELECT id FROM stores WHERE kind = k ORDER BY geom <-> p.geom LIMIT 1)
                          FROM points p WHERE p.id = k LIMIT 1 FOR UPDATE) AS x', true); }
step lock_each_joined { SET LOCAL enable_material = off;
                        CALL run('SELECT k, x.* FROM generate_series(1, 2) AS k, LATERAL (
                            SELECT (SELECT sum(z.id) FROM points q JOIN zones z ON ST_Intersects(z.geom, q.geom) WHERE z.id + k = 3 AND q.id + p.id > 0)
                            FROM points p WHERE p.id = k LIMIT 1 FOR UPDATE) AS x'); }
step add_point { BEGIN ISOLATION LEVEL SERIALIZABLE;
                 CALL run('SELECT z.id FROM zones z JOIN (SELECT ST_Point(n, 25) AS geom FROM generate_series(1, 2) AS n) p ON ST_Intersects(z.geom, p.geom)');
                 INSERT INTO points VALUES (3, ST_Point(1, 25)); }
step finish { COMMIT; }
step show { SELECT (SELECT string_agg(concat(id, ':', zone), ' ' ORDER BY id) FROM points) AS zones_of_points,
                   (SELECT string_agg(concat(id, ':', visits), ' ' ORDER BY id) FROM zones) AS visits; }

permutation annotate_point tag commit show
permutation nudge_point tag commit show
permutation move_point tag commit show
permutation delete_point tag commit show
permutation annotate_point merge commit show
permutation move_point merge commit show
permutation annotate_point remove commit show
permutation nudge_point remove commit show
permutation grow_zone visit commit show
permutation shrink_zone visit commit show
permutation close_zone visit commit show
permutation annotate_point lock commit
permutation move_point lock commit
permutation grow_zone lock commit
permutation shrink_zone lock commit
permutation close_zone lock commit
permutation annotate_point lock_points commit
permutation nudge_point lock_points commit
permutation grow_zone lock_zones commit
permutation shrink_zone lock_zones commit
permutation grow_zone lock_at_point commit
permutation shrink_zone lock_at_point commit
# Such a recheck is not told that k has changed. The server's own Materialize then keeps stale rows.
permutation annotate_all lock_each_near commit
permutation annotate_all lock_each_joined commit
permutation add_point take_spot commit finish
