#!/usr/bin/env bash
# Usage: bench/columns.sh
#
# Times locate on provinces' towns, for the columns and expressions that a point may come from.
# Each is set against the same scan with a function that does nothing. Fails if answers differ.
set -euo pipefail

cd "$(dirname "$0")/.."
scripts/packages.sh real-maps
scripts/data.sh cities.json provinces.csv
mkdir -p build/bench
make --silent --no-print-directory -C build/bench -f ../../bench/Makefile floor.so

exec bench/psql.sh --file=bench/sql/columns.sql
