#!/usr/bin/env bash
# Usage: test/fuzz/runtime.sh NAME EXTENSION
#
# Prints the path of one of clang's runtime libraries. Where those lie differs between versions and
# distributions, so this looks beside the one that clang itself would link.
set -euo pipefail

fuzzer=$(clang -fsanitize=fuzzer -### -x c /dev/null 2>&1 | grep -o '/[^"]*libclang_rt\.fuzzer\(-[^"/]*\)\?\.a' | head -n 1)
name=${fuzzer##*/}
name=${name/fuzzer/$1}
echo "${fuzzer%/*}/${name%.a}.$2"
