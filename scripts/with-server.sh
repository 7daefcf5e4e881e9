#!/usr/bin/env bash
# Usage: scripts/with-server.sh COMMAND...
#
# Builds the extension, runs COMMAND against a throwaway server that has it
# installed, removes the server and returns COMMAND's status. COMMAND runs as
# the caller, with PGHOST, PGPORT, PGUSER, PGDATABASE and PATH set, and:
#   PTLOC_SERVER_LOG     the server's log
#   PTLOC_SERVER_LIBDIR  the server's $libdir, where COMMAND may put a module
#   PTLOC_SERVER_SHARE   its share folder, where COMMAND may put an extension's script
# $PG_CONFIG picks the PostgreSQL. $PTLOC_SERVER_SETTINGS holds extra lines for
# postgresql.conf.
#
# PostgreSQL finds its lib and share folders relative to its own binary. So a
# copy of the binary in a staging tree loads the extension from that tree, and
# nothing is written to the system's folders.
set -euo pipefail

top=$(cd "$(dirname "$0")/.." && pwd)
pg_config=${PG_CONFIG:-pg_config}

as_server_user() {
    "$top/scripts/as-server-user.sh" "$@"
}

# Shows a command's output only if it fails.
quietly() {
    if ! "$@" &>"$temp/step.log"; then
        cat "$temp/step.log" >&2
        return 1
    fi
}

# Links into the staging tree whatever the system's folder $1 has and it lacks,
# except an installed ptloc.
link_rest() {
    local entry links=()
    for entry in "$1"/*; do
        if [[ -d $stage$entry ]]; then
            [[ -L $stage$entry || ${entry##*/} == ptloc* ]] || link_rest "$entry"
        elif [[ ! -e $stage$entry && ${entry##*/} != ptloc* ]]; then
            links+=("$entry")
        fi
    done
    if ((${#links[@]} > 0)); then
        ln -s "${links[@]}" "$stage$1"
    fi
}

# The links come last, so that nothing can be written through them.
make_stage() {
    local make=(make -C "$top" "PG_CONFIG=$pg_config")
    quietly "${make[@]}" -j "$(getconf _NPROCESSORS_ONLN)"
    quietly "${make[@]}" install "DESTDIR=$stage"
    mkdir -p "$stage$bindir"
    cp "$bindir"/{postgres,initdb,pg_ctl} "$stage$bindir"
    chmod -R a+rX "$temp"
    link_rest "$bindir"
    link_rest "$libdir"
    link_rest "$sharedir"
}

# Connections need no password, so only the server's user may reach the socket.
start_server() {
    mkdir -m 700 "$home"
    if ((EUID == 0)); then
        chown nobody "$home"
    fi
    quietly as_server_user env LC_ALL=C "$stage$bindir/initdb" --pgdata "$home/data" \
        --username "$PGUSER" --auth trust --encoding UTF8 --locale C --no-sync
    printf '%s\n' "listen_addresses = ''" "unix_socket_directories = '$PGHOST'" \
        "port = $PGPORT" 'fsync = off' 'jit = off' "${PTLOC_SERVER_SETTINGS-}" |
        as_server_user tee -a "$home/data/postgresql.conf" >/dev/null
    if ! quietly server_ctl start --log "$PTLOC_SERVER_LOG" </dev/null; then
        cat "$PTLOC_SERVER_LOG" >&2
        return 1
    fi
}

server_ctl() {
    as_server_user env LC_ALL=C "$stage$bindir/pg_ctl" --pgdata "$home/data" --wait "$@"
}

clean_up() {
    trap '' INT TERM HUP
    set +e
    server_ctl stop --mode immediate &>/dev/null
    if grep -Eqs 'terminated by signal|terminating any other|PANIC:' "$PTLOC_SERVER_LOG"; then
        echo 'The server crashed. The end of its log:' >&2
        tail -n 40 "$PTLOC_SERVER_LOG" >&2
    fi
    rm -rf "$temp"
}

if (($# == 0)); then
    echo "Usage: $0 COMMAND..." >&2
    exit 2
fi

bindir=$("$pg_config" --bindir)
libdir=$("$pg_config" --pkglibdir)
sharedir=$("$pg_config" --sharedir)

# Root's own TMPDIR may be closed to the server's user.
temp_parent=${TMPDIR:-/tmp}
as_server_user test -x "$temp_parent" || temp_parent=/tmp
temp=$(mktemp -d "$temp_parent/ptloc.XXXXXX")
stage=$temp/stage
home=$temp/server

# PGSERVICE, PGHOSTADDR and the like would override the variables below.
for variable in "${!PG@}"; do
    [[ $variable == PG_* ]] || unset "$variable"
done
export PGHOST=$home PGPORT=54329 PGUSER=postgres PGDATABASE=postgres
export PTLOC_SERVER_LOG=$home/server.log PTLOC_SERVER_LIBDIR=$stage$libdir
export PTLOC_SERVER_SHARE=$stage$sharedir

trap clean_up EXIT
make_stage
start_server
PATH=$stage$bindir:$PATH "$@"
