#!/usr/bin/env bash
# Usage: test/fuzz/run.sh [SECONDS [TARGET...]]    (shapes, forms, builder, json)
#
# Without SECONDS, each target gets a short run from a fixed seed. Each line of
# test/fuzz/TARGET.seeds is a first input, with the escapes of printf's %b. An
# input that fails is kept in build/fuzz: fix the fault, and add it to the seeds.
set -euo pipefail

cd "$(dirname "$0")/../.."
seconds=${1-}
(($# > 1)) || set -- "$seconds" shapes forms builder json
shift
bindir=$("${PG_CONFIG:-pg_config}" --bindir)

scripts/packages.sh fuzz
make --silent --no-print-directory --jobs "$(getconf _NPROCESSORS_ONLN)" -f test/fuzz/Makefile

# The server's user must be able to write here.
work=$(scripts/as-server-user.sh mktemp -d /tmp/ptloc-fuzz.XXXXXX)
trap 'rm -rf "$work"' EXIT

make_corpus() {
    local line n=0
    scripts/as-server-user.sh mkdir "$work/$1"
    while IFS= read -r line; do
        n=$((n + 1))
        printf '%b' "$line" >"$work/$1/seed-$n"
    done <"test/fuzz/$1.seeds"
    chmod a+r "$work/$1"/*
}

in_server() {
    local asan
    asan=$(test/fuzz/runtime.sh asan so)
    install -m 755 build/fuzz/{json,asan_first}.so "$work"
    scripts/as-server-user.sh "$bindir/initdb" --no-sync --encoding UTF8 --locale C "$work/data"
    scripts/as-server-user.sh env LD_PRELOAD="$asan $work/asan_first.so" ASAN_OPTIONS=detect_leaks=0 \
        "$bindir/postgres" --single -j -D "$work/data" postgres <<END
CREATE FUNCTION features(bytea, text, OUT bigint, OUT text, OUT jsonb, OUT bytea)
    RETURNS SETOF record AS '$work/json.so', 'ptloc_features_bytea' LANGUAGE c;
CREATE FUNCTION fuzz_json(regproc, text) RETURNS int AS '$work/json.so' LANGUAGE c;
SELECT fuzz_json('features', 'json $*');
END
}

for target; do
    options=(-max_len=2048 -timeout=20 "-artifact_prefix=$work/$target-" "$work/$target")
    if [[ $seconds ]]; then
        options+=("-max_total_time=$seconds")
    elif [[ $target == builder ]]; then
        options+=(-seed=1 -runs=600)
    else
        options+=(-seed=1 -runs=30000)
    fi
    program=build/fuzz/$target
    [[ $target != json ]] || program=in_server
    log=build/fuzz/$target.log

    make_corpus "$target"
    if "$program" "${options[@]}" &>"$log" && grep '^Done [0-9]* runs' "$log" | sed 's/^/# /'; then
        echo "ok fuzz: $target"
    else
        grep -v '^#[0-9]' "$log" | tail -n 40 | sed 's/^/# /'
        cp "$work/$target"-* build/fuzz || true
        echo "not ok fuzz: $target"
        failed=1
    fi
done
[[ ! ${failed-} ]]
