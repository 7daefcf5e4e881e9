#!/usr/bin/env bash
# ptloc-tag as a program: its arguments, its output, and its installation.
source test/tag/checks.bash

check 'several fields' 'lon,lat,town,code,zone_code\n1,41,West,1,1\n5,41,Öst,2,2\n50,1,,,\n' '2 of 3' \
    "$program" two.geojson <(cat two.csv - <<<50,1) name code code --as town
check 'too few arguments' MISUSE 'Give the zones' "$program" two.geojson two.csv
check 'an unknown option' MISUSE 'fast' "$program" --fast two.geojson two.csv name
check 'a distance with a unit' MISUSE 'without a unit' "$program" --nearest 5km two.geojson two.csv name
check 'an unknown encoding' FAILS '"Klingon" is unknown' "$program" --zones-encoding Klingon two.geojson two.csv name

collection "$(feature '"a": "=1+1", "b": "+05:30", "c": "@x", "d": " -1+1", "e": "\t1", "f": "-12.5", "g": "-inf"' "$(box 0 40 8 44)")" >formulas.geojson
check 'formulas stay text' "lon,lat,a,b,c,d,e,f,g\n1,41,'=1+1,'+05:30,'@x,' -1+1,\"'\t1\",-12.5,'-inf\n" '' \
    "$program" formulas.geojson <(head -n 2 two.csv) a b c d e f g

to_full_disk() {
    "$program" two.geojson two.csv name >/dev/full
}
check 'a full disk' FAILS 'cannot be written: No space' to_full_disk

# The input has no end, so this also shows that rows come out as they go in.
to_closed_pipe() {
    set +o pipefail
    (echo lon,lat && yes 1,41) 2>/dev/null | timeout 60 "$program" two.geojson - name | head -n 2 >first
    local status=${PIPESTATUS[1]}
    set -o pipefail
    return "$status"
}
check 'a closed pipe' FAILS 'cannot be written: Broken pipe' to_closed_pipe
check 'after some rows' 'lon,lat,name\n1,41,West\n' '' cat first

on_terminal() {
    script --quiet --return --command "'$program' two.geojson two.csv name >/dev/null" /dev/null </dev/null >&2
}
check 'progress on a terminal' '' 'Reading the zones: 1.*2 of 2 rows' on_terminal
check 'and none elsewhere' 'West Öst\n' '^Taking[^.]*\. 2 of 2 rows found a zone\. $' tags two.geojson two.csv name

# The script, on a file whose names are hostile.
name="a'b\"; \$(touch hit) --"
collection "$(feature "\"a'b\\\"; \$(touch hit) --\": \"007\"" "$(box 0 40 4 44)")" >'./-z o.geojson'
check 'the script' 'lon,lat,code\n1,41,007\n5,41,\n' '1 of 2' "$top/scripts/tag.sh" --nearest=1200 --as code -- '-z o.geojson' two.csv "$name"
check 'no name has run as a command' '' '' test ! -e hit

make --silent --no-print-directory -C "$top" install-tag PG_CONFIG=false DESTDIR="$PWD/root" prefix=/usr
check 'the installed program' 'lon,lat,name\n1,41,West\n5,41,Öst\n' '' root/usr/bin/ptloc-tag two.geojson two.csv name
undocumented() {
    local option
    for option in $("$program" --help | grep -o -- '--[a-z-]*' | sort -u); do
        grep -qF -- "${option//-/\\-}" root/usr/share/man/man1/ptloc-tag.1 && grep -qF -- "$option" "$top/docs/tag.md" || echo "$option"
    done
}
check 'the manual has every option' '' '' undocumented
make --silent --no-print-directory -C "$top" uninstall-tag DESTDIR="$PWD/root" prefix=/usr
check 'uninstalling' '' '' find root -type f
