-- For sqlite3: the provinces of world_map.gpkg, with shapes as PostgreSQL reads a bytea.
-- A GeoPackage geometry is WKB behind 8 bytes of header and, when the flags in the fourth
-- byte are 03, a 32-byte box. In this file only empty shapes have no box.
SELECT fid, name, admin,
       '\x' || hex(substr(geom, CASE substr(geom, 4, 1) WHEN x'03' THEN 41 ELSE 9 END))
FROM states_provinces ORDER BY fid;
