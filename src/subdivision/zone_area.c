/*
 * Areas by the shoelace formula, over the half-edges that bound a region.
 *
 * Terms between doubles add up exactly in little space. Terms at crossings are fractions, whose
 * exact sum grows with their number. So an area is first enclosed in a narrow interval, and summed
 * as a fraction only where two intervals meet. All areas here are doubled.
 *
 * With arcs, or on the sphere, an area is transcendental. It is then summed in doubles.
 */
#include "subdivision/zone_area.h"

#include "arrangement/element.h"
#include "base/limits.h"
#include "base/sort.h"
#include "geometry/approx_arc.h"
#include "subdivision/export/cell_view.h"
#include "surface/sphere/chart.h"

/* The terms summed between two releases of scratch memory. */
#define TERMS_PER_BATCH 16

/* Areas in doubles are ranked by this many bits, so that equal shapes in different places tie. */
#define RANKED_BITS 30

typedef struct Enclosure {
    Exact middle;
    Exact radius;
} Enclosure;

/* Half-edges that have a region on their left. */
typedef struct Outline {
    const Arrangement *arrangement;
    Indexes half_edges;
    Subdivision own; /* which holds the arrangement, for a zone of shapes */
} Outline;

typedef struct ZoneArea {
    uint32_t first_part;
    bool is_infinite;
    Enclosure enclosure;
    Fraction exact; /* with a zero denominator until it is needed */
} ZoneArea;

typedef struct Ranking {
    const Subdivision *subdivision;
    Construction construction;
    ZoneArea *areas;
    Arena *arena;
} Ranking;

static void outline_face(Outline *outline, const Arrangement *arrangement, uint32_t face)
{
    outline->arrangement = arrangement;
    dcel_list_boundary(&arrangement->dcel, face, &outline->half_edges);
}

/* A zone's polygons are arranged on their own, so that its neighbours add nothing to the work. */
static void outline_shapes(Outline *outline, const Ranking *ranking, uint32_t first_part)
{
    const Subdivision *subdivision = ranking->subdivision;
    const Shapes *shapes = &subdivision->shapes;
    uint32_t end = shapes_end_of_zone(shapes, first_part);
    Layer layer = {.naming = NAMING_IDS};

    for (uint32_t i = first_part; i < end; i++) {
        Part part = shapes->parts.items[i];

        if (part.kind == PART_POLYGON)
            shapes_copy_part(shapes, subdivision_points(subdivision), part, &layer);
    }
    layer_end_row(&layer, 0, (Label){0});
    subdivision_build(&outline->own, &layer, ranking->construction);
    layer_free(&layer);
    outline->arrangement = &outline->own.arrangement;

    const Dcel *dcel = &outline->arrangement->dcel;
    const Set *covers = outline->own.covers.of_cell[CELL_FACE].items;

    for (uint32_t i = 0; i < dcel->half_edges.count; i++) {
        if (covers[dcel->half_edges.items[i].face] != EMPTY_SET &&
            covers[dcel->half_edges.items[i ^ 1].face] == EMPTY_SET)
            vector_push(&outline->half_edges, i);
    }
}

static void outline_zone(Outline *outline, const Ranking *ranking, uint32_t zone)
{
    if (ranking->subdivision->zones.naming == NAMING_FACES)
        outline_face(outline, &ranking->subdivision->arrangement, zone + 1);
    else
        outline_shapes(outline, ranking, ranking->areas[zone].first_part);
}

static void outline_free(Outline *outline)
{
    vector_free(&outline->half_edges);
    subdivision_free(&outline->own);
}

