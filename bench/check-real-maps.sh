#!/usr/bin/env bash
# Usage: scripts/with-server.sh bench/check-real-maps.sh
#
# Checks ptloc on the four real maps: cell counts against CGAL's, answers against
# PostGIS's, and features against GDAL's. Checks the cylinder on world-atlas too. Prints "ok" or "not ok" for each check,
# and fails if any did. It works in a database of its own, and drops it afterwards.
set -euo pipefail

cd "$(dirname "$0")/.."
if [[ -z ${PTLOC_SERVER_LOG-} ]]; then
    echo "Usage: scripts/with-server.sh $0" >&2
    exit 2
fi

run_sql() {
    psql --no-psqlrc --quiet --no-align --tuples-only --dbname real_maps "$@"
}

# check_features MAP [LAYER]
check_features() {
    ogr2ogr -f PostgreSQL PG:dbname=real_maps "build/data/$1.json" "${@:2}" -nln layer.gdal \
        -lco FID=n -lco GEOMETRY_NAME=geom -lco LAUNDER=NO -lco SPATIAL_INDEX=NONE &&
        run_sql --set "map_name=$1" --file bench/sql/check-features.sql
}

check_maps() {
    local map
    if ! run_sql --file bench/sql/setup.sql; then
        echo 'not ok real maps: the set-up stopped at an error'
        return
    fi
    for map in counties countries provinces borders; do
        run_sql --set "map_name=$map" --file bench/sql/check-map.sql ||
            echo "not ok $map: the checks stopped at an error"
        case $map in
        counties) check_features counties counties ;;
        countries) run_sql --file bench/sql/wrap/check-countries.sql ;;
        borders) check_features borders ;;
        esac || echo "not ok $map: its further checks stopped at an error"
    done
    for map in atlas-{110,50,10}m; do
        run_sql --set "map_name=$map" --set "file=build/data/$map.json" --file bench/sql/wrap/check-atlas.sql ||
            echo "not ok $map: the checks stopped at an error"
    done
}

scripts/data.sh cities.json counties.json countries.csv provinces.csv borders.json atlas-{110,50,10}m.json
createdb --template template0 real_maps
trap 'dropdb --force real_maps' EXIT

status=0
while IFS= read -r line; do
    echo "$line"
    [[ $line == 'ok '* ]] || status=1
done < <(check_maps)
exit "$status"
