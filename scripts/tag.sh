#!/usr/bin/env bash
# Tags the rows of a CSV file with their zones, in a throwaway server. --help has the options.
set -euo pipefail

top=$(cd "$(dirname "$0")/.." && pwd)

usage() {
    cat <<END
Usage: $0 [OPTION...] ZONES POINTS.csv FIELD > tagged.csv

Copies the rows of POINTS.csv, and adds to each the FIELD of the zone that holds its point.
ZONES is anything that GDAL reads. POINTS.csv may be - for standard input.

  --x NAME, --y NAME  the columns of the coordinates, if they do not have the usual names
  --crs CRS           the points' coordinate system, such as EPSG:3857; by default EPSG:4326
  --nearest DISTANCE  give a point in no zone the nearest one within this distance:
                      in metres for longitude and latitude, and otherwise in the units of CRS
  --as NAME           the name of the added column
  --layer NAME        the layer of ZONES, if it has several
  --zones-crs CRS     the coordinate system of ZONES, if it has none or a wrong one
  --surface NAME      plane (the default), or cylinder or sphere for zones that cross 180°
  --decimal MARK      . or , if the coordinates leave that in doubt
  --encoding NAME     that of POINTS.csv, if it is neither UTF-8 nor UTF-16
END
}

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

misuse() {
    printf '%s\n\n' "$1" >&2
    usage >&2
    exit 2
}

declare -A option=([x]='' [y]='' [crs]=EPSG:4326 [nearest]='' [as]='' [layer]='' [zones-crs]=''
    [surface]=plane [decimal]='' [encoding]='')
operands=()
while (($# > 0)); do
    case $1 in
    -h | --help)
        usage
        exit
        ;;
    --)
        operands+=("${@:2}")
        break
        ;;
    -?*)
        name=${1%%=*}
        [[ $name =~ ^--[a-z-]+$ && ${option[${name#--}]+known} ]] || misuse "The option $name is unknown."
        if [[ $1 != *=* ]]; then
            (($# > 1)) || misuse "The option $name needs a value."
            shift
            option[${name#--}]=$1
        else
            option[${name#--}]=${1#*=}
        fi
        ;;
    *) operands+=("$1") ;;
    esac
    shift
done
((${#operands[@]} == 3)) || misuse 'Give the zones, the points and a field.'
zones=${operands[0]} points=${operands[1]} field=${operands[2]}
[[ $field ]] || misuse 'The field has no name.'
[[ ${option[nearest]} =~ ^([0-9]*\.?[0-9]+([eE][0-9]+)?)?$ ]] || misuse '--nearest takes a number, without a unit.'
[[ ${option[decimal]} =~ ^[.,]?$ ]] || misuse '--decimal takes . or ,'
[[ ${option[surface]} == @(plane|cylinder|sphere) ]] || misuse '--surface takes plane, cylinder or sphere.'
[[ $points == - || -r $points ]] || fail "$points cannot be read."

# GDAL takes a name that starts with a dash for an option, and looks into an archive only if told.
[[ $zones != -* ]] || zones=./$zones
[[ ! -f $zones || ${zones,,} != *.zip ]] || zones=/vsizip/$zones

"$top/scripts/packages.sh" tag >&2 </dev/null
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Sets `layer` to the one that was chosen, or else to the only one with shapes.
choose_layer() {
    local layers
    layer=("${option[layer]}")
    [[ ! ${option[layer]} ]] || return 0
    ogrinfo -ro -q "$zones" >"$work/log" 2>&1 || fail "GDAL cannot read $zones:" "$(head -n 3 "$work/log")"
    layer=()
    (($(grep -c '^[0-9]*: ' "$work/log") > 1)) || return 0
    mapfile -t layers < <(sed -E -n -e '/ \(None\)$/d' -e 's/ \([^()]*(Point|String|Polygon|Curve|Surface|Collection)\)$//' \
        -e 's/^[0-9]+: //p' "$work/log")
    ((${#layers[@]} == 1)) || fail "$zones has several layers. Choose one with --layer:" "${layers[@]/#/  }"
    layer=("${layers[0]}")
}

# to_csv FILE OGR2OGR_ARGUMENT...
to_csv() {
    ogr2ogr --config OGR_WKT_PRECISION 20 --config OGR_WKT_ROUND NO --config OGR_CSV_MAX_LINE_SIZE -1 \
        -f CSV -lco GEOMETRY=AS_WKT -lco GEOMETRY_NAME=WKT -dim XY /vsistdout/ "${@:2}" >"$1" 2>"$work/log" </dev/null
}

read_zones() {
    local crs=(-t_srs "${option[crs]}")
    [[ ! ${option[zones-crs]} ]] || crs+=(-s_srs "${option[zones-crs]}")
    choose_layer
    if ! to_csv "$work/zones.csv" "${crs[@]}" "$zones" "${layer[@]}"; then
        if ! grep -q 'source layer has no' "$work/log" || ! to_csv "$work/zones.csv" "$zones" "${layer[@]}"; then
            fail "GDAL cannot read $zones in ${option[crs]}:" "$(head -n 5 "$work/log")"
        fi
        echo "The zones have no coordinate system, so they are taken to have the points'." >&2
    fi
    head -n 5 "$work/log" >&2
}

system=$(gdalsrsinfo -o proj4 "${option[crs]}" 2>/dev/null) || fail "GDAL does not know the system ${option[crs]}."
degrees=
[[ $system != *longlat* ]] || degrees=yes
[[ $degrees || ${option[surface]} == plane ]] || misuse '--surface is for longitude and latitude.'

echo 'Reading the zones' >&2
read_zones

# Metres are measured on the sphere, where an edge that is straight in degrees needs many vertices.
outlines=
if [[ ${option[nearest]} && $degrees && ${option[surface]} != sphere ]]; then
    outlines=$work/outlines.csv
    dense=(-segmentize 0.02)
    [[ ${option[surface]} == plane ]] || dense=()
    to_csv "$outlines" -nlt MULTILINESTRING "${dense[@]}" -oo KEEP_GEOM_COLUMNS=NO "$work/zones.csv" ||
        fail 'GDAL cannot outline the zones:' "$(head -n 5 "$work/log")"
fi

echo 'Building ptloc and starting a throwaway server' >&2
make --silent --no-print-directory -C "$top" -f scripts/tag/Makefile >&2
PTLOC_SERVER_SETTINGS='max_wal_size = 8GB' "$top/scripts/with-server.sh" "$top/build/tag" \
    "zones=$work/zones.csv" "outlines=$outlines" "points=$points" "field=$field" "degrees=$degrees" \
    "x=${option[x]}" "y=${option[y]}" "as=${option[as]}" "nearest=${option[nearest]}" \
    "surface=${option[surface]}" "decimal=${option[decimal]}" "encoding=${option[encoding]}"
