#!/usr/bin/env bash
# Run by bench/sql/index/clients.sql. Prints lines of "measure|ptloc|GiST".
set -euo pipefail

export PGOPTIONS='-c search_path=layer,public -c jit=off'
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

ask() {
    psql --no-psqlrc --quiet --no-align --tuples-only --set ON_ERROR_STOP=1 --command "$1"
}

# rate SCRIPT OPTION...: transactions a second
rate() {
    pgbench --no-vacuum --protocol prepared --random-seed 1 --file "$scratch/$1" "${@:2}" 2> >(grep -v 'random seed' >&2) |
        awk '$1 == "tps" { print $3 }'
}

rows=$(ask 'SELECT count(*) FROM with_gist')
for kind in ptloc gist; do
    printf '%s\n' "\\set id random(1, $rows)" \
        "UPDATE with_$kind SET geom = ST_Translate(geom, 1e-6, 0) WHERE id = :id;" >"$scratch/edit_$kind"
    printf '%s\n' '\set x random(-1000, 4000)' '\set y random(3600, 6000)' >"$scratch/point_$kind"
done
point='ST_Point(:x::float8 / 100, :y::float8 / 100)'
echo "SELECT locate_in('with_ptloc', $point);" >>"$scratch/point_ptloc"
echo "SELECT id FROM with_gist WHERE ST_Intersects(geom, $point) LIMIT 1;" >>"$scratch/point_gist"
{
    head -n 2 "$scratch/point_gist"
    echo "SELECT $point IS NULL;"
} >"$scratch/point_none"

# Each of these prints one figure for a kind of index.
first_points() {
    rate "point_$1" --transactions 1000
}

points() {
    rate "point_$1" --time 3
}

points_beside_a_writer() {
    rate "edit_$1" --time 4 --rate 500 >/dev/null &
    points "$1"
    wait
}

append() {
    local started
    started=$(date +%s.%N)
    ogr2ogr -append -nln "layer.appended_$1" PG: "$scratch/provinces.gpkg"
    ask "SELECT $(date +%s.%N) - $started"
}

contest() {
    echo "$1|$("$2" ptloc)|$("$2" gist)"
}

declare -A edit_rate wal
fresh=$(ask "SELECT pg_relation_size('ptloc_index')")
for kind in ptloc gist; do
    ask CHECKPOINT
    started=$(ask 'SELECT pg_current_wal_insert_lsn()')
    edit_rate[$kind]=$(rate "edit_$kind" --client 4 --jobs 2 --transactions 2500)
    wal[$kind]=$(ask "SELECT (pg_current_wal_insert_lsn() - '$started') / 1e6")
    ask "VACUUM with_$kind"
done
echo "10,000 edits by four writers, a second|${edit_rate[ptloc]}|${edit_rate[gist]}"
echo "their WAL, MB|${wal[ptloc]}|${wal[gist]}"
echo "the size after VACUUM, over a fresh index's|$(ask "SELECT pg_relation_size('ptloc_index')::float8 / $fresh")|"

contest 'one point a query, the first 1,000 with nothing cached, a second' first_points
contest 'one point a query, a second' points
contest 'the same beside a writer' points_beside_a_writer
echo "a query that only makes the point, a second|$(points none)|"
ogr2ogr -nln provinces "$scratch/provinces.gpkg" PG: -sql 'SELECT geom FROM layer.with_gist'
contest 'ogr2ogr -append, s' append
