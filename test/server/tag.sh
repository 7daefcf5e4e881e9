#!/usr/bin/env bash
# Tests scripts/tag.sh. The many forms of CSV go straight to its program, in the running server.
set -euo pipefail

top=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
make --silent --no-print-directory -f scripts/tag/Makefile
export PGDATABASE=tag
createdb --template template0 "$PGDATABASE"
cd "$scratch"

# check NAME OUTPUT MESSAGE COMMAND...: the output is as printf's %b makes it, and the messages match a pattern.
check() {
    local status=0
    "${@:4}" >out 2>messages || status=$?
    if [[ $2 == FAILS ]]; then ((status != 0)); else ((status == 0)) && cmp -s out <(printf '%b' "$2"); fi &&
        (tr '\n' ' ' <messages && echo) | grep -Eq -- "$3" && echo "ok tag: $1" && return
    head -n 20 out messages | sed 's/^/# /'
    echo "not ok tag: $1"
}

# tag INPUT [SETTING...]
tag() {
    printf '%b' "$1" | "$top/build/tag" "${@:2}" zones=zones.csv points=- field=name degrees=yes surface=plane
}

cat >zones.csv <<'END'
WKT,name
"POLYGON ((0 40,4 40,4 44,0 44,0 40))",West
"POLYGON ((4 40,8 40,8 44,4 44,4 40))",Öst
,Nowhere
"POLYGON ((-9 40,-1 40,-1 44,-9 44,-9 40))","=1+1; ""x"""
"POLYGON ((500 0,600 0,600 9,500 9,500 0))",-12.5
"POLYGON ((5e5 0,6e5 0,6e5 9,5e5 9,5e5 0))",Far
END

check 'a clean file' 'id,lon,lat,name\n1,1.5,41,West\n2,4,42,West\n3,5,41,Öst\n4,50,1,\n' '3 of 4 rows found a zone' \
    tag 'id,lon,lat\n1,1.5,41\n2,4,42\n3,5,41\n4,50,1\n'
check 'a mark, CRLF, capitals and no last line end' '\xef\xbb\xbfLAT,Longitude,name\r\n41,1,West\r\n41,5,Öst' '2 of 2' \
    tag '\xef\xbb\xbfLAT,Longitude\r\n41,1\r\n41,5'
check 'tabs, CR and units' 'Lon (°)\tLat (°)\tname\r1\t41\tWest\r' '1 of 1' tag 'Lon (°)\tLat (°)\r1\t41\r'
check 'semicolons and decimal commas' 'x;y;name\n3,999;41,5;West\n"4,001";41;Öst\n' '2 of 2' tag 'x;y\n3,999;41,5\n"4,001";41\n'
check 'a title and empty rows' 'Stops, by lon, and by lat\n\nlon,lat,name\n\n1,41,West\n,\n' '1 of 1' \
    tag 'Stops, by lon, and by lat\n\nlon,lat\n\n1,41\n,\n'
check 'quotes, and short and long rows' 'lon,lat,note,name\n1,41,"a,""b""\nc",West\n1,41,,West\n1,41,5",West\n' '3 of 3' \
    tag 'lon,lat,note\n1,41,"a,""b""\nc"\n1,41\n1,41,5",,\n'
for encoding in UTF-16LE UTF-16BE; do
    printf 'é\tlon\tlat\r\nü\t5\t41\r\n' | iconv -f UTF-8 -t $encoding >bare.csv
    printf '\xef\xbb\xbfé\tlon\tlat\r\nü\t5\t41\r\n' | iconv -f UTF-8 -t $encoding >marked.csv
    check "$encoding" 'é\tlon\tlat\tname\r\nü\t5\t41\tÖst\r\n' '1 of 1' tag '' points=bare.csv
    check "$encoding with a mark" '\xef\xbb\xbfé\tlon\tlat\tname\r\nü\t5\t41\tÖst\r\n' '1 of 1' tag '' points=marked.csv
done
check 'a code page is left alone' 'n,lon,lat,name\n\xfc,5,41,Öst\n' 'Line 2 is not UTF-8' tag 'n,lon,lat\n\xfc,5,41\n'
check 'or converted' 'n,lon,lat,name\nü,5,41,Öst\n' '1 of 1' tag 'n,lon,lat\n\xfc,5,41\n' encoding=WINDOWS-1252
check 'bad coordinates' 'lon,lat,name\n1,41,West\n,41,\nNaN,41,\n0x1,41,\n1,91,\n1 5,41,\n1.2.3,41,\n' \
    'bad coordinates: 6, the first on line 3' tag 'lon,lat\n1,41\n,41\nNaN,41\n0x1,41\n1,91\n1 5,41\n1.2.3,41\n'
