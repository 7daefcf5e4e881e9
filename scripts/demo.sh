#!/usr/bin/env bash
# Usage: scripts/demo.sh [--psql]
#
# Sets everything up, and loads the world's provinces and towns into a throwaway server. Then it times
# a PostGIS join before and after the index, and locate on a stored map.
# With --psql, opens a prompt on that data.
set -euo pipefail

cd "$(dirname "$0")/.."

case $* in
'') psql=(psql --no-psqlrc --quiet --pset pager=off --file scripts/demo/tour.sql) ;;
--psql) psql=(env PSQLRC=scripts/demo/prompt.sql psql --quiet) ;;
*)
    echo "Usage: $0 [--psql]" >&2
    exit 2
    ;;
esac

scripts/packages.sh demo
scripts/data.sh provinces.csv towns.tsv
echo 'Building ptloc and starting a throwaway server'
exec scripts/with-server.sh "${psql[@]}"
