#!/usr/bin/env bash
# Usage: bench/joins.sh [PART...]    (all by default)
#
# Joins as they are written for PostGIS, with ptloc.enable_joins on and off, under the server's
# default settings. The parts are:
#   counties countries provinces borders   queries at which PostGIS is good
#   fences       3,000 tenants' zones in one place, joined on the tenant too
#   footprints   3 million small zones
#   distances    ST_DWithin, geography and the nearest, on provinces and stores
#   planning     a query that has no spatial condition
# Fails if an answer differs from PostGIS's.
set -euo pipefail

cd "$(dirname "$0")/.."
(($# > 0)) || set -- counties countries provinces borders fences footprints distances planning

steps=(--file bench/sql/joins/setup.sql)
files=(cities.json)
for part; do
    case $part in
    counties | borders | countries | provinces)
        [[ $part == countries || $part == provinces ]] && files+=("$part.csv") || files+=("$part.json")
        steps+=(--command "\\set map_name $part" --file bench/sql/joins/map.sql)
        ;;
    distances) files+=(provinces.csv) steps+=(--file bench/sql/joins/distances.sql) ;;
    fences | footprints | planning) steps+=(--file "bench/sql/joins/$part.sql") ;;
    *)
        echo "Usage: $0 [PART...]" >&2
        exit 2
        ;;
    esac
done

scripts/packages.sh real-maps
scripts/data.sh "${files[@]}"

exec bench/psql.sh "${steps[@]}" --file bench/sql/joins/report.sql
