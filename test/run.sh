#!/usr/bin/env bash
# Usage: test/run.sh [server]
#
# Runs every test, with assertions on, after installing the packages that are missing.
# With "server", runs only those that depend on the version of PostgreSQL, on the
# extension as it is shipped. Each suite prints "ok NAME" or "not ok NAME" for each
# test. The last line counts them, without those that were skipped.
set -euo pipefail

cd "$(dirname "$0")/.."
unset MAKEFLAGS MAKELEVEL

# A suite that stops early counts as one more failure.
suite() {
    echo "# $*"
    "$@" 2>&1 || echo "not ok $* ended with status $?"
}

# pg_regress words its lines differently from one version to the next.
regression_tests() {
    if ! make --silent installcheck; then
        cat regression.diffs
        return 1
    fi | sed -E -e 's/^test ([a-z_]+) +\.\.\. ok .*/ok sql\/\1/' \
        -e 's/^test ([a-z_]+) +\.\.\. FAILED.*/not ok sql\/\1/' \
        -e 's/^(ok|not ok) [0-9]+ +- ([a-z_]+) .*/\1 sql\/\2/' -e '/^(=|\(using|1\.\.|$)/d'
}

# server_suites [MORE...]
server_suites() {
    local script
    suite regression_tests
    for script in test/server/*.sh test/tap.sh "$@"; do
        suite "$script"
    done
    if grep -E 'terminated by signal|PANIC' "$PTLOC_SERVER_LOG"; then
        echo 'not ok the server never crashed'
    else
        echo 'ok the server never crashed'
    fi
}

# The property tests of the plane take as long as the rest, so they run beside it.
core_suites() {
    local program
    suite make --silent --jobs "$(getconf _NPROCESSORS_ONLN)" -f test/Makefile
    suite build/test/property/plane >build/property-tests.log &
    for program in test/unit/*/*.c test/property/* test/growth; do
        [[ $program == test/property/plane ]] || suite "build/${program%.c}"
    done
    for program in test/tag/*.sh test/fuzz/run.sh; do
        suite "$program"
    done
    wait
    cat build/property-tests.log
}

mkdir -p build
case ${1-} in
--in-server)
    server_suites "${@:2}"
    exit
    ;;
server)
    scripts/packages.sh server-tests
    suite scripts/with-server.sh test/run.sh --in-server | tee build/tests.log
    ;;
'')
    scripts/packages.sh test
    make --silent --jobs "$(getconf _NPROCESSORS_ONLN)" tag
    core_suites >build/core-tests.log &
    suite env ASSERTIONS=yes scripts/with-server.sh test/run.sh --in-server bench/check-real-maps.sh |
        tee build/tests.log
    wait
    tee -a build/tests.log <build/core-tests.log
    ;;
*)
    echo "Usage: $0 [server]" >&2
    exit 2
    ;;
esac

passed=$(grep '^ok ' build/tests.log | grep -civ '# skip' || true)
failed=$(grep -c '^not ok ' build/tests.log || true)
echo "$passed passed, $failed failed"
((failed == 0 && passed > 0))
