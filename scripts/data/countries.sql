-- For sqlite3: the countries of world_map.gpkg, with shapes cut as in provinces.sql.
SELECT fid, name,
       '\x' || hex(substr(geom, CASE substr(geom, 4, 1) WHEN x'03' THEN 41 ELSE 9 END))
FROM countries ORDER BY fid;
