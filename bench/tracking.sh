#!/usr/bin/env bash
# Usage: bench/tracking.sh [MAP...] [MILLIONS_OF_EDGES...]    (the five real maps, 10 and 100 by default)
#
# For a map: a tracked table beside the stored map, in building, first answers, warm queries and changes.
# For a number: tracking a made-up layer of that size. It reads memory from /proc, so needs Linux.
# Fails if an answer is wrong.
set -euo pipefail

cd "$(dirname "$0")/.."
(($# > 0)) || set -- counties countries provinces borders land 10 100

steps=(--file bench/sql/tracking/setup.sql)
files=(cities.json)
for part; do
    case $part in
    counties | borders | land) files+=("$part.json") ;;
    countries | provinces) files+=("$part.csv") ;;
    *[!0-9]* | '')
        echo "Usage: $0 [MAP...] [MILLIONS_OF_EDGES...]" >&2
        exit 2
        ;;
    *)
        steps+=(--command "\\set millions $part" --file bench/sql/tracking/scale.sql)
        continue
        ;;
    esac
    steps+=(--command "\\set map_name $part" --file bench/sql/tracking/map.sql)
done

scripts/packages.sh real-maps
scripts/data.sh "${files[@]}"

exec bench/psql.sh "${steps[@]}" \
    --file bench/sql/tracking/report.sql
