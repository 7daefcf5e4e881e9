/* libFuzzer's entry point, and the checks on any map that an input yields. */
#include "fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>

#include "format/external.h"
#include "map/verify.h"
#include "support/host.h"

/* A few bytes can ask for millions of landmarks. Such a build is cancelled, as a user would. */
#define INTERRUPT_CHECKS_MAX 20000
#define BLOCK_BYTES_MAX ((size_t)8 << 20)

static bool has_built;

void require(bool holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "failed: %s\n", what);
        abort();
    }
}

void expect_faults(void)
{
    has_built = false;
}

void expect_no_faults(void)
{
    has_built = true;
}

static void require_same_map(const Bytes *expected, Layer *layer, Options options)
{
    Bytes form = {0};
    Map copy;

    map_build(&copy, layer, options);
    external_write_binary(&form, &copy, NULL);
    require(form.count == expected->count && memcmp(form.items, expected->items, form.count) == 0,
            "an external form reads back as the same map");
    vector_free(&form);
    map_free(&copy);
    layer_free(layer);
}

void build_and_check(Map *map, Layer *layer, Options options)
{
    Bytes text = {0};
    Bytes binary = {0};

    map_build(map, layer, options);
    layer_free(layer);
    expect_no_faults();
    map_verify(map);
    external_write_text(&text, map);
    external_write_binary(&binary, map, NULL);
    *layer = (Layer){0};
    require(external_read_text(text.items, text.count, layer, &options), "a map's text is known");
    require_same_map(&binary, layer, options);
    *layer = (Layer){0};
    external_read_binary(binary.items, binary.count, NULL, layer, &options);
    require_same_map(&binary, layer, options);
    vector_free(&text);
    vector_free(&binary);
}

static void run(void *input)
{
    fuzz_one(*(Input *)input);
}

int LLVMFuzzerTestOneInput(const char *data, size_t size);

int LLVMFuzzerTestOneInput(const char *data, size_t size)
{
    expect_faults();
    host_counters.interrupt_at_check = host_counters.interrupt_checks + INTERRUPT_CHECKS_MAX;
    host_counters.block_bytes_max = BLOCK_BYTES_MAX;
    Outcome outcome = host_try(run, &(Input){data, size});

    require(outcome.ending != ENDED_BY_FAULT || !has_built, outcome.message);
    require(host_counters.live_blocks == 0, "every block is freed");
    return 0;
}
