#!/usr/bin/env bash
# Installing the scripts of any release in test/golden, and then updating, gives
# the same objects as a fresh install. So the SQL cannot change without a new
# version and an upgrade script. Tracked tables outlive an update.
set -euo pipefail

psql=(psql --no-psqlrc --quiet --no-align --tuples-only --set ON_ERROR_STOP=1)
extensions=$PTLOC_SERVER_SHARE/extension

# install DATABASE STATEMENTS: prints the extensions' objects after the statements.
install() {
    createdb --template template0 "$1"
    "${psql[@]}" --dbname "$1" --command 'CREATE EXTENSION postgis' --command "$2" \
        --file test/server/objects.sql
}

fresh=$(install fresh 'CREATE EXTENSION ptloc; CREATE EXTENSION ptloc_postgis')
for release in test/golden/*/; do
    version=$(basename "$release")
    statements=

    # Under another name, from which an empty script leads to the version itself.
    for extension in ptloc ptloc_postgis; do
        cp "$release/$extension--$version.sql" "$extensions/$extension--golden-$version.sql"
        : >"$extensions/$extension--golden-$version--$version.sql"
        chmod a+r "$extensions/$extension--golden-$version"*
        statements+="CREATE EXTENSION $extension VERSION 'golden-$version';"
    done
    upgraded=$(install "from_$version" \
        "$statements ALTER EXTENSION ptloc UPDATE; ALTER EXTENSION ptloc_postgis UPDATE")
    if diff <(echo "$fresh") <(echo "$upgraded"); then
        echo "ok upgrading from $version equals a fresh install"
    else
        echo "not ok upgrading from $version equals a fresh install"
    fi
done

changed=$("${psql[@]}" --dbname fresh --file test/server/objects.sql \
    --command 'ALTER FUNCTION locate(subdivision, point) COST 77' --file test/server/objects.sql)
if [[ $changed == "$fresh"*'COST 77'* ]]; then
    echo 'ok the comparison notices a changed function'
else
    echo 'not ok the comparison notices a changed function'
fi

# An update may replace any function, among them those that the triggers of a tracked table call.
current=$(sed -n "s/^default_version = '\(.*\)'/\1/p" ptloc.control)
"${psql[@]}" --dbname fresh >"$extensions/ptloc--$current--next.sql" <<'END'
SELECT pg_get_functiondef(oid) || ';' FROM pg_proc
WHERE probin LIKE '%ptloc' AND prorettype IN ('trigger'::regtype, 'event_trigger'::regtype);
END
chmod a+r "$extensions/ptloc--$current--next.sql"
createdb --template template0 tracked
answers=$("${psql[@]}" --dbname tracked <<'END'
CREATE EXTENSION ptloc;
CREATE TABLE zones AS SELECT 1 AS id, box '(0,0),(2,2)' AS shape;
DO $$ BEGIN PERFORM ptloc_track('zones', 'shape', 'id'); END $$;
SELECT locate_in('zones', 3, 1) IS NULL;
ALTER EXTENSION ptloc UPDATE TO next;
INSERT INTO zones VALUES (2, '(2,0),(4,2)');
SELECT extversion, locate_in('zones', 1, 1), locate_in('zones', 3, 1), ptloc_verify_tracked('zones')
FROM pg_extension WHERE extname = 'ptloc';
END
)
if [[ $answers == $'t\nnext|1|2|t' ]] && grep --quiet 'RETURNS trigger' "$extensions/ptloc--$current--next.sql"; then
    echo 'ok a tracked table is followed after an update'
else
    echo "not ok a tracked table is followed after an update: $answers"
fi
rm "$extensions/ptloc--$current--next.sql"
