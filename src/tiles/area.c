/* An area is written as the size and exponent of its two terms, and then their limbs. */
#include "tiles/area.h"

#include "subdivision/zone_area.h"

typedef struct WrittenArea {
    int32_t sizes[2];
    int32_t exponents[2];
    mp_limb_t limbs[];
} WrittenArea;

void area_write(Bytes *out, const Layer *zone, const Surface *surface)
{
    Arena arena;

    arena_init(&arena);
    Fraction area = zone_ranked_area(&arena, zone, surface);
    Exact terms[] = {area.numerator, area.denominator};

    bytes_add(
        out, &(WrittenArea){{terms[0].size, terms[1].size}, {terms[0].exponent, terms[1].exponent}},
        sizeof(WrittenArea));
    for (size_t i = 0; i < COUNT_OF(terms); i++) {
        assert(terms[i].size >= 0);
        if (terms[i].size > 0)
            bytes_add(out, terms[i].limbs, (size_t)terms[i].size * sizeof(mp_limb_t));
    }
    arena_release(&arena);
}

Fraction area_read(const void *written)
{
    const WrittenArea *area = written;

    return (Fraction){{area->limbs, area->sizes[0], area->exponents[0]},
                      {area->limbs + area->sizes[0], area->sizes[1], area->exponents[1]}};
}

static int compare_areas(const void *context, uint32_t a, uint32_t b)
{
    const Fraction *areas = context;
    Arena scratch;

    host_check_interrupt();
    arena_init(&scratch);
    int order = fraction_compare(&scratch, areas[a], areas[b]);

    arena_release(&scratch);
    return order;
}

void rank_areas(const Fraction *areas, uint32_t count, uint32_t *ranks)
{
    SortItems order = {0};

    for (uint32_t zone = 0; zone < count; zone++)
        vector_push(&order, (SortItem){0, zone});
    sort_items(&order, compare_areas, areas);
    for (uint32_t rank = 0; rank < count; rank++)
        ranks[order.items[rank].index] = rank;
    vector_free(&order);
}
