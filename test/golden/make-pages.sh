#!/usr/bin/env bash
# Usage: scripts/with-server.sh test/golden/make-pages.sh
#
# Writes the golden pages of the index's present version, unless they exist. Each line is one block
# in hexadecimal, without the zeros at its end. They never change once they are released.
set -euo pipefail

cd "$(dirname "$0")"
version=$(sed -n 's/^#define PAGES_VERSION //p' ../../src/tiles/pages/page.h)
psql=(psql --no-psqlrc --quiet --no-align --tuples-only --set ON_ERROR_STOP=1)

"${psql[@]}" --command 'CREATE EXTENSION IF NOT EXISTS ptloc; CREATE EXTENSION pageinspect' --file pages.sql
for kind in '' _globe; do
    file=pages${kind/_/-}-$version.hex
    [[ -e $file ]] || "${psql[@]}" --set "index=paged${kind}_ptloc" >"$file" <<'END'
SELECT encode(rtrim(get_raw_page(:'index', block), '\x00'), 'hex') FROM generate_series(0, pg_relation_size(:'index') / 8192 - 1) AS block;
END
done
