#!/usr/bin/env bash
# Usage: bench/etl.sh
#
# Measures what an ETL job needs besides locate on points: other types of point,
# the nearest zone, slow and fast forms of a query, reading large GeoJSON files,
# and how soon a build obeys a timeout. Fails if an answer is wrong.
# It reads peak memory from /proc, so it needs Linux.
set -euo pipefail

cd "$(dirname "$0")/.."
if (($# > 0)); then
    echo "Usage: $0" >&2
    exit 2
fi

scripts/packages.sh real-maps
scripts/data.sh cities.json counties.json countries.csv provinces.csv borders.json
echo 'Building ptloc' >&2

exec bench/psql.sh --file bench/sql/etl/main.sql
