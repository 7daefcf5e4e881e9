#!/usr/bin/env bash
# Usage: bench/index.sh [PART...]    (all by default)
#
# The index beside the stored map, and beside the same table with a GiST index. The parts are:
#   counties countries provinces borders land   building, size, a first answer and a million points
#   footprints   3 million small zones, with a cache of a quarter of their maps
#   buffers      single edits among 50,000 overlapping zones
#   clients      provinces under pgbench and ogr2ogr: edits, appends, and one point a query
#   a number     building for that many million made-up edges; it reads memory from /proc
# Fails if an answer is wrong.
set -euo pipefail

cd "$(dirname "$0")/.."
(($# > 0)) || set -- counties countries provinces borders land footprints buffers clients 100

steps=(--file bench/sql/index/setup.sql)
files=(cities.json)
for part; do
    case $part in
    counties | borders | land | countries | provinces)
        [[ $part == countries || $part == provinces ]] && files+=("$part.csv") || files+=("$part.json")
        steps+=(--command "\\set map_name $part" --file bench/sql/index/map.sql)
        ;;
    footprints | buffers) steps+=(--file "bench/sql/index/$part.sql") ;;
    clients)
        files+=(provinces.csv)
        steps+=(--file bench/sql/index/clients.sql)
        ;;
    *[!0-9]* | '')
        echo "Usage: $0 [PART...]" >&2
        exit 2
        ;;
    *) steps+=(--command "\\set millions $part" --file bench/sql/index/scale.sql) ;;
    esac
done

scripts/packages.sh real-maps
scripts/data.sh "${files[@]}"

exec bench/psql.sh "${steps[@]}" --file bench/sql/index/report.sql
