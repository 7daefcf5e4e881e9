-- For sqlite3: the countries of world_map.gpkg, with shapes cut as in provinces.sql.
SELECT fid, name, '\x' || hex(substr(geom, 41)) FROM countries ORDER BY fid;
