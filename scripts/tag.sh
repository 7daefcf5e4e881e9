#!/usr/bin/env bash
# Installs what ptloc-tag needs, builds it, and runs it with these arguments. --help lists them.
set -euo pipefail

top=$(cd "$(dirname "$0")/.." && pwd)
"$top/scripts/packages.sh" tag >&2 </dev/null
[[ -e $top/build/ptloc-tag ]] || echo 'Building ptloc-tag' >&2
make --silent --no-print-directory --jobs "$(getconf _NPROCESSORS_ONLN)" -C "$top" tag >&2 </dev/null
exec "$top/build/ptloc-tag" "$@"
