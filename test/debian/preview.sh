#!/usr/bin/env bash
# Usage: test/debian/in-root.sh 19 test/debian/preview.sh 19
#
# Runs the regression and TAP tests on a PostgreSQL that only Debian's experimental suite has.
# That has no PostGIS for it, so those tests are skipped.
set -euo pipefail

cd "$(dirname "$0")/../.."
apt-get update -qq
apt-get install -qq --no-install-recommends --target-release experimental \
    "postgresql-$1" "postgresql-server-dev-$1" libipc-run-perl >/dev/null
scripts/packages.sh build
scripts/with-server.sh bash -c 'make --silent installcheck && test/tap.sh'
