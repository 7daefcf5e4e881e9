/*
 * Polygons that overlap heavily have a quadratic overlay, yet most of them add nothing to their
 * union. So they are taken in random order, a batch at a time, and one is kept only if it covers a
 * face that no earlier one does. By the argument of Clarkson and Shor, the expected number kept is
 * within a logarithm of what a random sample needs for its own union.
 */
#include "subdivision/zone_union.h"

#include "base/random.h"
#include "base/sort.h"
#include "surface/surface.h"

/* What the overlay of all the polygons may cost: a fixed part, and one for each corner. */
#define FREE_CROSSINGS 16384
#define FREE_SETS (1 << 19)
#define SETS_PER_CORNER 3

#define BATCH_MIN 64

typedef enum Owning {
    AS_ONE_ZONE,
    AS_A_ZONE_EACH
} Owning;

/* Starts a subdivision of some parts, and returns its kind. */
static MapKind start(Subdivision *result, const Subdivision *source, const Indexes *parts,
                     Owning owning)
{
    const Shapes *shapes = &source->shapes;
    Layer layer = {.naming = NAMING_IDS};

    for (size_t i = 0; i < parts->count; i++) {
        shapes_copy_part(shapes, subdivision_points(source), shapes->parts.items[parts->items[i]],
                         &layer);
        layer_end_row(&layer, owning == AS_ONE_ZONE ? 0 : (int64_t)i, (Label){0});
    }
    MapKind kind = layer_kind(&layer, &source->arrangement.surface);

    subdivision_start(result, &layer, &source->arrangement.surface);
    layer_free(&layer);
    return kind;
}

/* Drops the parts that those before them cover. */
static void drop_hidden(const Subdivision *source, Indexes *parts)
{
    Subdivision overlay;
    Bytes is_seen = {0};
    size_t kept = 0;

    subdivision_arrange(&overlay, start(&overlay, source, parts, AS_A_ZONE_EACH), &UNLIMITED);
    const Sets *covers = &overlay.covers.of_cell[CELL_FACE];

    vector_fill_zero(&is_seen, parts->count);
    for (size_t face = 0; face < covers->count; face++) {
        check_interrupt_at(face);
        if (covers->items[face] != EMPTY_SET)
            is_seen.items[set_extreme(&overlay.covers.nodes, covers->items[face], 0)] = true;
    }
    for (size_t i = 0; i < parts->count; i++) {
        if (is_seen.items[i])
            parts->items[kept++] = parts->items[i];
    }
    parts->count = kept;
    vector_free(&is_seen);
    subdivision_free(&overlay);
}

/* Leaves some of the parts, with the same union. */
static void thin_out(const Subdivision *source, Indexes *parts)
{
    SortItems shuffled = {0};

    for (size_t i = 0; i < parts->count; i++)
        vector_push(&shuffled, (SortItem){scramble(i), parts->items[i]});
    sort_items(&shuffled, NULL, NULL);
    parts->count = 0;
    for (size_t next = 0; next < shuffled.count;) {
        size_t end = MINIMUM(next + MAXIMUM(parts->count, BATCH_MIN), shuffled.count);

        for (; next < end; next++)
            vector_push(parts, shuffled.items[next].index);
        drop_hidden(source, parts);
    }
    vector_free(&shuffled);
}

void zone_union(Subdivision *result, const Subdivision *source, uint32_t first_part)
{
    uint32_t end = shapes_end_of_zone(&source->shapes, first_part);
    Indexes polygons = {0};

    for (uint32_t i = first_part; i < end; i++) {
        if (source->shapes.parts.items[i].kind == PART_POLYGON)
            vector_push(&polygons, i);
    }
    MapKind kind = start(result, source, &polygons, AS_ONE_ZONE);
    size_t corners = result->shapes.corners.count;
    Budget budget = {.crossings = (double)(FREE_CROSSINGS + corners),
                     .sets = FREE_SETS + SETS_PER_CORNER * corners};

    if (!subdivision_arrange(result, kind, polygons.count > BATCH_MIN ? &budget : &UNLIMITED)) {
        subdivision_free(result);
        thin_out(source, &polygons);
        subdivision_arrange(result, start(result, source, &polygons, AS_ONE_ZONE), &UNLIMITED);
    }
    vector_free(&polygons);
}
