#!/usr/bin/env bash
# Usage: bench/statements.sh [PART...]    (all by default)
#
# Whole statements as they are written for PostGIS, on a million towns, under the server's default
# settings. Each runs beside PostGIS, PostGIS over pieces, and the same statement on stored ids.
# The parts are:
#   counties countries provinces borders   counts by zone, a LEFT JOIN into a table, and UPDATE ... FROM
#   trips      both ends of each trip in three layers
#   scaling    ten times the points, and ten times the edges
# GeoPandas takes part if $PYTHON, or else python3, has it. Fails if the answers differ.
set -euo pipefail

cd "$(dirname "$0")/.."
(($# > 0)) || set -- counties countries provinces borders trips scaling

steps=(--file bench/sql/statements/setup.sql)
for part; do
    case $part in
    counties | countries | provinces | borders) steps+=(--command "\\set map_name $part" --file bench/sql/statements/map.sql) ;;
    trips | scaling) steps+=(--file "bench/sql/statements/$part.sql") ;;
    *)
        echo "Usage: $0 [PART...]" >&2
        exit 2
        ;;
    esac
done

scripts/packages.sh real-maps
scripts/data.sh cities.json counties.json countries.csv provinces.csv borders.json
mkdir -p build/bench
export PYTHON=${PYTHON:-python3}
has_geopandas=$("$PYTHON" -c 'import geopandas' 2>/dev/null && echo yes || echo no)
exec bench/psql.sh --set "has_geopandas=$has_geopandas" "${steps[@]}" --file bench/sql/statements/report.sql
