#!/usr/bin/env bash
# Usage: bench/tag.sh
#
# Times ptloc-tag on a million towns and on ten million, against provinces, beside ogr2ogr copying
# the same file. Fails if an answer differs from PostGIS's.
set -euo pipefail

cd "$(dirname "$0")/.."
if [[ ${1-} != --in-server ]]; then
    scripts/packages.sh real-maps server-tests tag-bench
    scripts/data.sh cities.json provinces.csv
    make --silent --no-print-directory --jobs "$(getconf _NPROCESSORS_ONLN)" tag
    exec scripts/with-server.sh bench/tag.sh --in-server
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
psql=(psql --no-psqlrc --quiet --set ON_ERROR_STOP=1)
"${psql[@]}" --file bench/sql/setup.sql --command "CREATE TABLE points AS
    SELECT n, 'row ' || n AS note, round(pt[0]::numeric, 6) AS lon, round(pt[1]::numeric, 6) AS lat
    FROM town_points('provinces', 1000000) WITH ORDINALITY AS p (pt, n)" --command "\\copy points TO $work/1.csv (FORMAT csv, HEADER)"
awk 'NR > 1 && FNR == 1 { next } 1' "$work"/1.csv{,,,,,,,,,} >"$work/10.csv"
ogr2ogr "$work/provinces.gpkg" build/data/world_map.gpkg states_provinces -preserve_fid
ogr2ogr "$work/utm.gpkg" "$work/provinces.gpkg" -preserve_fid -where "adm0_a3 IN ('DEU', 'DNK', 'CHE')" -t_srs EPSG:32632

# measure NAME COMMAND...
measure() {
    /usr/bin/time --format "$1|%e|%M" --append --output "$work/times" "${@:2}" >"$work/out.csv" 2>"$work/messages"
}

# agree ZONES SRID DISTANCE: holds the last output against PostGIS. A point on an invalid zone is left out.
agree() {
    ogr2ogr -f PostgreSQL PG:dbname=postgres "$work/$1.gpkg" -nln "$1" -preserve_fid
    "${psql[@]}" --set "zones=$1" --set "srid=$2" --set "distance=$3" --command 'CREATE TEMP TABLE tagged (LIKE points, id int)' \
        --command "\\copy tagged FROM $work/out.csv (FORMAT csv, HEADER)" --file bench/sql/tag.sql
}

for run in 1 2 3; do
    measure 'ogr2ogr copies a million rows' ogr2ogr -f CSV /vsistdout/ "$work/1.csv"
    measure 'ten million rows' build/ptloc-tag "$work/provinces.gpkg" "$work/10.csv" fid
    measure 'a million rows, --nearest 5000' build/ptloc-tag --nearest 5000 "$work/provinces.gpkg" "$work/1.csv" fid
    measure 'a million rows' build/ptloc-tag "$work/provinces.gpkg" "$work/1.csv" fid
    ((run > 1)) || agree provinces 4326 0
    measure 'a million rows, zones in UTM, --nearest 5000' build/ptloc-tag --nearest 5000 "$work/utm.gpkg" "$work/1.csv" fid
    ((run > 1)) || agree utm 32632 5000
done
"${psql[@]}" --command 'CREATE TEMP TABLE times (job text, seconds float8, kilobytes float8)' --command "\\copy times FROM $work/times (DELIMITER '|')" \
    --command 'SELECT job, percentile_disc(0.5) WITHIN GROUP (ORDER BY seconds) AS seconds, round(max(kilobytes) / 1024) AS "peak, MB" FROM times GROUP BY job ORDER BY job'
