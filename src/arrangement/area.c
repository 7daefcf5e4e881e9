/*
 * Areas by the shoelace formula, which gives them doubled.
 *
 * Terms between doubles add up exactly in little space. Terms at crossings are fractions, whose
 * exact sum grows with their number. So an area is first enclosed in a narrow interval, and summed
 * as a fraction only where that interval is too wide. What an arc adds to its chord is
 * transcendental, and is summed with the precision of doubles.
 */
#include "arrangement/area.h"

#include "base/limits.h"
#include "geometry/approx_arc.h"

/* The number of terms that are summed between two releases of scratch memory. */
#define TERMS_PER_BATCH 16

static Fraction shoelace_term(Arena *arena, const Region *region, size_t index)
{
    const Arrangement *arrangement = region->arrangement;
    uint32_t half_edge = region->half_edges->items[index];
    Position from = arrangement_vertex(arrangement, dcel_origin(&arrangement->dcel, half_edge));
    Position to = arrangement_vertex(arrangement, dcel_origin(&arrangement->dcel, half_edge ^ 1));
    from = position_is_rational(&from) ? from : position_of_doubles(from.at);
    to = position_is_rational(&to) ? to : position_of_doubles(to.at);
    Homogeneous a = position_homogeneous(arena, &from);
    Homogeneous b = position_homogeneous(arena, &to);

    return (Fraction){exact_determinant(arena, a.x, a.y, b.x, b.y),
                      exact_multiply(arena, a.w, b.w)};
}

/* Encloses the sum of the terms from `first` up to `end`. */
static Enclosure enclose(Arena *arena, const Region *region, size_t first, size_t end)
{
    Enclosure sum = {EXACT_ZERO, EXACT_ZERO};
    Arena scratch;

    host_check_interrupt();
    arena_init(&scratch);
    if (end - first > TERMS_PER_BATCH) {
        Enclosure a = enclose(&scratch, region, first, (first + end) / 2);
        Enclosure b = enclose(&scratch, region, (first + end) / 2, end);

        sum = (Enclosure){exact_add(&scratch, a.middle, b.middle),
                          exact_add(&scratch, a.radius, b.radius)};
    } else {
        for (size_t i = first; i < end; i++) {
            bool exact;
            Exact term = fraction_truncate(&scratch, shoelace_term(&scratch, region, i), &exact);

            sum.middle = exact_add(&scratch, sum.middle, term);
            if (!exact)
                sum.radius = exact_add(
                    &scratch, sum.radius,
                    exact_power_of_two(&scratch, exact_bit_length(term) - TRUNCATION_BITS));
        }
    }
    sum = (Enclosure){exact_copy(arena, sum.middle), exact_copy(arena, sum.radius)};
    arena_release(&scratch);
    return sum;
}

/* Adds by halves, so that long operands meet only near the top. There is at least one term. */
static Fraction sum_exactly(Arena *arena, const Region *region, size_t first, size_t end)
{
    Fraction sum;
    Arena scratch;

    host_check_interrupt();
    arena_init(&scratch);
    if (end - first == 1) {
        sum = shoelace_term(&scratch, region, first);
    } else {
        Fraction a = sum_exactly(&scratch, region, first, (first + end) / 2);
        Fraction b = sum_exactly(&scratch, region, (first + end) / 2, end);

        sum = fraction_add(&scratch, a, b);
    }
    check_limit((size_t)sum.denominator.size * GMP_NUMB_BITS, LIMIT_AREA_BITS,
                "bits in the exact area of a zone");
    sum = fraction_copy(arena, sum);
    arena_release(&scratch);
    return sum;
}

Enclosure region_enclose_area(Arena *arena, const Region *region)
{
    return enclose(arena, region, 0, region->half_edges->count);
}

Fraction region_exact_area(Arena *arena, const Region *region)
{
    return sum_exactly(arena, region, 0, region->half_edges->count);
}

/* The area that the region would have if every edge were straight, to 64 bits or more. */
static Fraction area_within_chords(Arena *arena, const Region *region)
{
    Enclosure enclosure = region_enclose_area(arena, region);
    Fraction doubled = {enclosure.middle, EXACT_ONE};

    if (enclosure.radius.size != 0 &&
        (exact_sign(enclosure.middle) == 0 ||
         exact_bit_length(enclosure.middle) - exact_bit_length(enclosure.radius) < 64))
        doubled = region_exact_area(arena, region);
    return (Fraction){doubled.numerator, exact_scale(arena, doubled.denominator, 1)};
}

static Wide wide_of_fraction(Arena *arena, Fraction a)
{
    int64_t power = exact_bit_length(a.numerator) - exact_bit_length(a.denominator);
    bool exact;

    a.numerator = exact_scale(arena, a.numerator, -power);
    return wide_make(fraction_round(arena, a, &exact), (int)power);
}

Wide region_wide_area(const Region *region)
{
    Arena arena;

    arena_init(&arena);
    Wide area = wide_of_fraction(&arena, area_within_chords(&arena, region));

    arena_release(&arena);
    for (size_t i = 0; i < region->half_edges->count; i++) {
        uint32_t half_edge = region->half_edges->items[i];

        check_interrupt_at(i);
        if (!edge_is_arc(region->arrangement, half_edge / 2))
            continue;
        Curve arc = arrangement_curve(region->arrangement, half_edge / 2);
        ApproxArc approx = approx_arc_of(&arc);

        /* The region lies below an odd half-edge, and so gains the area between chord and arc. */
        area = wide_add(area, wide_times(approx_arc_area(&approx), half_edge % 2 ? 1 : -1));
    }
    return area.mantissa > 0 ? area : (Wide){0, 0};
}

double region_area(const Region *region)
{
    bool exact;
    Arena arena;

    if (arrangement_is(region->arrangement, KIND_CURVED))
        return wide_round(region_wide_area(region));
    arena_init(&arena);
    double area = fraction_round(&arena, area_within_chords(&arena, region), &exact);

    arena_release(&arena);
    return fmax(area, 0);
}
