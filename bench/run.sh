#!/usr/bin/env bash
# Usage: bench/run.sh [MAP...]    (counties, countries, provinces, borders; all by default)
#
# Times ptloc on real maps: in a throwaway server beside PostGIS and the floor,
# and as a library beside GEOS, S2 and CGAL. Fails if an answer or a cell count is wrong.
set -euo pipefail

cd "$(dirname "$0")/.."
(($# > 0)) || set -- counties countries provinces borders

files=(cities.json)
steps=(--file bench/sql/setup.sql --file bench/sql/timing.sql)
for map; do
    case $map in
    counties | borders) files+=("$map.json") ;;
    countries | provinces) files+=("$map.csv") ;;
    *)
        echo "Unknown map \"$map\". The maps are counties, countries, provinces and borders." >&2
        exit 2
        ;;
    esac
    steps+=(--command "\\set map_name $map" --file bench/sql/measure-map.sql)
done
steps+=(--file bench/sql/report.sql)

scripts/packages.sh bench
scripts/data.sh "${files[@]}"
echo 'Building ptloc, the floor and the programs that time the peers' >&2
mkdir -p build/bench
make --silent --no-print-directory -C build/bench -f ../../bench/Makefile
make --silent --no-print-directory -j 2 -f bench/library/Makefile

exec bench/psql.sh "${steps[@]}"
