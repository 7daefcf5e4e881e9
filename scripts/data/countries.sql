-- For sqlite3: the countries of world_map.gpkg, with shapes cut as in provinces.sql.
--
-- Debian 13's edition holds two of them in SpatiaLite's form instead: WKB behind 38 bytes of
-- header and before one closing byte, with the marks 7C and 69 where WKB has its byte order.
SELECT fid, name,
       '\x' || CASE substr(geom, 1, 2)
           WHEN CAST('GP' AS blob) THEN hex(substr(geom, 41))
           ELSE '01' || replace(hex(substr(geom, 40, length(geom) - 40)),
                                '6903000000', '0103000000')
       END
FROM countries ORDER BY fid;
