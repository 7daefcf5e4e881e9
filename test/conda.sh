#!/usr/bin/env bash
# Usage: test/conda.sh VERSION
#
# Runs the regression tests and those of joins on a PostgreSQL and PostGIS from conda-forge, for a
# version that Debian lacks. It needs micromamba. That server has no harness for the TAP tests.
set -euo pipefail

cd "$(dirname "$0")/.."
work=$(mktemp -d /tmp/ptloc-conda.XXXXXX)
trap 'rm -rf "$work"' EXIT
chmod a+rx "$work"
micromamba create --yes --quiet --prefix "$work/env" --override-channels --channel conda-forge \
    "postgresql=$1" postgis gmp c-compiler make pkg-config
mkdir "$work/checkout"
git ls-files -z --cached --others --exclude-standard |
    tar --create --null --files-from - --ignore-failed-read | tar --extract --directory "$work/checkout"
cd "$work/checkout"

# This server looks for extensions only in its own folders, and not beside a copy of its binary.
micromamba run --prefix "$work/env" bash -e -c '
    make --silent --jobs 2 install
    scripts/with-server.sh bash -e -c "make --silent installcheck; test/server/isolation.sh; test/server/joins.sh"' | tee "$work/log"
! grep -q '^not ok ' "$work/log"
