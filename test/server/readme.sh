#!/usr/bin/env bash
# The README's first query prints what the README says. It runs from any folder,
# against the server that the environment names.
set -euo pipefail

readme=$(dirname "$0")/../../README.md

# first_block LANGUAGE
first_block() {
    awk -v opening="\`\`\`$1" '$0 == opening { inside = 1; next } inside && /^```/ { exit } inside' "$readme"
}

createdb --template template0 readme
printed=$(first_block sql | psql --no-psqlrc --quiet --set ON_ERROR_STOP=1 --pset footer=off readme)
if [[ $printed ]] && diff --ignore-space-change <(first_block text) - <<<"$printed"; then
    echo "ok the README's first query"
else
    echo "not ok the README's first query"
fi
