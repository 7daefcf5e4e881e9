#!/usr/bin/env bash
# The forms in which zones come to ptloc-tag: their values, ids, archives and layers.
source test/tag/checks.bash

# value FILE FIELD...: prints the values of the first point's zone.
value() {
    "$program" "$1" two.csv "${@:2}" | sed -n '2s/^1,41,//p'
}

collection "$(feature '"code": "01-02-03", "day": "2021-06-15", "at": "2021-06-15T12:30:00Z", "zip": "007", "whole": 3, "real": 0.30000000000000004,
    "small": -0.00001, "big": 9007199254740993, "flag": true, "none": null, "coordinates": [null], "list": ["a"]' "$(box 0 40 4 44)")" \
    "$(feature '"whole": 2.5' "$(box 4 40 8 44)")" >values.geojson
check 'GeoJSON as it is written' '01-02-03,2021-06-15,2021-06-15T12:30:00Z,007,3,0.30000000000000004,-1e-05,9007199254740993,true,,"[ ""a"" ]"\n' '' \
    value values.geojson code day at zip whole real small big flag none list
ogr2ogr -lco RESIZE=NO -select day,zip,whole values.shp values.geojson
check 'a shapefile' '2021-06-15,007,3\n' '' value values.shp day zip whole
ogr2ogr -sql 'SELECT day, zip, flag, CAST(0.1 AS float) AS single FROM "values"' -mapFieldType 'Real=Real(Float32)' values.gpkg values.geojson
check 'a GeoPackage' '2021-06-15,007,true,0.1\n' '' value values.gpkg day zip flag single
ogr2ogr -f GML -select zip -dsco XSISCHEMA=OFF values.gml values.geojson
check 'GML without a schema' '007\n' '' value values.gml zip
check 'which gets no file beside it' '' '' test ! -e values.gfs
collection "$(feature '"cell": 18446744073709551000' "$(box 0 40 4 44)")" >huge.geojson
check 'a number that GDAL cuts' FAILS '"cell".*more digits' value huge.geojson cell

printf 'WKT,name\n"POLYGON((0 40,4 40,4 44,0 40))",C\xe1ceres\n' >latin.csv
check 'a code page' FAILS '"name".*not UTF-8.*--zones-encoding' value latin.csv name
check 'that is named' 'Cáceres\n' '' value latin.csv name --zones-encoding WINDOWS-1252
ogr2ogr -lco ENCODING=CP850 dos.shp two.geojson
check 'or declared' 'West Öst\n' '' tags dos.shp two.csv name
rm dos.cpg
check 'or lost' FAILS '--zones-encoding' tags dos.shp two.csv name
echo 1251 >dos.cpg
check 'or declared wrongly' 'West Öst\n' '' tags dos.shp two.csv name --zones-encoding CP850

# Ids.
collection "$(feature '' "$(box 0 40 4 44)" '"id": 101')" "$(feature '' "$(box 4 40 8 44)")" >numbered.geojson
check 'ids of features' '101 \n' '' tags numbered.geojson two.csv id
collection "$(feature '' "$(box 0 40 4 44)" '"id": "A-1"')" "$(feature '' "$(box 4 40 8 44)" '"id": "007"')" >named.geojson
check 'that are text' 'A-1 007\n' '' tags named.geojson two.csv ID
check 'that are not there' FAILS 'no field "id"' tags two.geojson two.csv id
ogr2ogr -lco FID=code keyed.gpkg two.geojson
check 'a key' '1 2\n' '' tags keyed.gpkg two.csv code
check "GDAL's number" '0 1\n' '' tags values.shp two.csv fid
check 'also in GeoJSON' '0 1\n' '' tags two.geojson two.csv fid

# A wrong field is reported while the points have yet to come.
mkfifo never
exec 3<>never
check 'an unknown field' FAILS 'no field "nom". "two" has "name", "code", "fid"' timeout 60 "$program" two.geojson - name nom <&3

# Files.
for name in the_geom geometry WKT; do
    printf 'lon;lat;%s;name\n9;9;POLYGON((0 40,4 40,4 44,0 40));West\n9;9;;Nowhere\n' $name >shapes.csv
    check "shapes in the column $name" 'West \n' 'without a shape: 1' tags shapes.csv two.csv name
