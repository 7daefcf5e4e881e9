#!/usr/bin/env bash
# Usage: test/debian/fresh.sh [VERSION...]    (15 and 17 by default, which are Debian 12 and 13)
#
# Runs the README's commands to the end, each time in a Debian that is made anew.
set -euo pipefail

cd "$(dirname "$0")/../.."
if [[ ${1-} == --inside ]]; then
    # There is no make yet.
    scripts/demo.sh
    printf 'WKT,name\n"POLYGON((0 0,4 0,0 4,0 0))",West\n' >/tmp/zones.csv
    printf 'lon,lat\n1,1\n' | scripts/tag.sh /tmp/zones.csv - name | grep -x '1,1,West'
    echo 'SELECT count(*) FROM maps' | make --no-print-directory psql
    make --no-print-directory test
    make --silent install
    pg_virtualenv test/server/readme.sh | grep '^ok '
    exit
fi
(($# > 0)) || set -- 15 17
mkdir -p build

status=0
for version; do
    log=build/fresh-$version.log
    echo "Running the README's commands with PostgreSQL $version; the output goes to $log"
    PTLOC_FRESH_ROOT=yes test/debian/in-root.sh "$version" test/debian/fresh.sh --inside &>"$log" || status=1
    grep -E '^(not ok |[0-9]+ passed)' "$log" || tail "$log"
done
exit "$status"