formula='"'\''=1+1; ""x"""'
check 'signs, longitudes past 180, and a formula' "lon,lat,name\n−2,41,$formula\n2° W, 41N,$formula\n358,41,$formula\n" '3 of 3' \
    tag 'lon,lat\n−2,41\n2° W, 41N\n358,41\n'
check 'a name that is taken' 'Name,lon,lat,zone_name\na,1,41,West\n' 'the new one is "zone_name"' tag 'Name,lon,lat\na,1,41\n'
check 'chosen names' "a,b,'@z\n41,1,West\n" '1 of 1' tag 'a,b\n41,1\n' x=B y=a as=@z
check 'swapped columns' 'lon,lat,name\n41,1,\n41,358,\n' 'with x and y swapped.*0 of 2' tag 'lon,lat\n41,1\n41,358\n'

projected() {
    printf '%b' "$1" | "$top/build/tag" "${@:2}" zones=zones.csv points=- field=NAME surface=plane
}

check 'thousands' 'x,y,NAME\n"512,345.6",1,Far\n512 345,1,Far\n512.345,1,-12.5\n' '3 of 3' \
    projected 'x,y\n"512,345.6",1\n512 345,1\n512.345,1\n'
check 'a mark in doubt' FAILS 'line 2: the mark in "512.345".*--decimal' projected 'x;y\n512.345;1\n'
check 'and settled' 'x;y;NAME\n512.345;1;Far\n' '1 of 1' projected 'x;y\n512.345;1\n' decimal=,
check 'two pairs of columns' FAILS 'could be x: "start_lon", "endLon".*--x' tag 'start_lon,start_lat,endLon,endLat\n1,2,3,4\n'
check 'decimal commas without quotes' FAILS 'line 2: the row has 4 fields' tag 'lon,lat\n1,5,41,5\n'
check 'an open quote' FAILS 'line 3: .*never closed' tag 'lon,lat,n\n1,41,a\n1,41,"b\n1,41,c\n'
check 'no header' FAILS 'no header.*starts with: 1,41' tag '1,41\n'
check 'an empty file' FAILS 'is empty' tag ''
check 'a workbook' FAILS 'workbook' tag 'PK\3\4'
check 'an unknown field' FAILS 'no field "nom". They have "name"' tag 'lon,lat\n' field=nom

# Rows lie across the ends of chunks and batches.
awk 'BEGIN { print "n,lon,lat"; for (n = 0; n < 140000; n++) printf "\"%d\r\n\",%d.5,41\r\n", n, n % 8 }' >many.csv
count_wrong() {
    tag '' points=many.csv | awk -F '[,\r]' '/^",/ { rows++; wrong += $4 != ($2 < 4 ? "West" : "Öst") } END { print rows, wrong }'
}
check 'many rows' '140000 0\n' '140000 of 140000' count_wrong

# The whole script, on a file in another coordinate system whose names are hostile. A degree is 111.2 km.
name="a'b\"; \$(touch hit) --"
cat >plain.geojson <<'END'
{"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"a'b\"; $(touch hit) --": "007"},
 "geometry": {"type": "Polygon", "coordinates": [[[0,40], [40,40], [40,44], [0,44], [0,40]]]}}]}
END
ogr2ogr -t_srs EPSG:3857 -nln first "./-z o.gpkg" plain.geojson
printf 'lon,lat\n1,41\n20,39.99\n20,39.98\n' >points.csv
check 'the script' 'lon,lat,code\n1,41,007\n20,39.99,007\n20,39.98,\n' 'nearest zone: 1.*2 of 3' \
    "$top/scripts/tag.sh" --nearest=1200 --as code -- '-z o.gpkg' points.csv "$name"
ogr2ogr -update -nln second "./-z o.gpkg" plain.geojson
check 'several layers' FAILS '--layer: +first +second' "$top/scripts/tag.sh" -- '-z o.gpkg' points.csv "$name"
check 'no zones' FAILS 'GDAL cannot read' "$top/scripts/tag.sh" absent.shp points.csv name
check 'no coordinate system' 'lon,lat,name\n1,41,West\n20,39.99,\n20,39.98,\n' 'no coordinate system' \
    "$top/scripts/tag.sh" zones.csv points.csv name
check 'no name has run as a command' '' '' test ! -e hit
