#!/usr/bin/env bash
# Checks the shape of the source: a folder includes only itself and the folders before it in the
# list below, and nothing outside src/surface includes a file of one particular surface.
set -euo pipefail

cd "$(dirname "$0")/../src"
layers='base geometry input arrangement triangulation surface subdivision index map format zoning'
layers+=' tiles sieve proximity tag'
layers+=' pg/server pg/json pg/types pg/cache pg/index pg/join pg/planner pg/functions pg'

grep --recursive --include '*.[ch]' '^#include "' . | awk -F '"' -v layers="$layers" '
    function layer_of(path,    i) {
        for (i = 1; i <= count; i++)
            if (index(path, name[i] "/") == 1)
                return i
        return 0
    }
    function fail(rule) {
        print "src/" file ": " rule ": " $2
        failed = 1
    }
    BEGIN { count = split(layers, name, " ") }
    {
        file = substr($1, 3, index($1, ":") - 3)
        if (!layer_of(file))
            fail("its folder is not in the list of layers")
        else if (layer_of($2) > layer_of(file))
            fail("it includes a later layer")
        else if ($2 ~ /^tag\// && file !~ /^tag\//)
            fail("the extension must build without the tagger")
        else if ($2 ~ /^surface\/[a-z_]+\// && file !~ /^surface\//)
            fail("it reaches past the table of surfaces")
    }
    END { exit failed }'
