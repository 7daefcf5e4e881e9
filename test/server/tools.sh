#!/usr/bin/env bash
# An index stays right under the programs that load and rewrite its table.
set -euo pipefail

export PGDATABASE=tools PGOPTIONS='-c client_min_messages=warning'
psql=(psql --no-psqlrc --quiet --no-align --tuples-only --set ON_ERROR_STOP=1)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# check NAME EXPECTED QUERY
check() {
    local got
    got=$("${psql[@]}" --command "$3")
    if [[ $got == "$2" ]]; then
        echo "ok $1"
    else
        echo "not ok $1: got $got"
    fi
}

createdb --template template0 tools
"${psql[@]}" <<'END'
CREATE EXTENSION postgis;
CREATE EXTENSION ptloc;
CREATE EXTENSION pg_repack;
CREATE TABLE lots (id int PRIMARY KEY, geom geometry, floors int DEFAULT 0);
INSERT INTO lots SELECT n, ST_MakeEnvelope(n, 0, n + 1, 1) FROM generate_series(1, 5000) AS n;
CREATE INDEX ON lots USING ptloc (geom);
END

ogr2ogr -nln parcels "$scratch/parcels.shp" PG: -sql 'SELECT geom, id FROM lots WHERE id <= 3 ORDER BY id'
shp2pgsql "$scratch/parcels.shp" parcels 2>/dev/null | "${psql[@]}" >/dev/null
"${psql[@]}" --command "SELECT ptloc_track('parcels', 'geom', 'id')" >/dev/null
shp2pgsql -d "$scratch/parcels.shp" parcels 2>/dev/null | "${psql[@]}" >/dev/null
check 'shp2pgsql -d replaces a table, and drops its index' '3|0' \
    "SELECT count(*), (SELECT count(*) FROM ptloc_tracked WHERE source = 'parcels'::regclass) FROM parcels"
"${psql[@]}" --command 'CREATE INDEX ON parcels USING ptloc (geom)'
shp2pgsql -a "$scratch/parcels.shp" parcels 2>/dev/null | "${psql[@]}" >/dev/null
check 'the index follows shp2pgsql -a' '{2,5}' "SELECT locate_all_in('parcels', 2.5, 0.5)"

# Each edit moves a lot up by one, and counts that in its row.
printf '%s\n' '\set id random(1, 5000)' \
    'UPDATE lots SET geom = ST_Translate(geom, 0, 1), floors = floors + 1 WHERE id = :id;' >"$scratch/edit"
before=$("${psql[@]}" --command "SELECT pg_relation_filenode('lots')")
pgbench --no-vacuum --file "$scratch/edit" --transactions 2000 --rate 1000 >/dev/null &
writer=$!
pg_repack --table lots --elevel WARNING tools
wait "$writer"
check 'the index keeps the changes that were made during pg_repack' 't|2000|t|t' "
    SELECT pg_relation_filenode('lots') <> $before, sum(floors), ptloc_verify_tracked('lots'),
           bool_and(locate_in('lots', id + 0.5, floors + 0.5) IS NOT DISTINCT FROM id)
    FROM lots"
