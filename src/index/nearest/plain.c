/*
 * The nearest zone in a plain map, by branch and bound over the coast's boxes.
 *
 * The first search uses doubles, and is enough when all elements that could be the nearest belong
 * to one zone. Otherwise a second search measures those elements exactly.
 */
#include "geometry/distance.h"
#include "geometry/remoteness.h"
#include "index/nearest/claims.h"

typedef struct Search Search;

struct Search {
    Descent descent;
    Coasts *coasts;
    const Position *point;
    PlaneViewpoint view;
    void (*judge)(Search *search, Element element, Range range);

    Claims claims;

    Arena *arena;
    Fraction best; /* the least squared distance; its denominator is 0 until there is one */
    uint32_t best_zone;
};

static void note_claim(Search *search, Element element, Range range)
{
    claims_note(&search->claims, search->coasts, element, range.least, FOOT_UNKNOWN);
}

static void measure_exactly(Search *search, Element element, Range range)
{
    const Arrangement *arrangement = &search->coasts->subdivision->arrangement;
    Span span = element_span(&arrangement->dcel, element);
    Position from = arrangement_vertex(arrangement, span.from);
    Position to = arrangement_vertex(arrangement, span.to);
    Arena scratch;

    (void)range;
    host_check_interrupt();
    arena_init(&scratch);
    Distance distance = distance_to_segment(&scratch, search->point, &from, &to);
    Cell cell = distance.foot == FOOT_BETWEEN
                    ? element_cell(element)
                    : vertex_cell(distance.foot == FOOT_FROM ? span.from : span.to);
    uint32_t zone = coasts_lowest_zone(search->coasts, cell);
    int order = search->best.denominator.size == 0
                    ? -1
                    : fraction_compare(&scratch, distance.squared, search->best);

    if (order < 0 || (order == 0 && zone < search->best_zone)) {
        arena_release(search->arena);
        search->best = fraction_copy(search->arena, distance.squared);
        search->best_zone = zone;
    }
    arena_release(&scratch);
}

static void bound_boxes(Descent *descent, const Bounds *boxes, size_t count, double *least)
{
    remoteness_of_boxes(&((Search *)descent)->view, boxes, count, least);
}

static void visit(Descent *descent, const BoxItem *item, double least)
{
    Search *search = (Search *)descent;
    Element element = item->element;
    const Arrangement *arrangement = &search->coasts->subdivision->arrangement;
    Span span = element_span(&arrangement->dcel, element);
    Position from = arrangement_vertex(arrangement, span.from);
    Position to = arrangement_vertex(arrangement, span.to);
    Range range = remoteness_of_segment(&search->view, &from, &to);

    (void)least;
    search->descent.bound = range.most < search->descent.bound ? range.most : search->descent.bound;
    if (range.least <= search->descent.bound)
        search->judge(search, element, range);
}

static void search_coast(Descent *descent)
{
    coast_descend(((Search *)descent)->coasts, descent);
}

static void search_coasts(Search *search)
{
    search->coasts->search_each(search->coasts, search_coast, &search->descent);
}

static uint32_t search_exactly(Search *search, double max_distance)
{
    Arena arena;

    arena_init(&arena);
    search->arena = &arena;
    search->judge = measure_exactly;
    search->best_zone = NONE;
    if (isfinite(max_distance)) {
        Exact distance = exact_from_double(&arena, max_distance);

        search->best = (Fraction){exact_multiply(&arena, distance, distance), EXACT_ONE};
    }
    search_coasts(search);
    arena_release(&arena);
    search->arena = NULL;
    return search->best_zone;
}

uint32_t coasts_nearest_in_plane(Coasts *coasts, Bounds bounds, const Position *point,
                                 double max_distance)
{
    if (bounds.least.x > bounds.most.x)
        return NONE;
    Search search = {.descent = {.bound_boxes = bound_boxes, .visit = visit},
                     .coasts = coasts,
                     .point = point,
                     .view = plane_viewpoint(point, bounds),
                     .judge = note_claim,
                     .claims = NO_CLAIMS};
    Range limit = remoteness_at_distance(&search.view, max_distance);

    search.descent.bound = limit.most;
    search_coasts(&search);
    if (!claims_reach(&search.claims, search.descent.bound))
        return NONE;
    if (search.claims.rival > search.descent.bound && search.descent.bound < limit.least)
        return (uint32_t)search.claims.first.rank;
    return search_exactly(&search, max_distance);
}
