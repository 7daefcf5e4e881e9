#!/usr/bin/env bash
# Runs every test, after installing the packages that are missing. Each suite
# prints "ok NAME" or "not ok NAME" for each test. The last line counts them.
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
        -e 's/^test ([a-z_]+) +\.\.\. FAILED.*/not ok sql\/\1/' -e '/^(=|\(using|$)/d'
}

server_suites() {
    local script
    suite regression_tests
    for script in test/server/*.sh bench/check-real-maps.sh; do
        [[ $script == */lib.sh ]] || suite "$script"
    done
    if grep -E 'terminated by signal|PANIC' "$PTLOC_SERVER_LOG"; then
        echo 'not ok the server never crashed'
    else
        echo 'ok the server never crashed'
    fi
}

core_suites() {
    local source
    suite make --silent -f test/Makefile
    for source in test/unit/*.c; do
        suite "build/test/$(basename "$source" .c)"
    done
    suite build/test/property
}

if [[ ${1-} == --in-server ]]; then
    server_suites
    exit
fi

scripts/packages.sh test
mkdir -p build
core_suites >build/core-tests.log &
suite scripts/with-server.sh test/run.sh --in-server | tee build/tests.log
wait
tee -a build/tests.log <build/core-tests.log

passed=$(grep -c '^ok ' build/tests.log || true)
failed=$(grep -c '^not ok ' build/tests.log || true)
echo "$passed passed, $failed failed"
((failed == 0 && passed > 0))
