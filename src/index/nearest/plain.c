/*
 * The nearest zone, by branch and bound over the coast's boxes.
 *
 * The first search uses doubles, and is enough when all elements that could be the nearest
 * belong to one zone. Otherwise a second search measures those elements exactly.
 */
#include "geometry/distance.h"
#include "geometry/remoteness.h"
#include "index/nearest/coast.h"

/* The least remoteness that a zone may have. The zone is NONE if it is not known which. */
typedef struct Claim {
    double least;
    uint32_t zone;
} Claim;

typedef struct Search Search;

struct Search {
    const Coast *coast;
    const BoxTree *tree; /* being searched */
    const Subdivision *subdivision;
    const Position *point;
    PlaneViewpoint view;
    BoxLevels levels;
    void (*visit)(Search *search, Element element, Range range);
    double bound; /* nothing more remote than this matters */

    Claim claims[2]; /* the strongest, and the strongest for another zone */

    Arena *arena;
    Fraction best; /* squared; with a zero denominator until there is one */
    uint32_t best_zone;
};

static uint32_t lowest_zone(const Search *search, Cell cell)
{
    const Covers *covers = &search->subdivision->covers;

    return set_extreme(&covers->nodes, covers_get(covers, cell), 0);
}

static void note_claim(Search *search, Element element, Range range)
{
    Span span = element_span(&search->subdivision->arrangement.dcel, element);
    Claim claim = {range.least, lowest_zone(search, element_cell(element))};
    Claim *claims = search->claims;

    if (lowest_zone(search, vertex_cell(span.from)) != claim.zone ||
        lowest_zone(search, vertex_cell(span.to)) != claim.zone)
        claim.zone = NONE;
    if (claim.least < claims[0].least) {
        if (claim.zone != claims[0].zone)
            claims[1] = claims[0];
        claims[0] = claim;
    } else if (claim.zone != claims[0].zone && claim.least < claims[1].least) {
        claims[1] = claim;
    }
}

static void measure_exactly(Search *search, Element element, Range range)
{
    const Arrangement *arrangement = &search->subdivision->arrangement;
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
    uint32_t zone = lowest_zone(search, cell);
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

static void search_element(Search *search, Element element)
{
    const Arrangement *arrangement = &search->subdivision->arrangement;
    Span span = element_span(&arrangement->dcel, element);
    Position from = arrangement_vertex(arrangement, span.from);
    Position to = arrangement_vertex(arrangement, span.to);
    Range range = remoteness_of_segment(&search->view, &from, &to);

    search->bound = range.most < search->bound ? range.most : search->bound;
    if (range.least <= search->bound)
        search->visit(search, element, range);
}

static void search_lowest_box(Search *search, size_t box)
{
    const BoxItem *items = search->tree->elements.items + box * BOX_FANOUT;
    size_t count = box_group_size(box * BOX_FANOUT, search->tree->elements.count);
    Bounds bounds[BOX_FANOUT];
    double least[BOX_FANOUT];

    for (size_t i = 0; i < count; i++)
        bounds[i] = box_item_bounds(&search->tree->boxes.items[box], items[i]);
    remoteness_of_boxes(&search->view, bounds, count, least);
    for (size_t nearest; box_take_nearest(least, count, search->bound, &nearest);) {
        if (items[nearest].element != NONE)
            search_element(search, items[nearest].element);
    }
}

/* Enters the boxes from `first` of a level, the nearest first. */
static void search_boxes(Search *search, int level, size_t first)
{
    const Bounds *boxes = search->tree->boxes.items + search->levels.starts[level] + first;
    size_t count = box_group_size(first, box_level_size(&search->levels, level));
    double least[BOX_FANOUT];

    host_check_interrupt();
    remoteness_of_boxes(&search->view, boxes, count, least);
    for (size_t nearest; box_take_nearest(least, count, search->bound, &nearest);) {
        if (level == 0)
            search_lowest_box(search, first + nearest);
        else
            search_boxes(search, level - 1, (first + nearest) * BOX_FANOUT);
    }
}

static void search_trees(Search *search)
{
    for (search->tree = search->coast->trees; search->tree < search->coast->trees + COAST_TREES;
         search->tree++) {
        if (search->tree->elements.count == 0)
            continue;
        box_levels_init(&search->levels, vector_size(&search->tree->elements));
        search_boxes(search, search->levels.root, 0);
    }
}

static Bounds bounds_of_coast(const Coast *coast)
{
    Bounds bounds = EMPTY_BOUNDS;

    for (const BoxTree *tree = coast->trees; tree < coast->trees + COAST_TREES; tree++) {
        if (tree->boxes.count > 0) {
            bounds_include(&bounds, vector_last(&tree->boxes).least);
            bounds_include(&bounds, vector_last(&tree->boxes).most);
        }
    }
    return bounds;
}

static uint32_t search_exactly(Search *search, double max_distance)
{
    Arena arena;

    arena_init(&arena);
    search->arena = &arena;
    search->visit = measure_exactly;
    search->best_zone = NONE;
    if (isfinite(max_distance)) {
        Exact distance = exact_from_double(&arena, max_distance);

        search->best = (Fraction){exact_multiply(&arena, distance, distance), EXACT_ONE};
    }
    search_trees(search);
    arena_release(&arena);
    search->arena = NULL;
    return search->best_zone;
}

uint32_t coast_nearest_zone(const Coast *coast, const Subdivision *subdivision,
                            const Position *point, double max_distance)
{
    if (arrangement_kind(&subdivision->arrangement))
        return coast_nearest_in_general(coast, subdivision, point, max_distance);
    Bounds bounds = bounds_of_coast(coast);

    if (bounds.least.x > bounds.most.x)
        return NONE;
    Search search = {.coast = coast,
                     .subdivision = subdivision,
                     .point = point,
                     .view = plane_viewpoint(point, bounds),
                     .visit = note_claim,
                     .claims = {{HUGE_VAL, NONE}, {HUGE_VAL, NONE}}};
    Range limit = remoteness_at_distance(&search.view, max_distance);

    search.bound = limit.most;
    search_trees(&search);
    if (search.claims[0].least > search.bound || search.claims[0].least == HUGE_VAL)
        return NONE;
    if (search.claims[0].zone != NONE && search.claims[1].least > search.bound &&
        search.bound < limit.least)
        return search.claims[0].zone;
    return search_exactly(&search, max_distance);
}
