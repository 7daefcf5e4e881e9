#!/usr/bin/env bash
# Usage: bench/edits.sh [replace] [voronoi]    (both by default)
#
# replace: changing one province, beside building the map again.
# voronoi: the nearest site, in Kleinbort's three scenarios and among towns beside GiST.
# Fails if an answer is wrong.
set -euo pipefail

cd "$(dirname "$0")/.."
(($# > 0)) || set -- replace voronoi

steps=(--file bench/sql/setup.sql --file bench/sql/stopwatch.sql)
for part; do
    if [[ $part != @(replace|voronoi) ]]; then
        echo "Usage: $0 [replace] [voronoi]" >&2
        exit 2
    fi
    steps+=(--file "bench/sql/edits/$part.sql")
done

scripts/packages.sh real-maps
scripts/data.sh cities.json provinces.csv
echo 'Building ptloc' >&2

exec bench/psql.sh "${steps[@]}"
