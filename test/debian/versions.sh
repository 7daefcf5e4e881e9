#!/usr/bin/env bash
# Usage: test/debian/versions.sh [VERSION...]    (15, 17 and 18 by default)
#
# Runs the tests that involve a server on each version of PostgreSQL, each in a
# Debian root of its own. The other tests do not depend on the version.
set -euo pipefail

cd "$(dirname "$0")/../.."
(($# > 0)) || set -- 15 17 18
mkdir -p build

status=0
for version; do
    log=build/version-$version.log
    echo "Testing on PostgreSQL $version; the output goes to $log"
    test/debian/in-root.sh "$version" test/run.sh server &>"$log" || status=1
    grep -E '^not ok ' "$log" || true
    tail -n 1 "$log"
done
exit "$status"
