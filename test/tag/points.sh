#!/usr/bin/env bash
# The forms in which points come to ptloc-tag.
source test/tag/checks.bash

# tag INPUT [OPTION...]
tag() {
    printf '%b' "$1" | "$program" "${@:2}" zones.csv - name
}

# column INPUT [OPTION...]: prints only the tags.
column() {
    printf '%b' "$1" | tags "${@:2}" two.geojson - name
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
    check "$encoding" 'é\tlon\tlat\tname\r\nü\t5\t41\tÖst\r\n' '1 of 1' "$program" zones.csv bare.csv name
    check "$encoding with a mark" '\xef\xbb\xbfé\tlon\tlat\tname\r\nü\t5\t41\tÖst\r\n' '1 of 1' "$program" zones.csv marked.csv name
done
check 'a code page is left alone' 'n,lon,lat,name\n\xfc,5,41,Öst\n' 'Line 2 is not UTF-8' tag 'n,lon,lat\n\xfc,5,41\n'
check 'or converted' 'n,lon,lat,name\nü,5,41,Öst\n' '1 of 1' tag 'n,lon,lat\n\xfc,5,41\n' --encoding WINDOWS-1252
check 'bad coordinates' 'lon,lat,name\n1,41,West\n,41,\nNaN,41,\n0x1,41,\n1,91,\n1 5,41,\n1.2.3,41,\n' \
    'bad coordinates: 6, the first on line 3' tag 'lon,lat\n1,41\n,41\nNaN,41\n0x1,41\n1,91\n1 5,41\n1.2.3,41\n'
formula='"'\''=1+1; ""x"""'
check 'signs, longitudes past 180, and a formula' "lon,lat,name\n−2,41,$formula\n2° W, 41N,$formula\n358,41,$formula\n" '3 of 3' \
    tag 'lon,lat\n−2,41\n2° W, 41N\n358,41\n'
check 'a name that is taken' 'Name,lon,lat,zone_name\na,1,41,West\n' 'the new one is "zone_name"' tag 'Name,lon,lat\na,1,41\n'
check 'chosen names' "a,b,'@z\n41,1,West\n" '1 of 1' tag 'a,b\n41,1\n' --x B --y=a --as @z

projected() {
    printf '%b' "$1" | "$program" "${@:2}" --crs EPSG:3857 zones.csv - NAME
}

check 'thousands' 'x,y,NAME\n"512,345.6",1,Far\n512 345,1,Far\n512.345,1,-12.5\n' '3 of 3' \
    projected 'x,y\n"512,345.6",1\n512 345,1\n512.345,1\n'
check 'a mark in doubt' FAILS 'line 2: a mark in "512.345".*--decimal' projected 'x;y\n512.345;1\n'
check 'and settled' 'x;y;NAME\n512.345;1;Far\n' '1 of 1' projected 'x;y\n512.345;1\n' --decimal ,
check 'two pairs of columns' FAILS 'could be x: "start_lon", "endLon".*--x' tag 'start_lon,start_lat,endLon,endLat\n1,2,3,4\n'
check 'decimal commas without quotes' FAILS 'line 2: the row has 4 fields' tag 'lon,lat\n1,5,41,5\n'
check 'an open quote' FAILS 'line 3: .*never closed' tag 'lon,lat,n\n1,41,a\n1,41,"b\n1,41,c\n'
check 'no header' FAILS 'no header.*starts with: 1,41' tag '1,41\n'
check 'an empty file' FAILS 'is empty' tag ''
check 'a workbook' FAILS 'workbook' tag 'PK\3\4'

# Rows lie across the ends of chunks and batches.
awk 'BEGIN { print "n,lon,lat"; for (n = 0; n < 140000; n++) printf "\"%d\r\n\",%d.5,41\r\n", n, n % 8 }' >many.csv
count_wrong() {
    "$program" zones.csv many.csv name | awk -F '[,\r]' '/^",/ { rows++; wrong += $4 != ($2 < 4 ? "West" : "Öst") } END { print rows, wrong }'
}
check 'many rows' '140000 0\n' '140000 of 140000' count_wrong

gzip -k many.csv
check 'gzip' 'West Öst\n' '2 of 2' tags two.geojson "$(gzip -k two.csv && echo two.csv.gz)" name
head -c 20000 many.csv.gz >cut.csv.gz
check 'gzip that is cut off' FAILS 'cut.csv.gz cannot be read' "$program" zones.csv cut.csv.gz name
python3 -m zipfile -c two.zip two.csv
check 'zip' 'West Öst\n' '2 of 2' tags two.geojson two.zip name
check 'a pipe with a name' 'West Öst\n' '2 of 2' tags two.geojson <(cat two.csv) name
check 'no file' FAILS 'absent.csv cannot be read: No such' "$program" zones.csv absent.csv name
check 'a folder' FAILS 'cannot be read' "$program" zones.csv . name
check 'a wrong encoding' FAILS 'line 3: .*--encoding' tag 'n,lon,lat\na,1,41\n\xfc,5,41\n' --encoding ASCII

# Headers.
check 'a row that sounds like a header' 'West West\n' '"X" and "Y"' column 'X,Y,name,street\n1,41,a,b\n2,41,Da Lat,Long Lane\n'
check 'also before the first point' ' West\n' '"X" and "Y"' column 'X,Y,name,street\n,,Da Lat,Long Lane\n2,41,a,b\n'
check 'a title that sounds like one' 'Stops by lon, by lat\nx,y,name\n1,41,West\n' '"x" and "y"' tag 'Stops by lon, by lat\nx,y\n1,41\n'
check 'a name that sounds like a coordinate' 'West\n' '"x" and "y"' column 'route_long_name,x,y\nRing,1,41\n'
check 'a row of units' ' West\n' '1 of 2' column 'lon,lat\ndegrees_east,degrees_north\n1,41\n'
check 'a header alone' 'lon,lat,name\n' '0 of 0' tag 'lon,lat\n'
check 'numbers for columns' 'a;41,5;1,5;West\nb;;;\nc;41;5;Öst\n' '2 of 3' tag 'a;41,5;1,5\nb;;\nc;41;5\n' --x 3 --y 2
check 'whose first row has no point' 'NA,NA,\n1,41,West\n' '1 of 2' tag 'NA,NA\n1,41\n' --x 1 --y 2
check 'or which have a header and a title' 'Stops\ne,n,name\n1,41,West\n' '1 of 1' tag 'Stops\ne,n\n1,41\n' --x 1 --y 2
check 'or a name beside them' 'e,n,name\n1,41,West\n' '1 of 1' tag 'e,n\n1,41\n' --x 1 --y n
check 'names that are numbers' '0,1,2,name\na,1,41,West\n' '1 of 1' tag '0,1,2\na,1,41\n' --x 1 --y 2

# Quotes.
swallowing='id\tplace\tlon\tlat\n1\t"Mill\t1\t41\n2\tpond, 6"\t5\t41\n'
check 'a quote that swallows rows' FAILS 'line 2: .*quote.*--quotes no' tag "$swallowing"
check 'as plain text' 'id\tplace\tlon\tlat\tname\n1\t"Mill\t1\t41\tWest\n2\tpond, 6"\t5\t41\tÖst\n' '2 of 2' tag "$swallowing" --quotes no
check 'or as a quote' 'id\tplace\tlon\tlat\tname\n1\t"Mill\t1\t41\n2\tpond, 6"\t5\t41\tÖst\n' '1 of 1' tag "$swallowing" --quotes yes
check 'in the last column' FAILS 'line 2: .*quote' tag 'lon,lat,n\n1,41,"a\n5,41,b"\n'
check 'up to a true quote' FAILS 'line 3: .*quote' tag 'n,lon,lat\na,1,41\n"b,1,41\n"c, d",5,41\n'
check 'within its row' FAILS 'line 3: .*quote' tag 'a,b,lon,lat,c,d\na,b,1,41,c,d\n"a,b",1,41,2,42\n'
check 'an address of several lines' 'lon,lat,n,name\n1,41,"Ring 1\nTown, State, 12",West\n' '1 of 1' tag 'lon,lat,n\n1,41,"Ring 1\nTown, State, 12"\n'

# Degrees, minutes and seconds. The border is at 4 degrees.
cat >angles.tsv <<'END'
lon	lat	zone
3°59'59.9"E	41°30'00"N	West
4°0'0.1"E	N41°30'	Öst
3° 59′ 59″	41º 30’ 0”	West
E003 59.990	41 30,5 N	West
4 deg 0' 1.00" E	41 deg 30' 0.00" N	Öst
3:59:59	41:30	West
4 00 01	41 30 00	Öst
3d59'	41.5°	West
-0°30'	41	Sea
0°30'W	41	Sea
0°30'E	41	West
3°60'E	41	
3.5°30'E	41	
-3°30'E	41	
3 30	41	
3°N	41	
3°30'O	41	
0003.5E	41	
1 2 3 4	41	
END
collection "$(feature '"name": "West"' "$(box 0 40 4 44)")" "$(feature '"name": "Öst"' "$(box 4 40 8 44)")" \
    "$(feature '"name": "Sea"' "$(box -0.6 40 -0.4 44)")" >three.geojson
wrong_angles() {
    "$program" three.geojson angles.tsv name | awk -F '\t' 'NR > 1 && $3 != $4'
}
check 'degrees, minutes and seconds' '' 'bad coordinates: 8, the first on line 13. 11 of 19' wrong_angles

# One column. These have the points (1, 41) and (5, 41).
check 'WKT' 'West Öst West   \n' '"the_geom".*bad coordinates: 3' \
    column 'n,the_geom\n1,POINT (1 41)\n2,SRID=4326;Point Z (5 41 9)\n3,MULTIPOINT((1 41))\n4,POINT EMPTY\n5,"LINESTRING(1 41,2 41)"\n6,POINT(1\n'
check 'WKB' 'West Öst West Öst\n' '4 of 4' column 'geom\n0101000000000000000000F03F0000000000804440
0101000020E610000000000000000014400000000000804440\n\\x0020000001000010e63ff00000000000004044800000000000
01010000A0E6100000000000000000144000000000008044400000000000002240\n'
check 'GeoJSON' 'West\n' '1 of 1' column 'n,geometry\n1,"{""type"": ""Point"", ""coordinates"": [1, 41]}"\n'
check 'another SRID' FAILS 'line 2: .*SRID 3857.*--crs EPSG:3857' column 'n,wkt\n1,SRID=3857;POINT(1 41)\n'
check 'a pair' FAILS 'line 2: which number comes first in "\(41, 1\)".*--first lat' column 'n,location\n1,"(41, 1)"\n'
check 'with its order' 'West Öst West Öst \n' '4 of 5' column 'n,at\n1,"(41.5, 1.5)"\n2,41 5\n3,"[41,1]"\n4,"41,5;5,5"\n5,"41,5,5"\n' --point at --first lat
check 'by its number' '1 41,West\n' '1 of 1' bash -c "echo '1 41' | '$program' --point 1 --first x two.geojson - name"
check 'with the order in its name' 'West\n' '1 of 1' column 'n,LatLng\n1,"41,1"\n'
check 'or in its letters' 'West Öst\n' '2 of 2' column "n,position\n1,41°30'N 1°30'E\n2,E5 30.5 N41 30.5\n"
check 'two such columns' FAILS 'could be the point: "from_geom", "to_geom".*--point' column 'from_geom,geom_type,to_geom\nPOINT(1 41),a,POINT(5 41)\n'
check 'two columns come first' 'West\n' '"lon" and "lat"' column 'geom,lon,lat\nPOINT(5 41),1,41\n'
