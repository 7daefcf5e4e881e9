#!/usr/bin/env bash
# Usage: bench/scale.sh [MILLIONS_OF_EDGES...]    (1 and 10 by default)
#
# Builds, stores, queries, dumps and restores two made-up layers at each size:
# islands, which are a few long rings, and parcels, which are squares. Fails if
# an answer or a restored map is wrong. It reads memory from /proc, so needs Linux.
set -euo pipefail

cd "$(dirname "$0")/.."
(($# > 0)) || set -- 1 10

if [[ $1 != --in-server ]]; then
    scripts/packages.sh build
    PTLOC_SERVER_SETTINGS=$(sed 's/^shared_buffers.*/shared_buffers = 128MB/' bench/server.conf)
    export PTLOC_SERVER_SETTINGS
    exec scripts/with-server.sh bench/scale.sh --in-server "$@"
fi
shift

psql=(psql --no-psqlrc --quiet --pset pager=off --file bench/sql/settings.sql)
"${psql[@]}" --file bench/sql/scale/setup.sql
for layer in islands parcels; do
    for millions; do
        echo "$layer: $millions million edges" >&2
        "${psql[@]}" --set "layer=$layer" --set "millions=$millions" --file bench/sql/scale/layer.sql
    done
done
"${psql[@]}" --file bench/sql/scale/report.sql
rm build/bench/dump.sql
