/*
 * The nearest zone in any map, by the metric of its surface.
 *
 * A first search only glances at the elements, which is enough if one zone is clearly the nearest.
 * Otherwise they are measured. Exact distances are compared exactly, and a distance in doubles
 * counts as equal to any that is within its error. The metric may give coarse measures where
 * precise ones are slow. Only if one of those leaves the answer in doubt does a last search follow,
 * without them.
 */
#include "index/nearest/claims.h"
#include "surface/surface.h"

#define WAITING_MAX 16

/* An element that need not be measured if a nearer one turns up. */
typedef struct Candidate {
    Element element;
    double least; /* the least remoteness that it may have */
} Candidate;

typedef enum Rigour {
    GLANCING,
    COARSE,
    PRECISE
} Rigour;

typedef struct Search {
    Descent descent;
    Coasts *coasts;
    Element element; /* the one that is being measured */
    const Metric *metric;
    const Position *point;
    const void *viewpoint;
    double max_distance;
    Rigour rigour;
    bool is_in_doubt;
    Claims claims;

    Arena *arena; /* holds the key of the best measure */
    Measure best;
    int64_t best_rank;
    bool has_best;

    Candidate waiting[WAITING_MAX];
    size_t waiting_count;
} Search;

/*
 * Whether a measure that ties with the best should take its place. A tie with a coarse measure may
 * be false. Within one zone that does no harm, as long as the one that may be nearer is kept.
 */
static bool wins_tie(Search *search, const Measure *measure, int64_t rank)
{
    const Measure *best = &search->best;

    if (!measure->is_coarse && !best->is_coarse)
        return rank < search->best_rank;
    search->is_in_doubt |= rank != search->best_rank;
    return measure->distance - measure->error < best->distance - best->error;
}

/* Keeps a measure of a cell if it is within reach, and beats the best or ties with a lower zone. */
static void offer(Search *search, Arena *scratch, Measure measure, Cell cell)
{
    int64_t rank = coasts_rank(search->coasts, search->element, cell);
    int order = search->has_best ? measure_compare(scratch, &measure, &search->best) : -1;

    if (order > 0 || (order == 0 && !wins_tie(search, &measure, rank)))
        return;
    search->is_in_doubt |=
        measure.is_coarse && fabs(measure.distance - search->max_distance) <= measure.error;
    if (isfinite(search->max_distance) &&
        !search->metric->is_within(scratch, &measure, search->max_distance))
        return;
    arena_release(search->arena);
    if (measure_is_exact(&measure))
        measure.key = fraction_copy(search->arena, measure.key);
    search->best = measure;
    search->best_rank = rank;
    search->has_best = true;
    search->descent.bound = fmin(search->descent.bound,
                                 search->metric->remoteness_at(measure.distance + measure.error));
}

static void offer_vertex(Search *search, Arena *scratch, uint32_t vertex)
{
    Position at = arrangement_vertex(&search->coasts->subdivision->arrangement, vertex);
    Measure measure;

    if (search->metric->measure_vertex(scratch, search->point, &at, &measure))
        offer(search, scratch, measure, vertex_cell(vertex));
}

/* Returns whether the edge's nearest point is surely inside it, which spares measuring its ends. */
static bool offer_edge(Search *search, Arena *scratch, uint32_t edge)
{
    const Arrangement *arrangement = &search->coasts->subdivision->arrangement;
    Curve curve = arrangement_curve(arrangement, edge);
    Curve ends = curve_in(&arrangement->vertices, arrangement->dcel.edges.items[edge]);
    Measure measure;

    if (!search->metric->measure_edge(scratch, search->point, &curve, &ends,
                                      search->rigour == COARSE, &measure))
        return false;
    offer(search, scratch, measure, edge_cell(edge));
    return measure_is_exact(&measure);
}

