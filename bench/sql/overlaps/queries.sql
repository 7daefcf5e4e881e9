-- Three runs of each plan on each layer, in nanoseconds a point.
CREATE TABLE queries (layer text, uncovered numeric, depth numeric, locate float8, locate_all float8, by_point float8,
                      by_zone float8, in_order float8, all_by_point float8, all_by_zone float8, n serial);
\set shape geom
\set covers 'ST_Intersects(z.geom, p.geom)'
\set boxes_meet 'z.geom && p.geom'
\set layer buffers
\set radius 1
\ir query.sql
\set layer catchments
\set radius 5
\ir query.sql

-- PostGIS does best with circles as their centres.
\set shape 'ST_Point(x, y)'
\set covers 'ST_DWithin(z.geom, p.geom, 1)'
\set boxes_meet 'z.geom && ST_Expand(p.geom, 1)'
\set layer circles
\set radius 1
\ir query.sql

SELECT layer, round(uncovered, 2) AS uncovered, round(depth) AS "zones at the rest", shown(array_agg(locate)) AS locate,
       shown(array_agg(by_point)) AS "GiST on zones", shown(array_agg(by_zone)) AS "GiST on points",
       shown(array_agg(in_order)) AS "first hit",
       ratio(array_agg(least(by_point, by_zone, in_order)), array_agg(locate)) AS "best / locate"
FROM queries GROUP BY layer, uncovered, depth ORDER BY min(n);

SELECT layer, shown(array_agg(locate_all)) AS locate_all, shown(array_agg(all_by_point)) AS "GiST on zones",
       shown(array_agg(all_by_zone)) AS "GiST on points",
       ratio(array_agg(least(all_by_point, all_by_zone)), array_agg(locate_all)) AS "best / locate_all"
FROM queries GROUP BY layer ORDER BY min(n);