done
printf 'name,Longitude,Latitude\nPier,1,41.001\n' >sites.csv
check 'sites in two columns' 'Pier \n' '' tags sites.csv two.csv name --nearest 200
check 'which need a distance' FAILS 'only lines or points.*--nearest' tags sites.csv two.csv name
printf 'name,code\na,1\n' >table.csv
check 'no shapes' FAILS 'table.csv has no shapes' tags table.csv two.csv name
check 'no file' FAILS 'GDAL cannot read absent.shp.*No such file' tags absent.shp two.csv name
collection "$(feature '"name": "a"' "$(box 0 40 4 44)")" "$(feature '"name": "b"' "$(box 4 40 '"8"' 44)")" >broken.geojson
check 'a shape that GDAL cannot read' FAILS 'GDAL cannot read broken.geojson' tags broken.geojson two.csv name
collection "$(feature '"name": "a"' '{"type": "MultiPolygon", "coordinates": [[[[0,40], [4,40], [4,44]]], [[[5,5], [null,6], [7,5]]]]}')" >holed.geojson
check 'or drops in part' FAILS 'fid 0 has a null' tags holed.geojson two.csv name
for name in WKT the_geom shape; do
    printf '%s,name\n"POLYGON((0 40,4 40,4 44,0 40))",a\nNULL,b\n"POLYGON((4 40,8 40,8 4",c\n' $name >long.csv
    check "or drops from the column $name" FAILS 'fid 3 cannot be read' tags long.csv two.csv name
done
ogr2ogr cut.shp two.geojson
truncate --size -40 cut.shp
check 'a file that is cut off' FAILS 'GDAL cannot read cut.shp' tags cut.shp two.csv name
printf 'WKT,name\n"CURVEPOLYGON(CIRCULARSTRING(0 41,2 41,0 41))",Round\n' >round.csv
printf 'lon,lat\n1.6,41.7999999\n1.6,41.8000001\n' >rim.csv
check 'arcs are exact' 'Round \n' '' tags round.csv rim.csv name
check 'and have chords on the sphere' 'Round \n' '' tags round.csv two.csv name --surface sphere

mkdir -p data/inner __MACOSX
ogr2ogr data/inner/wards.shp two.geojson
echo rubbish >__MACOSX/._wards.shp
echo '{"about": "wards"}' >data/about.json
python3 -m zipfile -c 'a b.ZIP' data __MACOSX
tar -czf data.tgz data
gzip -k two.geojson
for file in 'a b.ZIP' data.tgz two.geojson.gz data/inner; do
    check "the zones in $file" 'West Öst\n' '' tags "$file" two.csv name
done
ogr2ogr data/more.gpkg two.geojson
python3 -m zipfile -c both.zip data
check 'two files in an archive' FAILS 'they overlap.*"data/(inner/wards.shp|more.gpkg)"' tags both.zip two.csv name
check 'one of them' 'West Öst\n' '' tags both.zip two.csv name --layer data/more.gpkg

# Layers.
collection "$(feature '"name": "Land"' "$(box 0 40 8 44)")" >land.geojson
for file in halves.kml halves.gpkg; do
    ogr2ogr -nln west -where 'code = 1' $file two.geojson 2>/dev/null
    ogr2ogr -update -nln east -where 'code = 2' $file two.geojson
    check "layers that are parts, in $file" 'West Öst\n' 'from "west", "east"' tags $file two.csv name
done
cp halves.gpkg levels.gpkg
ogr2ogr -update -nln land levels.gpkg land.geojson
check 'layers that are levels' FAILS 'they overlap. Choose with --layer: "west", "east", "land"' tags levels.gpkg two.csv name
check 'the first that is named wins' 'Land Öst\n' '' tags levels.gpkg two.csv name --layer east --layer LAND
check 'only those with the field count' '1 2\n' 'from "west", "east"\.' tags levels.gpkg two.csv code
check 'a named layer must have it' FAILS 'no field "code". "land" has' tags levels.gpkg two.csv code --layer land
check 'an unknown layer' FAILS 'no layer "sea".*"west", "east", "land"' tags levels.gpkg two.csv name --layer sea
cp halves.gpkg mixed.gpkg
ogr2ogr -update -nln sites -a_srs EPSG:4326 -oo X_POSSIBLE_NAMES=Longitude -oo Y_POSSIBLE_NAMES=Latitude mixed.gpkg sites.csv
check 'areas beside sites' FAILS 'not all have polygons' tags mixed.gpkg two.csv name
ogr2ogr -update -nln far -t_srs EPSG:3857 halves.gpkg land.geojson
check 'layers in two systems' FAILS 'coordinate systems differ' tags halves.gpkg two.csv name
