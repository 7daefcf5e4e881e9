# shellcheck shell=bash
# What the tests in this folder share. Each runs under scripts/with-server.sh, in
# databases of its own, and prints "ok NAME" or "not ok NAME" for each check.

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# sql DATABASE STATEMENT...: prints the values that the statements return.
sql() {
    local database=$1 statement commands=()
    shift
    for statement; do
        commands+=(--command "$statement")
    done
    psql --no-psqlrc --quiet --no-align --tuples-only --set ON_ERROR_STOP=1 \
        --dbname "$database" "${commands[@]}"
}

# new_database NAME [OPTION...]: makes a database that has the extension.
new_database() {
    createdb --template template0 "$@"
    sql "$1" 'CREATE EXTENSION ptloc'
}

# check NAME EXPECTED ACTUAL
check() {
    if [[ $2 == "$3" ]]; then
        echo "ok $1"
    else
        printf '# expected: %s\n# actual:   %s\nnot ok %s\n' "$2" "$3" "$1"
    fi
}
