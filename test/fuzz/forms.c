/* The readers of a map's text and binary forms, and of the options within them. */
#include "fuzz/fuzz.h"

#include "format/external.h"

void fuzz_one(Input input)
{
    Options options = options_default();
    Layer layer = {0};
    Map map;

    if (!external_read_text(input.data, input.size, &layer, &options))
        external_read_binary(input.data, input.size, NULL, &layer, &options);
    build_and_check(&map, &layer, options);
    map_free(&map);
}
