#!/usr/bin/env bash
# Usage: scripts/with-server.sh bench/check-real-maps.sh
#
# Checks ptloc on the four real maps: cell counts against CGAL's, and answers
# against PostGIS's. Prints "ok" or "not ok" for each check, and fails if any did.
# It works in a database of its own, which it drops afterwards.
set -euo pipefail

cd "$(dirname "$0")/.."
if [[ -z ${PTLOC_SERVER_LOG-} ]]; then
    echo "Usage: scripts/with-server.sh $0" >&2
    exit 2
fi

run_sql() {
    psql --no-psqlrc --quiet --no-align --tuples-only --dbname real_maps "$@"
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
    done
}

scripts/data.sh cities.json counties.json countries.csv provinces.csv borders.json
createdb --template template0 real_maps
trap 'dropdb --force real_maps' EXIT

status=0
while IFS= read -r line; do
    echo "$line"
    [[ $line == 'ok '* ]] || status=1
done < <(check_maps)
exit "$status"
