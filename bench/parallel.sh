#!/usr/bin/env bash
# Usage: bench/parallel.sh
#
# Times one process against two on ten million rows, for each real map. The
# planner chooses the plans. shared_buffers has its default: a new worker must map
# each buffer that it reads, which with large ones slows any parallel scan.
set -euo pipefail

cd "$(dirname "$0")/.."
steps=(--file bench/sql/parallel/setup.sql)
for map in counties countries provinces borders; do
    steps+=(--command "\\set map_name $map" --file bench/sql/parallel/map.sql)
done

scripts/packages.sh real-maps
scripts/data.sh cities.json counties.json countries.csv provinces.csv borders.json
PTLOC_SERVER_SETTINGS=$(grep -v ^shared_buffers bench/server.conf)
export PTLOC_SERVER_SETTINGS
exec scripts/with-server.sh psql --no-psqlrc --quiet --pset pager=off "${steps[@]}" \
    --command 'TABLE results'
