/* Holding edited maps against a fresh build of the same rows. */
#include "base/cpu.h"
#include "format/dot.h"
#include "format/external.h"
#include "property/plane/compare/compare.h"
#include "property/plane/dice.h"
#include "support/check.h"
#include "support/zonings.h"

static bool same_block(const void *a, size_t a_bytes, const void *b, size_t b_bytes)
{
    return a_bytes == b_bytes && (a_bytes == 0 || memcmp(a, b, a_bytes) == 0);
}

#define SAME(vector)                                                                               \
    CHECK_THAT(same_block(a->vector.items, vector_bytes(&a->vector), b->vector.items,              \
                          vector_bytes(&b->vector)),                                               \
               "an edit and a build differ in " #vector)

static bool same_arrangement(const Arrangement *a, const Arrangement *b)
{
    return SAME(vertices.rounded) && SAME(dcel.edges) && SAME(dcel.vertex_links) &&
           SAME(dcel.half_edges) && SAME(dcel.boundary_starts) && SAME(dcel.boundaries) &&
           SAME(domain) && SAME(identities[CELL_FACE]) && SAME(identities[CELL_EDGE]) &&
           SAME(identities[CELL_VERTEX]);
}

static bool same_zones(const Subdivision *a, const Subdivision *b)
{
    return SAME(zones.ids) && SAME(zones.labels.ends) && SAME(zones.labels.text) &&
           SAME(shapes.parts) && SAME(shapes.polylines) && SAME(shapes.corners) &&
           SAME(covers.of_cell[CELL_FACE]) && SAME(covers.of_cell[CELL_EDGE]) &&
           SAME(covers.of_cell[CELL_VERTEX]) && SAME(covers.nodes);
}

/* Each element is listed once, in one tree or the other. */
static bool same_coast(const Map *a, const Map *b)
{
    const Dcel *dcel = &a->subdivision.arrangement.dcel;
    size_t count = 2 * (dcel->edges.count + dcel->vertex_links.count);
    int *balance = pool_take(count, sizeof(int));

    for (int i = 0; i < 2 * COAST_TREES; i++) {
        const BoxItems *items = &(i % 2 ? a : b)->coast.trees[i / 2].elements;

        for (size_t j = 0; j < items->count; j++) {
            if (items->items[j].element != NONE)
                balance[items->items[j].element] += i % 2 ? 1 : -1;
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (balance[i] != 0)
            return CHECK_THAT(false, "the coast has element %zu %+d times", i, balance[i]);
    }
    return true;
}

static bool same_form(const Map *a, const Map *b, bool binary)
{
    const Map *maps[] = {a, b};
    Bytes forms[2] = {{0}, {0}};

    for (int i = 0; i < 2; i++) {
        if (binary)
            external_write_binary(&forms[i], maps[i], NULL);
        else
            external_write_text(&forms[i], maps[i]);
    }
    bool same = same_block(forms[0].items, forms[0].count, forms[1].items, forms[1].count);

    vector_free(&forms[0]);
    vector_free(&forms[1]);
    return CHECK_THAT(same, "an edit and a build differ in their %s form",
                      binary ? "binary" : "text");
}

/* Waste is a share of an index, plus an allowance that small maps may use up. */
static bool same_but_for_waste(const Subject *edited, const Subject *fresh)
{
    const Map *a = &edited->map;
    Map reindexed;
    const Map *b = &reindexed;

    map_reindex(&reindexed, &fresh->map, a->options);
    size_t size = stored_size(b, EXTENT_WHOLE);
    bool same =
        SAME(winners) && same_form(a, b, dice_one_in(2)) &&
        CHECK_THAT(edited->size <= 3 * size + 250000, "%zu bytes, against %zu", edited->size, size);

    map_free(&reindexed);
    return same;
}

bool compare_with_fresh(const Subject *edited, const Subject *fresh)
{
    const Subdivision *a = &edited->map.subdivision;
    const Subdivision *b = &fresh->map.subdivision;

    return CHECK_THAT(same_arrangement(&a->arrangement, &b->arrangement) && same_zones(a, b) &&
                          same_coast(&edited->map, &fresh->map) &&
                          (!dice_one_in(8) || same_but_for_waste(edited, fresh)),
                      "under %s", edited->name);
}

typedef struct Replies {
    Cell cell;
    Cell met[2];
    uint32_t nearest;
} Replies;

static Replies ask(const Map *map, const Position *point, bool reaches)
{
    Replies replies = {.cell = map_locate_cell(map, point)};

    for (Side side = BELOW; reaches && side <= ABOVE; side++) {
        if (!map_shoot(map, point, side, &replies.met[side]))
            replies.met[side] = face_cell(NONE);
    }
    if (reaches && map_locate(map, point) == NONE)
        replies.nearest = nearest_zone(map, point, HUGE_VAL);
    return replies;
}

static bool same_cell(Cell a, Cell b)
{
    return a.kind == b.kind && a.index == b.index;
}

static bool is_explained(const Map *map, const Position *point, Cell cell)
{
    Trace trace = {ignore_step};
    Bytes dot = {0};

    if (dice_one_in(32))
        dot_write(&dot, map, point);
    vector_free(&dot);
    return CHECK(same_cell(map_explain(map, point, &trace), cell));
}

bool compare_answers_with_fresh(const Subjects *subjects, const Subject *fresh, Point point)
{
    Vectors best = cpu_vectors;
    bool reaches = dice_one_in(3);
    bool same = true;
    Arena arena;

    arena_init(&arena);
    Position position = subject_position(&arena, point);
    Replies expected = ask(&fresh->map, &position, reaches);

    cpu_vectors = (Vectors)dice_between(VECTORS_PORTABLE, (int)best);
    for (size_t i = 0; same && i < subjects->count; i++) {
        const Map *map = &subjects->items[i].map;
        Replies replies = ask(map, &position, reaches);

        same = CHECK(same_cell(replies.cell, expected.cell)) &&
               CHECK(same_cell(replies.met[BELOW], expected.met[BELOW])) &&
               CHECK(same_cell(replies.met[ABOVE], expected.met[ABOVE])) &&
               CHECK(replies.nearest == expected.nearest) &&
               (position.recipe || !map->options.method->find_faces ||
                has_winner_in_batch(map, &position)) &&
               (!dice_one_in(16) || is_explained(map, &position, expected.cell));
        if (!same)
            CHECK_THAT(false, "at %s under %s", point_wkt(point), subjects->items[i].name);
    }
    arena_release(&arena);
    cpu_vectors = best;
    return same;
}