static void offer_element(Search *search, Element element)
{
    Span span = element_span(&search->coasts->subdivision->arrangement.dcel, element);
    Arena scratch;

    host_check_interrupt();
    search->element = element;
    arena_init(&scratch);
    if (!element_is_edge(element) || !offer_edge(search, &scratch, element_index(element))) {
        offer_vertex(search, &scratch, span.from);
        if (span.to != span.from)
            offer_vertex(search, &scratch, span.to);
    }
    arena_release(&scratch);
}

static void offer_waiting(Search *search)
{
    while (search->waiting_count > 0) {
        Candidate candidate = search->waiting[--search->waiting_count];

        if (candidate.least <= search->descent.bound)
            offer_element(search, candidate.element);
    }
}

/* An element that doubles can judge waits, in the hope of a nearer one. */
static void visit(Descent *descent, const BoxItem *item, double least)
{
    Search *search = (Search *)descent;
    Element element = item->element;

    (void)least;
    if (search->coasts->admits && !search->coasts->admits(search->coasts, element))
        return;
    Glance glance = element_glance(search->metric, search->viewpoint,
                                   &search->coasts->subdivision->arrangement, element);
    Range range = glance.remoteness;

    if (range.most == HUGE_VAL && search->rigour == GLANCING) {
        search->is_in_doubt = true;
        descent->bound = -1;
    } else if (range.most == HUGE_VAL) {
        offer_element(search, element);
    }
    if (range.most == HUGE_VAL || range.least > descent->bound)
        return;
    descent->bound = MINIMUM(descent->bound, range.most);
    if (search->rigour == GLANCING) {
        claims_note(&search->claims, search->coasts, element, range.least, glance.foot);
        return;
    }
    if (search->waiting_count == WAITING_MAX)
        offer_waiting(search);
    search->waiting[search->waiting_count++] = (Candidate){element, range.least};
}

static void bound_boxes(Descent *descent, const Bounds *boxes, size_t count, double *least)
{
    const Search *search = (Search *)descent;

    search->metric->remoteness_of_boxes(search->viewpoint, boxes, count, least);
}

static void search_coast(Descent *descent)
{
    Search *search = (Search *)descent;

    coast_descend(search->coasts, descent);
    offer_waiting(search);
}

static void search_from(Search *search, Arena *arena, const Position *point)
{
    search->point = point;
    search->viewpoint = search->metric->viewpoint(arena, point);
    search->coasts->search_each(search->coasts, search_coast, &search->descent);
}

static void search_coasts(Search *search, const Surface *surface, const Position *point,
                          Rigour rigour)
{
    Position image;
    Arena arena;

    search->descent = (Descent){.bound_boxes = bound_boxes,
                                .visit = visit,
                                .bound = search->metric->remoteness_at(search->max_distance)};
    search->rigour = rigour;
    search->is_in_doubt = search->has_best = false;
    arena_init(&arena);
    search_from(search, &arena, point);
    for (Axes axes = 1; axes <= period_axes(surface->period); axes++) {
        if (surface_image(surface, &arena, point, axes, search->descent.bound, &image))
            search_from(search, &arena, &image);
    }
    search->point = NULL;
    arena_release(&arena);
}

bool coasts_nearest(Coasts *coasts, const Surface *surface, const Position *point,
                    double max_distance, int64_t *rank)
{
    Arena for_best;

    arena_init(&for_best);
    Search search = {.coasts = coasts,
                     .metric = surface->type->metric,
                     .max_distance = max_distance,
                     .claims = NO_CLAIMS,
                     .arena = &for_best};

    search_coasts(&search, surface, point, GLANCING);
    if (!search.is_in_doubt && !claims_reach(&search.claims, search.descent.bound))
        return false;
    *rank = search.claims.first.rank;
    if (!search.is_in_doubt && search.claims.rival > search.descent.bound &&
        metric_is_surely_within(search.metric, search.descent.bound, max_distance))
        return true;
    search_coasts(&search, surface, point, COARSE);
    if (search.is_in_doubt)
        search_coasts(&search, surface, point, PRECISE);
    arena_release(&for_best);
    *rank = search.best_rank;
    return search.has_best;
}
