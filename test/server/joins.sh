#!/usr/bin/env bash
# Usage: test/server/joins.sh [MAP...]    (such as counties or borders)
#
# Compares random joins with ptloc.enable_joins on and off, on made-up layers and on pieces of the
# real maps that are named. PTLOC_SEED picks the scenes, and PTLOC_ROUNDS gives so many times 4,000 queries.
set -euo pipefail

cd "$(dirname "$0")/../.."
export PGDATABASE=random_joins PGOPTIONS='-c client_min_messages=warning -c session_preload_libraries=ptloc'
psql=(psql --no-psqlrc --quiet --no-align --tuples-only --set ON_ERROR_STOP=1)

# share SIZE
share() {
    "${psql[@]}" --dbname postgres --command "ALTER SYSTEM SET ptloc.shared_cache_size = $1" --command 'SELECT pg_reload_conf()' >/dev/null
}

createdb --template template0 random_joins
trap 'share DEFAULT; dropdb --force random_joins' EXIT
"${psql[@]}" --command 'CREATE EXTENSION postgis; CREATE EXTENSION ptloc' \
    --file test/joins/scenes.sql --file test/joins/queries.sql --file test/joins/compare.sql
for map; do
    "${psql[@]}" --set "map_name=$map" --file bench/sql/load.sql \
        --command 'INSERT INTO real_zones (geom, valid) SELECT geom, valid FROM zones WHERE ST_NPoints(geom) < 20000 ORDER BY id'
done

# Without a shared cache, a small work_mem makes joins put points off.
first=$((${PTLOC_SEED-1} * 100000)) quarter=$((${PTLOC_ROUNDS-1} * 25))
"${psql[@]}" --command "CALL try_scenes($first, 3 * $quarter, 40)"
share 0
"${psql[@]}" --command "CALL try_scenes($first + 3 * $quarter, $quarter, 40)" --file test/joins/report.sql
