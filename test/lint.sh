#!/usr/bin/env bash
# Usage: test/lint.sh [deep]
#
# Checks the format of all code, runs clang-tidy and shellcheck on it, checks the layers of
# the source, and compiles it with strict warnings as errors. Installs the tools that are
# missing.
#
# Most of the time goes to clang-tidy's search of each function's paths, so that stops
# after 15,000 states. With "deep" it goes on to clang's own limit of 225,000.
set -euo pipefail

case ${1-} in
'') analyzer=(-Xclang -analyzer-config -Xclang max-nodes=15000) ;;
deep) analyzer=() ;;
*)
    echo "Usage: $0 [deep]" >&2
    exit 2
    ;;
esac

cd "$(dirname "$0")/.."
scripts/packages.sh lint

mapfile -t code < <(find src test bench -name '*.[ch]' -o -name '*.[ch]pp' | sort)
mapfile -t scripts < <(find .ci/run debian/tests/installcheck scripts test bench -name installcheck -o -name '*.sh' -o -name '*.bash' -o -name run | sort)
flags=(-std=gnu11 -D_GNU_SOURCE -Isrc -Itest -Ibench -isystem "$("${PG_CONFIG:-pg_config}" --includedir-server)"
    -isystem "$(gdal-config --cflags | sed 's/^-I//')")
warnings=(-Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wundef
    -Wformat=2 -Wno-format-nonliteral -Wvla -Wpointer-arith -Werror)
jobs=$(getconf _NPROCESSORS_ONLN)

echo 'clang-format'
clang-format --dry-run --Werror "${code[@]}"

echo 'layers'
test/layers.sh

echo 'shellcheck'
shellcheck --external-sources "${scripts[@]}"

echo 'compiler warnings'
find src -name '*.c' -print0 |
    xargs -0 -P "$jobs" -n 1 "${CC:-cc}" "${flags[@]}" "${warnings[@]}" -O2 -S -o /dev/null

echo 'clang-tidy'
find src test bench -name '*.c' -print0 |
    xargs -0 -P "$jobs" -I {} clang-tidy --quiet {} -- "${flags[@]}" "${analyzer[@]}" 2>&1 |
    sed '/warnings\? generated\.$/d'