static Fraction shoelace_term(Arena *arena, const Outline *outline, size_t index)
{
    const Arrangement *arrangement = outline->arrangement;
    uint32_t half_edge = outline->half_edges.items[index];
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
static Enclosure enclose(Arena *arena, const Outline *outline, size_t first, size_t end)
{
    Enclosure sum = {EXACT_ZERO, EXACT_ZERO};
    Arena scratch;

    host_check_interrupt();
    arena_init(&scratch);
    if (end - first > TERMS_PER_BATCH) {
        Enclosure a = enclose(&scratch, outline, first, (first + end) / 2);
        Enclosure b = enclose(&scratch, outline, (first + end) / 2, end);

        sum = (Enclosure){exact_add(&scratch, a.middle, b.middle),
                          exact_add(&scratch, a.radius, b.radius)};
    } else {
        for (size_t i = first; i < end; i++) {
            bool exact;
            Exact term = fraction_truncate(&scratch, shoelace_term(&scratch, outline, i), &exact);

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
static Fraction sum_exactly(Arena *arena, const Outline *outline, size_t first, size_t end)
{
    Fraction sum;
    Arena scratch;

    host_check_interrupt();
    arena_init(&scratch);
    if (end - first == 1) {
        sum = shoelace_term(&scratch, outline, first);
    } else {
        Fraction a = sum_exactly(&scratch, outline, first, (first + end) / 2);
        Fraction b = sum_exactly(&scratch, outline, (first + end) / 2, end);

        sum = fraction_add(&scratch, a, b);
    }
    check_limit((size_t)sum.denominator.size * GMP_NUMB_BITS, LIMIT_AREA_BITS,
                "bits in the exact area of a zone");
    sum = fraction_copy(arena, sum);
    arena_release(&scratch);
    return sum;
}

/* As if every edge were straight. */
static double area_within_chords(const Outline *outline)
{
    bool exact;
    Arena arena;

    arena_init(&arena);
    Enclosure enclosure = enclose(&arena, outline, 0, outline->half_edges.count);
    Fraction doubled = {enclosure.middle, EXACT_ONE};

    if (enclosure.radius.size != 0 &&
        (exact_sign(enclosure.middle) == 0 ||
         exact_bit_length(enclosure.middle) - exact_bit_length(enclosure.radius) < 64))
        doubled = sum_exactly(&arena, outline, 0, outline->half_edges.count);
    doubled.denominator = exact_add(&arena, doubled.denominator, doubled.denominator);
    double area = fraction_round(&arena, doubled, &exact);

    arena_release(&arena);
    return area;
}

static double area_of_outline(const Outline *outline)
{
    const Arrangement *arrangement = outline->arrangement;
    const Vec2 *vertices = arrangement->vertices.rounded.items;
    bool is_sphere = arrangement_kind(arrangement) & KIND_SEAMED;
    double area = is_sphere ? 0 : area_within_chords(outline);

    for (size_t i = 0; i < outline->half_edges.count; i++) {
        uint32_t edge = outline->half_edges.items[i] / 2;
        Span span = arrangement->dcel.edges.items[edge];
        double under = 0;

        check_interrupt_at(i);
        if (is_sphere) {
            under = EARTH_RADIUS * EARTH_RADIUS *
                    sphere_area_under(vertices[span.from], vertices[span.to]);
        } else if (edge_is_arc(arrangement, edge)) {
            Curve arc = arrangement_curve(arrangement, edge);
            ApproxArc approx = approx_arc_of(&arc);

            under = approx_arc_area(&approx);
        }
        area += outline->half_edges.items[i] % 2 ? under : -under;
    }
    return isnan(area) ? HUGE_VAL : fmax(area, 0);
}

bool face_is_bounded(const Arrangement *arrangement, uint32_t face)
{
    if (face == OUTER_FACE || !(arrangement_kind(arrangement) & KIND_UNBOUNDED))
        return face != OUTER_FACE;
    FaceCursor cursor = face_cursor(&arrangement->dcel, face);

    for (Element element; (element = face_cursor_next(&arrangement->dcel, &cursor)) != NONE;) {
        if (!arrangement_shows(arrangement, element_cell(element)))
            return false;
    }
    return true;
}

double face_area(const Arrangement *arrangement, uint32_t face)
{
    Outline outline = {0};

    if (!face_is_bounded(arrangement, face))
        return HUGE_VAL;
    outline_face(&outline, arrangement, face);
    double area = area_of_outline(&outline);

    outline_free(&outline);
    return area;
}

/* An infinite area counts as more than any between doubles. */
static Enclosure enclose_roughly(Arena *arena, double area)
{
    int power = 4 * DBL_MAX_EXP;
    double kept = isinf(area) ? 1 : rint(ldexp(frexp(area, &power), RANKED_BITS));

    return (Enclosure){exact_scale(arena, exact_from_double(arena, kept), power - RANKED_BITS + 1),
                       EXACT_ZERO};
}

static Enclosure enclose_zone(const Ranking *ranking, const CellView *view, uint32_t zone)
{
    Outline outline = {0};

    if (ranking->subdivision->zones.naming == NAMING_FACES &&
        arrangement_kind(&ranking->subdivision->arrangement) & ~(uint32_t)KIND_UNBOUNDED)
        return enclose_roughly(ranking->arena, cell_view_face_area(view, zone + 1));
    outline_zone(&outline, ranking, zone);
    Enclosure enclosure = arrangement_kind(outline.arrangement) & ~(uint32_t)KIND_UNBOUNDED
                              ? enclose_roughly(ranking->arena, area_of_outline(&outline))
                              : enclose(ranking->arena, &outline, 0, outline.half_edges.count);

    outline_free(&outline);
    return enclosure;
}

static Fraction exact_area(const Ranking *ranking, uint32_t zone)
{
    ZoneArea *area = &ranking->areas[zone];

    if (area->enclosure.radius.size == 0)
        return (Fraction){area->enclosure.middle, EXACT_ONE};
    if (area->exact.denominator.size == 0) {
        Outline outline = {0};

        outline_zone(&outline, ranking, zone);
        area->exact = sum_exactly(ranking->arena, &outline, 0, outline.half_edges.count);
        outline_free(&outline);
    }
    return area->exact;
}

static int compare_areas(const void *context, uint32_t first, uint32_t second)
{
    const Ranking *ranking = context;
    Enclosure a = ranking->areas[first].enclosure;
    Enclosure b = ranking->areas[second].enclosure;
    Arena scratch;

    host_check_interrupt();
    if (ranking->areas[first].is_infinite || ranking->areas[second].is_infinite)
        return COMPARE(ranking->areas[first].is_infinite, ranking->areas[second].is_infinite);
    arena_init(&scratch);
    Exact gap = exact_subtract(&scratch, a.middle, b.middle);
    int order = exact_sign(gap);

    if (exact_compare(exact_abs(gap), exact_add(&scratch, a.radius, b.radius)) <= 0)
        order = fraction_compare(&scratch, exact_area(ranking, first), exact_area(ranking, second));
    arena_release(&scratch);
    return order;
}

void rank_zones_by_area(const Subdivision *subdivision, Construction construction, Indexes *ranks)
{
    uint32_t count = vector_size(&subdivision->zones.ids);
    VECTOR(ZoneArea) areas = {0};
    SortItems order = {0};
    CellView view;
    Arena arena;

    cell_view_open(&view, subdivision);
    arena_init(&arena);
    vector_fill(&areas, count, 0);
    Ranking ranking = {subdivision, construction, areas.items, &arena};

    for (uint32_t zone = 0, part = 0; zone < count; zone++) {
        report_progress_at("measuring zones", zone, count);
        areas.items[zone].first_part = part;
        part = shapes_end_of_zone(&subdivision->shapes, part);
        areas.items[zone].is_infinite = subdivision->zones.naming == NAMING_FACES &&
                                        !cell_view_is_glued(&view) &&
                                        !face_is_bounded(&subdivision->arrangement, zone + 1);
        if (!areas.items[zone].is_infinite)
            areas.items[zone].enclosure = enclose_zone(&ranking, &view, zone);
        vector_push(&order, (SortItem){0, zone});
    }
    sort_items(&order, compare_areas, &ranking);
    vector_fill(ranks, count, 0);
    for (uint32_t rank = 0; rank < count; rank++)
        ranks->items[order.items[rank].index] = rank;
    vector_free(&order);
    vector_free(&areas);
    cell_view_close(&view);
    arena_release(&arena);
}
