#!/usr/bin/env bash
# Usage: bench/tenants.sh [MAPS [ZONES [VERTICES [POINTS]]]]    (3000, 20, 100 and a million by default)
#
# Times points, each on the map of a random tenant, beside PostGIS's joins.
# Each run has a new connection. Fails if an answer differs from PostGIS's.
set -euo pipefail

cd "$(dirname "$0")/.."
scripts/packages.sh real-maps
steps=(--file bench/sql/tenants/setup.sql)
for _ in 1 2 3; do
    steps+=(--file bench/sql/tenants/run.sql)
done

exec bench/psql.sh \
    --set "maps=${1-3000}" --set "zones=${2-20}" --set "vertices=${3-100}" --set "point_count=${4-1000000}" \
    "${steps[@]}" --file bench/sql/tenants/report.sql
