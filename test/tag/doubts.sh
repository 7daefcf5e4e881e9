#!/usr/bin/env bash
# Files that look as if they had another reading. Each gives the right zone, or stops with the cause.
source test/tag/checks.bash

# quadrant INPUT [OPTION...]
quadrant() {
    printf '%b' "$1" | tags "${@:2}" world.geojson - name
}

collection "$(feature '"name": "NE"' "$(box 0 0 180 90)")" "$(feature '"name": "NW"' "$(box -180 0 0 90)")" \
    "$(feature '"name": "SE"' "$(box 0 -90 180 0)")" "$(feature '"name": "SW"' "$(box -180 -90 0 0)")" >world.geojson

printf 'id,Location 1\n1,"12 Main St\nTown, NY\n(45.5, -70.5)"\n' >portal.csv
check 'a pair below an address' 'id,Location 1,name\n1,"12 Main St\nTown, NY\n(45.5, -70.5)",NW\n' '1 of 1' \
    "$program" --first lat world.geojson portal.csv name
check 'columns from a merge' FAILS 'in column 3, or in columns 1 and 2' quadrant 'id_x,id_y,geometry\n1,2,POINT (-70 -33)\n'
check 'that agree with the shape' 'SW\n' '' quadrant 'geo_x,geo_y,geometry\n-70,-33,POINT (-70 -33)\n'
check "R's row numbers" FAILS 'no header' quadrant '"X","Latitude","Longtitude"\n1,45,-70\n'
check 'x and y beside a band' 'NW\n' '"x" and "y"' quadrant 'x,y,lat_band\n-70,45,-3\n'
check 'one axis that is given' FAILS 'could be y: "pickup_lat", "lat"' quadrant 'pickup_lon,pickup_lat,lon,lat\n-70,-33,10,45\n' --x pickup_lon
check 'many rows without a point' "$(printf ' %.0s' {1..125})SW\n" '"lon" and "lat"' \
    quadrant "lon,lat,home_lon,home_lat,home_geom\n$(printf ',,3,4,POINT(3 4)\\n%.0s' {1..125})-70,-33,3,4,\n"
check 'a second header' FAILS 'line 3: another header' quadrant 'id,lon,lat\n1,-70,45\nid,lat,lon\n2,45,-70\n'
check 'in the same order' 'NW  SW\n' '' quadrant 'id,lon,lat\n1,-70,45\nid,Longitude,Latitude\n2,-70,-45\n'
check 'swapped WKT' 'NW\n' '' quadrant 'id,geom\n1,POINT(45 -70)\n' --first lat
check "which a column's name does not swap" 'SE\n' '' quadrant 'id,lat_lng\n1,POINT(45 -70)\n'
check 'padding with zero bytes' 'SW\n' '' quadrant 'n,lat,lon\n1\0000\0000\0000,33.45S,070.66W\n'

check 'columns of hemispheres' 'SW NE SW  \n' 'bad coordinates: 2' \
    quadrant 'LATITUDE,N/S,LONGITUDE,E/W\n33,S,70,W\n33,N,70,E\n-33,S,-70,W\n-33,N,70,E\n33,,70,\n'
check 'as exiftool writes them' 'SW\n' '' quadrant 'GPSLatitude,GPSLongitude,GPSLatitudeRef,GPSLongitudeRef\n33,70,South,West\n'
check 'other letters' 'NE\n' '' quadrant 'lat,lon,id,size,heading\n33,70,1,S,W\n'
check 'hemispheres in the names' 'SW SW\n' 'degrees west' quadrant 'Latitude (°S),Long_W\n33,70\n-33,-70\n'
for names in lat_w,lon_w s_lat,w_lon 'Lat (N/S),Lon (E/W)' 'Lat (south -),Lon (west -)'; do
    check "but not in $names" 'NE\n' '' quadrant "$names\n33,70\n"
done

# The zones.
printf 'name,lon,lat\n12" pipe,1,41\n6" pipe,5,41\nC,7,41\n' >inches.csv
if ogrinfo -so -al inches.csv | grep -qx 'Feature Count: 3'; then
    check 'inches in a list of sites' '"12"" pipe" "6"" pipe"\n' '' tags inches.csv two.csv name --nearest 1000
else
    check 'inches, which an older GDAL takes for quotes' FAILS 'quote within a value' tags inches.csv two.csv name --nearest 1000
fi
printf 'WKT,name,code\n"POLYGON((0 40,4 40,4 44,0 40))",Bonn, Stadt,5\n' >wide.csv
check 'a zone with too many fields' FAILS 'line 2: the row has 4 fields' tags wide.csv two.csv code
printf 'name,x,y\nA,"617,000","539,000"\n' >thousands.csv
check 'thousands in a site' FAILS 'line 2: write "617,000"' tags thousands.csv two.csv name --crs EPSG:27700 --nearest 5000

# A triangle from (4e5, 5e6) to (6e5, 5e6) and (5e5, 5.1e6), in UTM's zone 32.
corner=00000000006A184100000000D0125341
printf 'name,geom\nA,0103000020787F00000100000004000000%s00000000804F224100000000D01253410000000080841E410000000078745341%s\n' $corner $corner >utm.csv
check 'the SRID of WKB' 'A \n' '' bash -c "printf 'lon,lat\n9,45.5\n15,45.5\n' | '$program' utm.csv - name | sed '1d; s/.*,//' | paste -sd ' '"

ring() {
    echo "<LinearRing><coordinates>$1,$2 $3,$2 $3,$4 $1,$4 $1,$2</coordinates></LinearRing>"
}
echo "<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Placemark><name>A</name><Polygon><outerBoundaryIs>$(ring 0 40 8 44)</outerBoundaryIs>
<innerBoundaryIs>$(ring 0.5 40.5 2 42) $(ring 4 40.5 6 42)</innerBoundaryIs></Polygon></Placemark></kml>" >holes.kml
check 'two holes in one element' FAILS 'several rings in one innerBoundaryIs' tags holes.kml two.csv name

collection "$(feature '"size": 1.1, "flag": true' "$(box 0 40 4 44)" '"id": 5')" \
    "$(feature '"size": "n/a", "flag": 3' "$(box 4 40 8 44)" '"id": "x7"')" >mixed.geojson
check 'values of mixed types' 'lon,lat,id,size,flag\n1,41,5,1.1,true\n5,41,x7,n/a,3\n' '' "$program" mixed.geojson two.csv id size flag
echo '<gpx version="1.1" creator="" xmlns="http://www.topografix.com/GPX/1/1"><wpt lat="41" lon="1"><name>Pier</name></wpt></gpx>' >way.gpx
check 'waypoints' 'Pier \n' '' tags way.gpx two.csv name --nearest 1000
mkdir __MACOSX
echo hidden >__MACOSX/._two.csv
python3 -m zipfile -c mac.zip two.csv __MACOSX
check 'a zip file of macOS' 'West Öst\n' '' tags two.geojson mac.zip name
