#!/usr/bin/env bash
# Usage: scripts/with-server.sh test/tap.sh [NAME...]    (all of test/t by default)
#
# Runs PostgreSQL-style TAP tests, which start servers of their own from the
# staged installation. Prints "ok FILE: NAME" or "not ok FILE: NAME" for each.
set -euo pipefail

cd "$(dirname "$0")/.."
pgxs=$("${PG_CONFIG:-pg_config}" --pgxs)
harness=${pgxs%/makefiles/*}/test

# The server's user gets a copy of the tests, since the checkout may be closed to it.
work=$(scripts/as-server-user.sh mktemp -d "${PGHOST%/*/*}/ptloc-tap.XXXXXX")
trap 'rm -rf "$work"' EXIT
cp -R test/t test/golden docs "$work"
chmod -R a+rX "$work"/*
install --mode 644 test/golden/0.3.0/ptloc--0.3.0.sql "$PTLOC_SERVER_SHARE/extension"

(($# > 0)) || set -- test/t/*.pl
status=0
for test; do
    name=$(basename "$test" .pl)
    if ! scripts/as-server-user.sh env --chdir "$work" --unset PGPORT HOME="$work" \
        PG_TEST_TIMEOUT_DEFAULT="${PG_TEST_TIMEOUT_DEFAULT-60}" TESTDIR="$work" \
        TESTDATADIR="$work/tmp_check" TESTLOGDIR="$work/tmp_check/log" \
        PG_REGRESS="$harness/regress/pg_regress" perl -I "$harness/perl" -I t "t/$name.pl" 2>&1 |
        sed -E -e '/^(1\.\.|#)/d' -e "s/^(ok|not ok) [0-9]+( -)?/\\1 $name:/"; then
        {
            grep -E -A 8 '#   Failed test|[Dd]ied|Bail out|timed out| line [0-9]+' \
                "$work/tmp_check/log/regress_log_$name"
            tail -n 10 "$work/tmp_check/log/$name"_*.log
        } | cut -c 1-300 | sed 's/^/# /' || true
        status=1
    fi
done
exit "$status"
