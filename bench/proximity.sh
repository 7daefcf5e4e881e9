#!/usr/bin/env bash
# Usage: bench/proximity.sh
#
# Times nearby zones, margins, routes and the points in one zone on provinces, beside PostGIS.
# Fails if an answer differs from PostGIS's by more than rounding.
set -euo pipefail

cd "$(dirname "$0")/.."
scripts/packages.sh real-maps
scripts/data.sh cities.json provinces.csv

exec bench/psql.sh --file=bench/sql/proximity/{setup,times,answers}.sql
