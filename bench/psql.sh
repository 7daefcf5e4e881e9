#!/usr/bin/env bash
# Usage: bench/psql.sh PSQL_ARGUMENT...
#
# Runs psql on a throwaway server with the benchmarks' settings.
set -euo pipefail

cd "$(dirname "$0")/.."
PTLOC_SERVER_SETTINGS=$(<bench/server.conf)
export PTLOC_SERVER_SETTINGS
exec scripts/with-server.sh psql --no-psqlrc --quiet --pset pager=off "$@"
