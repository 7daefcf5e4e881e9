#!/usr/bin/env bash
# Holds ptloc-tag against PostGIS, on random zones with gaps between them and random points in
# longitude and latitude. PTLOC_SEED picks others.
set -euo pipefail

top=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export PGDATABASE=tag PGOPTIONS='-c client_min_messages=warning'
psql=(psql --no-psqlrc --quiet --no-align --tuples-only --set ON_ERROR_STOP=1)
createdb --template template0 "$PGDATABASE"
cd "$scratch"

"${psql[@]}" --set "seed=${PTLOC_SEED-1}" <<'END'
CREATE EXTENSION postgis;
SELECT setseed(:seed / 2147483648.0) \gset
CREATE TABLE shapes AS
SELECT n AS id, ST_Buffer(ST_MakeLine(start, ST_Translate(start, 2e4 * random(), 2e4 * random() - 1e4)), 500 + 3000 * random(), 2) AS geom
FROM generate_series(1, 60) AS n, ST_Point(6e5 + 1e5 * random() + 0 * n, 66e5 + 1e5 * random(), 32632) AS start;
CREATE TABLE points AS
SELECT n, ST_Transform(ST_Point(6e5 + 1e5 * random(), 66e5 + 1e5 * random(), 32632), 4326) AS geom FROM generate_series(1, 2000) AS n;
\copy (SELECT n, ST_X(geom) AS lon, ST_Y(geom) AS lat FROM points) TO points.csv (FORMAT csv, HEADER)
CREATE TABLE tagged (n int, lon float8, lat float8, id int);
END

# compare NAME SRID MEASURED POINT LEEWAY
# PostGIS measures from MEASURED to POINT. A zone may be so many metres farther than the nearest, or than the limit.
compare() {
    "${psql[@]}" --command "DROP TABLE IF EXISTS zones; TRUNCATE tagged" \
        --command "CREATE TABLE zones AS SELECT id, geom, $3 AS measured FROM (SELECT id, ST_Transform(geom, $2) AS geom FROM shapes) AS s" \
        --command 'CREATE INDEX ON zones USING gist (measured)'
    ogr2ogr "$2.gpkg" "PG:dbname=$PGDATABASE" -sql 'SELECT id, geom FROM zones ORDER BY id'
    "$top/scripts/tag.sh" --nearest 2000 "$2.gpkg" points.csv id 2>/dev/null | "${psql[@]}" --command '\copy tagged FROM pstdin (FORMAT csv, HEADER)'
    "${psql[@]}" <<END
SELECT CASE WHEN count(*) = 2000 AND bool_and(is_right) AND count(holder) > 300 AND count(id) - count(holder) > 300 AND count(id) < 1700
            THEN 'ok' ELSE 'not ok' END || ' tag: $1'
FROM (SELECT id, holder, CASE WHEN holder IS NOT NULL THEN id IS NOT DISTINCT FROM holder
                              WHEN id IS NULL THEN nearest > 2000 - $5
                              ELSE (SELECT measured <-> $4 FROM zones z WHERE z.id = t.id) <= least(nearest, 2000) + $5 END AS is_right
      FROM tagged t JOIN points p USING (n),
           LATERAL (SELECT min(id) AS holder FROM zones z WHERE ST_Intersects(z.geom, ST_Transform(p.geom, $2))) AS holders,
           LATERAL (SELECT measured <-> $4 AS nearest FROM zones ORDER BY 1 LIMIT 1) AS near) AS judged;
END
}

compare 'zones in UTM, as in PostGIS' 32632 geom 'ST_Transform(p.geom, 32632)' 1e-6
compare 'zones in degrees, as in PostGIS' 4326 'ST_Segmentize(geom, 0.01)::geography' p.geom::geography 0.5
compare 'zones in Mercator, as in PostGIS' 3857 'ST_Transform(ST_Segmentize(geom, 1000), 4326)::geography' p.geom::geography 0.5
