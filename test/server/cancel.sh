#!/usr/bin/env bash
# A build that would take minutes obeys statement_timeout, and the connection
# then works as before.
set -euo pipefail
# shellcheck source=test/server/lib.sh
. test/server/lib.sh

new_database cancelled
sql cancelled "
    CREATE TABLE streets AS
    SELECT n, lseg(point(0, n), point(1, (n * 7919) % 20011)) AS shape
    FROM generate_series(1, 20000) AS n"

check 'a build is cancelled' $'ERROR:  57014\n7' "$(
    sql cancelled '\set ON_ERROR_STOP 0' '\set VERBOSITY sqlstate' "SET statement_timeout = '300ms'" \
        'SELECT ptloc_agg(shape, n) IS NULL FROM streets' 'RESET statement_timeout' \
        'SELECT locate(ptloc_agg(shape, n), 0, 7) FROM streets WHERE n < 9' 2>&1
)"
