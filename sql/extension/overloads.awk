# Declares the functions that take a point, for the extension named by the variable "extension".
# The input is what src/pg/functions/overloads.h lists.

BEGIN {
    RS = "@"
    FS = "\""
    print "\n-- The functions that take a point. A bare literal resolves to the overload for text,"
    print "-- and so does a PostGIS geometry that has none of its own."
}

function column(number) {
    return $(2 * number)
}

# A function whose name ends in _in takes a tracked table in place of a map.
function declare(point,    on_table, parameters, cost, rows, strict) {
    on_table = column(2) ~ /_in$/
    parameters = (on_table ? "source regclass, " : "map subdivision, ") point (column(4) == "" ? "" : ", " column(4))
    cost = column(7) + 0 > column(8) + 0 ? column(7) : column(8)
    rows = column(9) + 0 > 0 ? " ROWS " column(9) : ""
    strict = column(4) ~ /DEFAULT NULL/ ? "" : " STRICT"
    printf "\nCREATE FUNCTION %s(%s)\n    RETURNS %s\n", column(2), parameters, column(5)
    printf "    AS 'MODULE_PATHNAME', '%s'\n", column(6)
    printf "    LANGUAGE c %s%s PARALLEL SAFE COST %s%s\n", on_table ? "STABLE" : "IMMUTABLE", strict, cost, rows
    printf "    SUPPORT %s_support;\n", extension

    gsub(/ DEFAULT [^,]*/, "", parameters)
    printf "COMMENT ON FUNCTION %s(%s) IS\n    '%s';\n", column(2), parameters, column(10)
    declared++
}

column(1) == extension {
    count = split(column(3), points, "|")
    for (i = 1; i <= count; i++)
        declare(points[i])
}

END {
    if (!declared) {
        print "No overloads are listed for " extension > "/dev/stderr"
        exit 1
    }
}
