#!/usr/bin/env bash
# Maps and exact points come back equal from pg_dump and from binary COPY, also
# in a database with another encoding.
set -euo pipefail
# shellcheck source=test/server/lib.sh
. test/server/lib.sh

export PGCLIENTENCODING=UTF8
new_database dumped
sql dumped "
    CREATE TABLE shapes AS
    SELECT n, format('POLYGON((%s %s,%s 1/3,0.1 %s))', n, n % 7, n % 11, n / 3.0) AS shape
    FROM generate_series(1, 60) AS n;
    CREATE TABLE maps (name text, map subdivision, pt exact_point DEFAULT '(10/3,3.5)');
    INSERT INTO maps
    SELECT 'ids', ptloc_tune(ptloc_agg(shape, -n, '{\"method\": \"ric\", \"seed\": 9}'),
                             array_agg(point(3 + n / 99.0, 3.5))) FROM shapes
    UNION ALL SELECT 'faces', ptloc_agg(shape) FROM shapes
    UNION ALL SELECT 'labels', ptloc_agg('SRID=4326;' || shape, E'Zürich \"\\\\\\t\\n' || n,
                                         '{\"overlap\": \"smallest_area\"}') FROM shapes;
    CREATE INDEX ON maps USING hash (map)"

# Everything that a user can see of the maps, whatever the database's encoding.
contents() {
    sql "$1" "
        SELECT name, md5(convert_to(map::text, 'UTF8')), ptloc_info(map) - 'bytes', pt,
               locate_label(map, pt), locate_all(map, pt), locate_cell(map, pt),
               (SELECT count(*) FROM ptloc_explain(map, pt))
        FROM maps ORDER BY name"
}
expected=$(contents dumped)
check 'the dumped maps hold the point' 3 "$(sql dumped 'SELECT count(locate(map, pt)) FROM maps')"

createdb --template template0 from_plain
pg_dump dumped | psql --no-psqlrc --quiet --set ON_ERROR_STOP=1 --dbname from_plain >/dev/null
check 'a plain dump restores' "$expected" "$(contents from_plain)"

createdb --template template0 --encoding LATIN1 from_archive
pg_dump --format custom dumped | pg_restore --exit-on-error --dbname from_archive
check 'an archive restores into LATIN1' "$expected" "$(contents from_archive)"

sql dumped "\\copy maps TO '$scratch/maps' (FORMAT binary)"
for database in from_plain from_archive; do
    sql "$database" 'TRUNCATE maps' "\\copy maps FROM '$scratch/maps' (FORMAT binary)"
    check "binary COPY loads into $database" "$expected" "$(contents "$database")"
done

sql dumped "\\copy maps FROM '$scratch/maps' (FORMAT binary)"
check 'the copies equal the originals' '6|3' \
    "$(sql dumped 'SELECT count(*), (SELECT count(*) FROM (SELECT DISTINCT map FROM maps) d) FROM maps')"

sql dumped "\\copy (SELECT 'cut', substr(subdivision_send(map), 1, 200), NULL FROM maps) TO '$scratch/cut' (FORMAT binary)"
check 'a cut binary form is refused' 'ERROR:  22P03' \
    "$(sql dumped '\set VERBOSITY sqlstate' "\\copy maps FROM '$scratch/cut' (FORMAT binary)" 2>&1)"
