#!/usr/bin/env bash
# Usage: test/server/manual.sh [PAGE]    (each page that has examples, by default)
#
# Runs every code block of docs/PAGE.md, in order. What the sh, sql and python blocks
# print, errors included, must be the text block that follows them, or nothing if
# their section has none. Blank lines and spaces at the ends of lines do not count.
set -euo pipefail

# A function is for users unless a type, an operator or a view is made of it. Two more serve old dumps and the planner.
check_examples() {
    local examples missing
    examples=$(awk '/^```/ { inside = $0 == "```sql" } inside' docs/{reference,indexing}.md)
    missing=$(psql --no-psqlrc --no-align --tuples-only --set "examples=$examples" reference <<'END'
SELECT count(*) FILTER (WHERE :'examples' ~ (name || '\(')) > 40, string_agg(name, ' ') FILTER (WHERE :'examples' !~ (name || '\('))
FROM (SELECT DISTINCT proname AS name FROM pg_proc p
      WHERE pronamespace = 'public'::regnamespace AND proname NOT IN ('ptloc_follow', 'ptloc_reinsert')
        AND NOT EXISTS (SELECT FROM pg_depend WHERE (refclassid, refobjid) = ('pg_proc'::regclass, p.oid))) AS functions;
END
    )
    [[ $missing == 't|' ]] && echo 'ok every function has an example' || echo "not ok every function has an example: $missing"
}

if (($# == 0)); then
    for page in choosing clients cookbook indexing joins kinds reference reloading; do
        "$0" $page
    done
    check_examples
    exit
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export PGDATABASE=$1
page=$PWD/docs/$PGDATABASE.md
createdb --template template0 "$PGDATABASE"
mkdir "$scratch/work"
cd "$scratch/work"
printed=$scratch/printed
shown=$scratch/shown

# Debian's modules are for its own Python, which another may hide.
python=python3
if /usr/bin/python3 -c 'import psycopg' 2>/dev/null; then
    python=/usr/bin/python3
fi

# take_block LANGUAGE TEXT
take_block() {
    case $1 in
    sh) bash -euo pipefail -c "$2" </dev/null ;;
    sql) psql --no-psqlrc --quiet --set ON_ERROR_STOP=1 --pset footer=off <<<"$2" ;;
    python) "$python" -c "$2" </dev/null ;;
    text)
        echo "$2" >>"$shown"
        echo '(end of an output)' | tee -a "$shown"
        ;;
    *) echo "A block is marked \"$1\", not sh, sql, python or text." ;;
    esac >>"$printed" 2>&1 || echo "A block ended with status $?." >>"$printed"
}

tidy() {
    sed -e 's/ *$//' -e '/^$/d' "$1"
}

# finish_section TITLE
finish_section() {
    [[ -e $printed ]] || return 0
    touch "$shown"
    if diff -u <(tidy "$shown") <(tidy "$printed") | sed 's/^/# /'; then
        echo "ok $PGDATABASE: $1"
    else
        echo "not ok $PGDATABASE: $1"
    fi
    rm "$shown" "$printed"
}

title='the introduction'
fence='^ *(```|~~~)(.*)'
while IFS= read -r line; do
    if [[ $line =~ $fence ]]; then
        language=${BASH_REMATCH[2]}
        block=
        while IFS= read -r line && [[ ! $line =~ $fence ]]; do
            block+=$line$'\n'
        done
        take_block "$language" "$block"
    elif [[ $line == '## '* ]]; then
        finish_section "$title"
        title=${line#'## '}
    fi
done <"$page"
finish_section "$title"
