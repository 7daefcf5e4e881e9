/*
 * The stored form is a numerator and a denominator. Each is a 32-bit exponent of 2^64, a 32-bit
 * count, and that many 64-bit digits from the least, all in network byte order.
 */
#include "tiles/area.h"

#include "base/limits.h"
#include "format/binary.h"
#include "subdivision/zone_area.h"

static void write_number(Bytes *out, Exact number)
{
    assert(number.size > 0);
    binary_write(out, (uint32_t)number.exponent, sizeof(uint32_t));
    binary_write(out, (uint32_t)number.size, sizeof(uint32_t));
    for (int32_t i = 0; i < number.size; i++)
        binary_write(out, number.limbs[i], sizeof(mp_limb_t));
}

void area_write(Bytes *out, const Layer *zone, const Surface *surface)
{
    Arena arena;

    arena_init(&arena);
    Fraction area = zone_ranked_area(&arena, zone, surface);

    if (exact_sign(area.numerator) != 0) {
        write_number(out, area.numerator);
        write_number(out, area.denominator);
    }
    arena_release(&arena);
}

static Exact read_number(Arena *arena, BinaryReader *reader)
{
    const int32_t limbs_max = 2 * LIMIT_AREA_BITS / GMP_NUMB_BITS;
    int32_t exponent = (int32_t)binary_read(reader, sizeof(uint32_t));
    uint32_t size = binary_read_count(reader, sizeof(mp_limb_t));
    mp_limb_t *limbs = arena_take(arena, size * sizeof(mp_limb_t));

    for (uint32_t i = 0; i < size; i++)
        limbs[i] = binary_read(reader, sizeof(mp_limb_t));
    if (size == 0 || size > (uint32_t)limbs_max || exponent > limbs_max || exponent < -limbs_max ||
        limbs[0] == 0 || limbs[size - 1] == 0)
        binary_fail(reader, 0, "a number is out of range");
    return (Exact){limbs, (int32_t)size, exponent};
}

static Fraction read_area(Arena *arena, Label stored)
{
    BinaryReader reader = {.data = (const void *)stored.text,
                           .size = stored.length,
                           .subject = "the area of a zone",
                           .hint = "Call ptloc_track on the table again."};
    Fraction area = {EXACT_ZERO, EXACT_ONE};

    if (stored.length > 0) {
        area.numerator = read_number(arena, &reader);
        area.denominator = read_number(arena, &reader);
    }
    return area;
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

void areas_rank(const Labels *stored, Indexes *ranks)
{
    VECTOR(Fraction) areas = {0};
    SortItems order = {0};
    Arena arena;

    arena_init(&arena);
    for (uint32_t zone = 0; zone < stored->ends.count; zone++) {
        vector_push(&areas, read_area(&arena, labels_get(stored, zone)));
        vector_push(&order, (SortItem){0, zone});
    }
    sort_items(&order, compare_areas, areas.items);
    vector_fill_zero(ranks, order.count);
    for (uint32_t rank = 0; rank < order.count; rank++)
        ranks->items[order.items[rank].index] = rank;
    vector_free(&order);
    vector_free(&areas);
    arena_release(&arena);
}
