#!/usr/bin/env bash
# Installing the scripts of any release in test/golden, and then updating, gives
# the same objects as a fresh install. So the SQL cannot change without a new
# version and an upgrade script.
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
