#!/usr/bin/env bash
# Coordinate systems, surfaces and distances in ptloc-tag.
source test/tag/checks.bash

# zones FILE CRS WKT...: writes zones that are named a, b, and so on.
zones() {
    local names=({a..z}) i
    echo 'WKT,name' >plain.csv
    for ((i = 3; i <= $#; i++)); do
        echo "\"${!i}\",${names[i - 3]}" >>plain.csv
    done
    ogr2ogr -select name -a_srs "$2" "$1" plain.csv
}

# at 'X Y'...: prints points.
at() {
    printf '%s\n' 'x y' "$@" | tr ' ' ,
}

# in_degrees CRS 'X Y'...: prints the same points in longitude and latitude.
in_degrees() {
    echo x,y
    printf '%s\n' "${@:2}" | gdaltransform -output_xy -s_srs "$1" -t_srs EPSG:4326 | tr ' ' ,
}

# The edge between these squares is straight in the grid. In degrees it bows by 270 m.
zones grid.gpkg EPSG:32632 'POLYGON((4e5 59e5,5e5 59e5,5e5 6e6,4e5 6e6,4e5 59e5))' 'POLYGON((4e5 6e6,5e5 6e6,5e5 61e5,4e5 61e5,4e5 6e6))'
check 'edges are straight in their own system' 'a b\n' '' tags grid.gpkg <(in_degrees EPSG:32632 '45e4 5999999.99' '45e4 6000000.01') name
check 'points in that system' 'a b\n' '' tags grid.gpkg <(at '45e4 5999999.99' '45e4 6000000.01') name --crs EPSG:32632
check 'metres in a true grid' 'a \n' 'nearest zone: 1' \
    tags grid.gpkg <(in_degrees EPSG:32632 '399500.01 595e4' '399499.99 595e4') name --nearest 500
zones feet.gpkg EPSG:2263 'POLYGON((1e6 2e5,101e4 2e5,101e4 21e4,1e6 2e5))'
check 'in one of feet' 'a \n' '' tags feet.gpkg <(in_degrees EPSG:2263 '1005000 199672' '1005000 199671') name --nearest 100
check 'and its own feet' 'a \n' '' tags feet.gpkg <(at '1005000 199900' '1005000 199899') name --nearest 100 --crs EPSG:2263

# A thousandth of a degree of latitude is 111.2 m, and at 40 degrees north it is 145.3 units of Mercator.
ogr2ogr -t_srs EPSG:3857 mercator.gpkg two.geojson
check 'metres beside a zone in Mercator' 'West \n' '' tags mercator.gpkg <(at '2 39.99901' '2 39.99899') name --nearest 111.2
check 'beside a parallel' 'West \n' '' tags two.geojson <(at '2 39.99901' '2 39.99899') name --nearest 111.2
check 'units of Mercator beside a zone in degrees' 'West \n' '' \
    tags two.geojson <(at '2e5 4865843' '2e5 4865841') name --nearest 100 --crs EPSG:3857
check 'no notice about outlines' 'West Öst\n' '^Taking[^.]*\. Rows that took the nearest zone: 0\. 2 of 2 rows found a zone\. $' tags two.geojson two.csv name --nearest 500

# The Swiss grid has the same numbers for a place in the South Pacific.
zones swiss.gpkg EPSG:2056 'POLYGON((24e5 1e6,29e5 1e6,29e5 13e5,24e5 13e5,24e5 1e6))'
check 'the far side of a projection' 'a \n' '' tags swiss.gpkg <(at '8.2 46.8' '-171.8 -46.8') name --nearest 1000
zones pacific.gpkg EPSG:4326 'POLYGON((-172 -47,-171.8 -47,-171.8 -46.8,-172 -47))' 'POLYGON((7 46,8 46,8 47,7 46))'
check 'nor is it near' 'b\n' '' tags pacific.gpkg <(at '2551832 1243890') name --crs EPSG:2056 --nearest 200000

# Across 180 degrees. The great circle from corner to corner passes 10 km north of either parallel.
zones band.gpkg EPSG:4326 'POLYGON((175 60,-175 60,-175 65,175 65,175 60))'
at '179.9 59.999' '179.9 65.08' '-179.9 62' '0 62' >band.csv
check 'a ring that can be read in two ways' FAILS '"a" has an edge from longitude -?175 to -?175.*--surface cylinder.*--surface plane' tags band.gpkg band.csv name
check 'on the cylinder' 'a  a \n' '' tags band.gpkg band.csv name --surface cylinder --nearest 1000
check 'on the sphere' ' a a \n' '' tags band.gpkg band.csv name --surface sphere --nearest 1000
check 'in the plane' '   a\n' '' tags band.gpkg band.csv name --surface plane
zones world.gpkg EPSG:4326 'POLYGON((170 0,180 0,180 9,170 0))' 'POLYGON((-180 -90,180 -90,180 -60,-180 -60,-180 -90))'
check 'zones that are cut there' 'a a b b\n' '' tags world.gpkg <(at '-180 5' '-179.999 5' '300 -70' '0 -59.999') name --nearest 200
zones turned.gpkg EPSG:4326 'POLYGON((350 0,360 0,360 9,350 0))'
check 'zones from 0 to 360' 'a a\n' '' tags turned.gpkg <(at '-1 1' '0 5') name

# Mistakes.
ogr2ogr -f CSV -lco GEOMETRY=AS_WKT bare.csv grid.gpkg
ogr2ogr -a_srs EPSG:4326 claimed.geojson grid.gpkg
check 'a grid that claims degrees' FAILS 'such as \(400000, 5900000\).*--zones-crs\.' tags claimed.geojson two.csv name
check 'and is corrected' 'a\n' '' tags claimed.geojson <(in_degrees EPSG:32632 '45e4 595e4') name --zones-crs EPSG:32632
check 'a grid without a system' FAILS '--zones-crs, or with --crs' tags bare.csv two.csv name
ogr2ogr -a_srs None undefined.gpkg grid.gpkg
check 'also in a GeoPackage' 'a\n' 'no coordinate system' tags undefined.gpkg <(at '45e4 595e4') name --crs EPSG:32632
ogr2ogr -f CSV -lco GEOMETRY=AS_WKT degrees.csv two.geojson
check 'degrees without a system' FAILS 'No row.*--zones-crs EPSG:4326' tags degrees.csv <(at '1e5 5e6') name --crs EPSG:3857
check 'metres taken for degrees' FAILS 'No row.*from \(450000, 5950000\).*--crs' tags grid.gpkg <(at '45e4 595e4' '0 0' ' ') name
check 'degrees taken for metres' FAILS 'No row.*leave out --crs' tags grid.gpkg <(at '8.2 53.7') name --crs EPSG:32632
check 'also by their names' FAILS 'line 2: "lon" and "lat" hold degrees' tags grid.gpkg two.csv name --crs EPSG:32632
check 'a grid beside degrees' 'a\n' '"Site_Easting" and "Site_Northing"' \
    tags grid.gpkg <(printf 'Longitude,Latitude,Site_Easting,Site_Northing\n1,2,45e4,595e4\n') name --crs EPSG:32632
check 'swapped columns' FAILS 'No row.*x and y swapped' tags two.geojson <(at '41 1' '41 5') name
check 'of which some hit' 'West  \n' 'x and y swapped.*1 of 3' tags two.geojson <(at '1 41' '41 1' '41 5') name
check 'nothing that can be read' FAILS 'No row.*line 2 has "a" and "b"' tags two.geojson <(at 'a b' 'c d') name
check 'points that are just elsewhere' ' \n' 'outside the bounds.*0 of 2' tags two.geojson <(at '100 10' '101 10') name
check 'rows at the origin' ' West \n' 'Rows at 0, 0: 2, the first on line 2\. 1 of 3' tags two.geojson <(at '0 0' '1 41' '0.0 -0') name
check 'an unknown system' FAILS 'does not know the system "EPSG:1"' tags two.geojson two.csv name --crs EPSG:1
check 'a surface for a grid' MISUSE '--surface is for longitude' tags grid.gpkg <(at '1 1') name --crs EPSG:32632 --surface sphere
