/* The stored list of tiles: its bytes, and what the reader makes of damage. */
#include "tiles/tiling.h"
#include "support/check.h"
#include "support/host.h"
#include "support/maps.h"

#include <string.h>

/* Each literal is one field of docs/format.md. */
static const char STORED[] = "PTLT"
                             "\0\1"
                             "\0\0\0\0\0\0\0\7"
                             "\0\0\0\0\0\0\0\2"
                             "\0\0\0\0\0\0\0\11"
                             "\0\0\0\1"
                             "\0\0\20\346"
                             "\0\0\0\0\0\0\0\2";

static void write_sample(Bytes *stored)
{
    Tiling tiling;

    tiling_init(&tiling, &PLANE_SURFACE);
    tiling.last_number = 7;
    tiling.rows = 2;
    tiling.edges = 9;
    vector_push(&tiling.srids, (SridCount){4326, 2});
    tiling_divide(&tiling, 0, AXIS_X, 1.5);
    tiling_divide(&tiling, 2, AXIS_Y, -2);
    tiling.tiles.items[1] = (Tile){.number = 3, .bytes = 500, .weight = 4};
    tiling.tiles.items[4] = (Tile){.number = 7, .bytes = 600, .weight = 5};
    tiling_write(&tiling, stored);
    tiling_free(&tiling);
}

/* Whatever is accepted has leaves with room in them, and is written as it was read. */
static void read_and_check(void *context)
{
    const Bytes *stored = context;
    Branches leaves = {0};
    Bytes again = {0};
    Tiling tiling;

    tiling_read(&tiling, &PLANE_SURFACE, stored->items, stored->count);
    tiling_list_leaves(&tiling, tiling_root(&tiling), &leaves);
    CHECK(2 * leaves.count - 1 == tiling.nodes.count);
    for (size_t i = 0; i < leaves.count; i++) {
        Bounds region = leaves.items[i].region;

        CHECK(region.least.x < region.most.x && region.least.y < region.most.y);
    }
    tiling_write(&tiling, &again);
    CHECK(again.count == stored->count && memcmp(again.items, stored->items, again.count) == 0);
    tiling_free(&tiling);
    vector_free(&leaves);
    vector_free(&again);
}

static void the_header_is_as_documented(void)
{
    Bytes stored = {0};

    write_sample(&stored);
    CHECK(stored.count > sizeof(STORED) && memcmp(stored.items, STORED, sizeof(STORED) - 1) == 0);
    CHECK(host_try(read_and_check, &stored).ending == ENDED_NORMALLY);
    vector_free(&stored);
}

static void every_truncation_is_refused(void)
{
    Bytes stored = {0};

    write_sample(&stored);
    while (stored.count-- > 0) {
        Outcome outcome = host_try(read_and_check, &stored);

        CHECK(outcome.ending == ENDED_BY_FAULT && outcome.fault == FAULT_BINARY);
    }
    vector_free(&stored);
}

static void any_changed_byte_is_refused_or_gives_a_tree(void)
{
    Bytes stored = {0};
    size_t refused = 0;

    write_sample(&stored);
    for (size_t at = 0; at < stored.count; at++) {
        char own = stored.items[at];

        for (int change = 1; change <= UINT8_MAX; change++) {
            stored.items[at] = (char)(own ^ change);
            Outcome outcome = host_try(read_and_check, &stored);

            CHECK(outcome.ending == ENDED_NORMALLY || outcome.ending == ENDED_BY_FAULT);
            refused += outcome.ending == ENDED_BY_FAULT;
        }
        stored.items[at] = own;
    }
    CHECK(refused >= (size_t)6 * UINT8_MAX); /* the signature and the version at least */
    vector_free(&stored);
}

int main(void)
{
    RUN(the_header_is_as_documented);
    RUN(every_truncation_is_refused);
    RUN(any_changed_byte_is_refused_or_gives_a_tree);
    return tests_status();
}
