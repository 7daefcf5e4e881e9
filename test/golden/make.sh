#!/usr/bin/env bash
# Usage: scripts/with-server.sh test/golden/make.sh
#
# Writes this version's golden files, as the last step before a release. Check the
# answers by other means before committing them. They never change afterwards.
set -euo pipefail

cd "$(dirname "$0")"
version=$(sed -n "s/^default_version = '\(.*\)'/\1/p" ../../ptloc.control)
mkdir "$version"
cp ../../build/ptloc{,_postgis}--"$version".sql "$version"

export PGCLIENTENCODING=UTF8
psql=(psql --no-psqlrc --quiet --no-align --tuples-only --set ON_ERROR_STOP=1)
"${psql[@]}" --command 'CREATE EXTENSION ptloc' --file maps.sql
"${psql[@]}" --file questions.sql >"$version/answers.txt"
"${psql[@]}" <<END
CREATE FUNCTION bytes(subdivision) RETURNS bytea LANGUAGE internal AS 'byteasend';
CREATE FUNCTION bytes(exact_point) RETURNS bytea LANGUAGE internal AS 'byteasend';
\\copy (SELECT name, bytes(map), bytes(pt) FROM golden) TO '$version/stored.tsv'
\\copy (SELECT name, subdivision_send(map), exact_point_send(pt) FROM golden) TO '$version/binary.tsv'
END

# The lines left out vary from run to run, or are unknown to older clients and servers.
dump() {
    pg_dump --no-owner "$@" | sed -E '/^(--|\\(un)?restrict|SET transaction_timeout|$)/d'
}

dump --table golden >"$version/dump.sql"
"${psql[@]}" --file tracked.sql >/dev/null
dump --schema tracked >"$version/tracked_dump.sql"
"${psql[@]}" --file tracked_questions.sql >"$version/tracked_answers.txt"
