# shellcheck shell=bash
# What the tests of ptloc-tag share. They run in an empty folder, on the program that
# test/Makefile builds with sanitizers, or else on $PTLOC_TAG.
set -euo pipefail

top=$PWD
program=${PTLOC_TAG:-$top/build/test/ptloc-tag}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# The zones are kept until the program ends. A sanitizer's status must not pass for a refusal.
export ASAN_OPTIONS=detect_leaks=0:exitcode=99 UBSAN_OPTIONS=exitcode=99

# check NAME OUTPUT MESSAGE COMMAND...
# The output is as printf's %b makes it, and the messages match a pattern. FAILS stands for status 1, and MISUSE for 2.
check() {
    local status=0
    "${@:4}" >out 2>messages || status=$?
    case $2 in
    FAILS) ((status == 1)) ;;
    MISUSE) ((status == 2)) ;;
    *) ((status == 0)) && cmp -s out <(printf '%b' "$2") ;;
    esac && (tr '\n' ' ' <messages && echo) | grep -aEq -- "$3" && echo "ok tag: $1" && return
    head -n 20 out messages | cut -c 1-300 | sed 's/^/# /'
    echo "not ok tag: $1"
}

# tags ARGUMENT...: prints only the last column, on one line.
tags() {
    "$program" "$@" | tail -n +2 | sed 's/.*,//' | paste -sd ' '
}

# box WEST SOUTH EAST NORTH: a polygon of GeoJSON.
box() {
    echo "{\"type\": \"Polygon\", \"coordinates\": [[[$1,$2], [$3,$2], [$3,$4], [$1,$4], [$1,$2]]]}"
}

# feature PROPERTIES GEOMETRY [MORE]
feature() {
    echo "{\"type\": \"Feature\", \"properties\": {$1}, \"geometry\": $2${3:+, $3}}"
}

# collection FEATURE...
collection() {
    local IFS=,
    echo "{\"type\": \"FeatureCollection\", \"features\": [$*]}"
}

collection "$(feature '"name": "West", "code": 1' "$(box 0 40 4 44)")" "$(feature '"name": "Öst", "code": 2' "$(box 4 40 8 44)")" >two.geojson
printf 'lon,lat\n1,41\n5,41\n' >two.csv
