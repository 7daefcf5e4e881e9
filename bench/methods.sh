#!/usr/bin/env bash
# Usage: bench/methods.sh [compare] [classic] [hard] [papers]    (all by default)
#
# compare: every method on provinces and on crossings, beside CGAL's strategies.
# classic: triangulation, slab, chain and fusion on the real maps and the hard ones.
# hard:    auto beside ric on maps that are hard for a grid.
# papers:  the experiments of Haran, Kleinbort and Iacono, and tuning on cities.
# Fails if two methods disagree.
set -euo pipefail

cd "$(dirname "$0")/.."
(($# > 0)) || set -- hard classic compare papers

steps=(--file bench/sql/methods/setup.sql)
for part; do
    if [[ $part != @(compare|classic|hard|papers) ]]; then
        echo "Usage: $0 [compare] [classic] [hard] [papers]" >&2
        exit 2
    fi
    steps+=(--file "bench/sql/methods/$part.sql")
done

scripts/packages.sh bench
scripts/data.sh cities.json counties.json countries.csv provinces.csv borders.json
echo 'Building ptloc and the CGAL program' >&2
mkdir -p build/bench
make --silent --no-print-directory -C build/bench -f ../../bench/Makefile locators

exec bench/psql.sh "${steps[@]}"
