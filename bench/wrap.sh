#!/usr/bin/env bash
# Usage: bench/wrap.sh
#
# Times provinces on the cylinder and on the torus, beside the same map in the plane.
set -euo pipefail

cd "$(dirname "$0")/.."
scripts/packages.sh real-maps
scripts/data.sh cities.json provinces.csv

exec bench/psql.sh --file=bench/sql/wrap/times.sql
