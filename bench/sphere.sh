#!/usr/bin/env bash
# Usage: bench/sphere.sh [MAP...]    (countries, provinces; both by default)
#
# Times maps on the sphere: in a throwaway server beside PostGIS's geography, and as a
# library beside S2. Fails if an answer is wrong more than a centimetre from an edge.
set -euo pipefail

cd "$(dirname "$0")/.."
(($# > 0)) || set -- countries provinces

files=(cities.json)
steps=(--file bench/sql/sphere/setup.sql)
for map; do
    if [[ $map != @(countries|provinces) ]]; then
        echo "Usage: $0 [countries] [provinces]" >&2
        exit 2
    fi
    files+=("$map.csv")
    steps+=(--command "\\set map_name $map" --file bench/sql/sphere/map.sql)
done
steps+=(--file bench/sql/sphere/report.sql)

scripts/packages.sh bench
scripts/data.sh "${files[@]}"
echo 'Building ptloc and the program that times S2' >&2
make --silent --no-print-directory -j 2 -f bench/library/Makefile

exec bench/psql.sh "${steps[@]}"
