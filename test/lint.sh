#!/usr/bin/env bash
# Checks the format of all code, runs clang-tidy and shellcheck on it, and compiles
# the source with strict warnings as errors. Installs the tools that are missing.
set -euo pipefail

cd "$(dirname "$0")/.."
scripts/packages.sh lint

mapfile -t code < <(find src test bench -name '*.[ch]' -o -name '*.[ch]pp' | sort)
mapfile -t scripts < <(find .ci/run debian/tests/installcheck scripts test bench -name installcheck -o -name '*.sh' -o -name run | sort)
flags=(-std=gnu11 -D_GNU_SOURCE -Isrc -Itest -Ibench -isystem "$("${PG_CONFIG:-pg_config}" --includedir-server)")
warnings=(-Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wundef
    -Wformat=2 -Wno-format-nonliteral -Wvla -Wpointer-arith -Werror)
jobs=$(getconf _NPROCESSORS_ONLN)

echo 'clang-format'
clang-format --dry-run --Werror "${code[@]}"

echo 'shellcheck'
shellcheck --external-sources "${scripts[@]}"

echo 'compiler warnings'
find src -name '*.c' -print0 |
    xargs -0 -P "$jobs" -n 1 "${CC:-cc}" "${flags[@]}" "${warnings[@]}" -O2 -S -o /dev/null

echo 'clang-tidy'
find src test bench -name '*.c' -print0 |
    xargs -0 -P "$jobs" -I {} clang-tidy --quiet {} -- "${flags[@]}" 2>&1 |
    sed '/warnings\? generated\.$/d'
