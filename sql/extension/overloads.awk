# Declares the functions that take a point, for the extension named by the variable "extension".
# The input is what src/pg/functions/overloads.h lists.

BEGIN {
    RS = "@"
    FS = "\""
    print "\n-- The functions that take a point. A bare literal resolves to the overload for text,"
    print "-- and so does a PostGIS geometry that has none of its own."
}

{
    suffix = $2; owner = $4; name = $6; forms = $8; more = $10; result = $12
    symbol = "ptloc_" $14 suffix "_" $16
    cost = $18 + 0 > $20 + 0 ? $18 : $20
    rows = $22 + 0 > 0 ? " ROWS " $22 : ""
    comment = suffix ? name ", on the rows of a tracked table" : $24
}

function declare(point,    parameters, strict) {
    parameters = (suffix ? "source regclass, " : "map subdivision, ") point (more == "" ? "" : ", " more)
    strict = more ~ /DEFAULT NULL/ ? "" : " STRICT"
    printf "\nCREATE FUNCTION %s(%s)\n    RETURNS %s\n", name suffix, parameters, result
    printf "    AS 'MODULE_PATHNAME', '%s'\n", symbol
    printf "    LANGUAGE c %s%s PARALLEL SAFE COST %s%s\n", suffix ? "STABLE" : "IMMUTABLE", strict, cost, rows
    printf "    SUPPORT %s_support;\n", extension

    gsub(/ DEFAULT [^,]*/, "", parameters)
    printf "COMMENT ON FUNCTION %s(%s) IS\n    '%s';\n", name suffix, parameters, comment
    declared++
}

owner == extension {
    count = split(forms, points, "|")
    for (i = 1; i <= count; i++)
        declare(points[i])
}

END {
    if (!declared) {
        print "No overloads are listed for " extension > "/dev/stderr"
        exit 1
    }
}
