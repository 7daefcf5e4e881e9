#!/usr/bin/env bash
# Usage: bench/curves.sh
#
# Times building and asking maps of Haran's random conics, beside CGAL.
# Fails unless both find the same numbers of vertices, edges and faces.
set -euo pipefail

cd "$(dirname "$0")/.."
if (($# > 0)); then
    echo "Usage: $0" >&2
    exit 2
fi

scripts/packages.sh bench
echo 'Building ptloc and the CGAL program' >&2
mkdir -p build/bench
make --silent --no-print-directory -C build/bench -f ../../bench/Makefile conics

exec bench/psql.sh --file bench/sql/curves/main.sql
