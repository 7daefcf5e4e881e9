#!/usr/bin/env bash
# Usage: bench/overlaps.sh [builds] [queries]    (both by default)
#
# builds: layers that overlap heavily, beside provinces. It reads memory from /proc, so needs Linux.
# queries: locate and locate_all on three of them, beside PostGIS's joins.
# Fails if an answer differs from PostGIS's.
set -euo pipefail

cd "$(dirname "$0")/.."
(($# > 0)) || set -- builds queries

steps=(--file bench/sql/overlaps/setup.sql)
for part; do
    if [[ $part != @(builds|queries) ]]; then
        echo "Usage: $0 [builds] [queries]" >&2
        exit 2
    fi
    steps+=(--file "bench/sql/overlaps/$part.sql")
done

scripts/packages.sh real-maps
scripts/data.sh provinces.csv

exec bench/psql.sh "${steps[@]}"
