-- For sqlite3: the provinces of world_map.gpkg, with shapes as PostgreSQL reads a bytea.
-- A GeoPackage geometry is WKB behind 8 bytes of header and, in this file, a 32-byte box.
SELECT fid, name, admin, '\x' || hex(substr(geom, 41)) FROM states_provinces ORDER BY fid;
