-- One real map, named :map_name, stored and tracked. The first answers find the shared cache without it.
\ir ../load.sql
\ir connect.sql
SELECT seconds('CREATE TABLE maps AS SELECT ptloc_agg(geom, id) AS map FROM zones') AS stored \gset
\ir connect.sql
SELECT seconds($$SELECT ptloc_track('zones', 'geom', 'id')$$) AS tracked \gset
\ir connect.sql
SELECT seconds('SELECT locate(map, -87.6, 41.9) FROM maps') AS stored_first \gset
\ir connect.sql
SELECT seconds($$SELECT locate_in('zones', -87.6, 41.9)$$) AS tracked_first \gset
INSERT INTO builds (map, tiles, stored_bytes, tiled_bytes, stored, tracked, stored_first, tracked_first)
SELECT :'map_name', tiles, pg_column_size(map), bytes, :stored, :tracked, :stored_first, :tracked_first FROM ptloc_tracked, maps;

CREATE TABLE near_towns AS SELECT pt FROM town_points(:'map_name', 1000000) AS pt;
CREATE TABLE uniform AS SELECT pt FROM uniform_points(1000000) AS pt;
VACUUM near_towns, uniform;
DO $$
BEGIN
    ASSERT NOT EXISTS (SELECT FROM (TABLE near_towns UNION ALL TABLE uniform) AS p
                       WHERE locate_in('zones', pt) IS DISTINCT FROM locate((SELECT map FROM maps), pt)),
        'the tiles differ from the stored map';
END $$;
INSERT INTO queries (map, points, stored, tracked)
SELECT :'map_name', points, seconds('SELECT count(locate((SELECT map FROM maps), pt)) FROM ' || points),
       seconds($$SELECT count(locate_in('zones', pt)) FROM $$ || points)
FROM generate_series(1, 7), unnest('{near_towns,uniform}'::text[]) AS points;

-- Small zones at towns; one vertex of the largest zone's largest ring; and whole zones, moved a little.
SELECT count(measure_change(:'map_name', 'add a triangle', format(
    'INSERT INTO zones (id, geom) SELECT -%s, ST_SetSRID(%L::polygon::geometry, ST_SRID(geom)) FROM zones LIMIT 1',
    n, format('(%s,%s,%s)', pt, pt + point(0.01, 0), pt + point(0, 0.01)))))
FROM (SELECT row_number() OVER () AS n, pt FROM near_towns LIMIT 21) AS s \gset

CREATE TABLE largest AS
SELECT id, ST_Collect(CASE WHEN place > 1 THEN part
                           ELSE ST_MakePolygon(ST_SetPoint(ST_ExteriorRing(part), middle, ST_Translate(ST_PointN(ST_ExteriorRing(part), middle + 1), 1e-4, 0)),
                                               ARRAY(SELECT ST_ExteriorRing(geom) FROM ST_DumpRings(part) WHERE path[1] > 0)) END) AS geom
FROM (SELECT id, d.geom AS part, ST_NPoints(ST_ExteriorRing(d.geom)) / 2 AS middle, row_number() OVER (ORDER BY ST_NPoints(d.geom) DESC) AS place
      FROM (SELECT * FROM zones ORDER BY ST_NPoints(geom) DESC LIMIT 1) AS z, ST_Dump(z.geom) AS d) AS parts
GROUP BY id;
SELECT measure_change(:'map_name', 'move a vertex', 'UPDATE zones SET geom = l.geom FROM largest l WHERE zones.id = l.id') \gset
SELECT count(measure_change(:'map_name', 'move a zone', format('UPDATE zones SET geom = ST_Translate(geom, 0.01, 0.01) WHERE id = %s', id)))
FROM unnest(ARRAY(SELECT id FROM zones WHERE id > 0 AND :'map_name' = 'provinces' ORDER BY md5(id::text) LIMIT 37)) AS id \gset
