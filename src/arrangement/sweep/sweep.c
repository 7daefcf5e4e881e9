/*
 * The sweep of Bentley and Ottmann (1979), with every degenerate case. It takes expected
 * O((n + k) log n) time for n segments and k crossings, whatever their lengths.
 *
 * The status holds strands. A strand is all the segments that run along one curve at the sweep
 * line, so no two strands overlap, and any number of overlapping segments cost as much as one.
 * At each vertex the strands through it are taken out. The ones that go on are put back in reverse
 * order, merged with the segments that start there.
 *
 *     a         c
 *       `.   .'            The strands a, b and c arrive at v, and b ends there.
 *     b --- v --- d        The segments d and e start at v. Since e runs along a,
 *       .'   `.            those two leave as one strand.
 *     c         a, e
 *
 * Arcs may touch without crossing, so in a map with arcs the leaving strands are always sorted.
 */
#include "arrangement/sweep/sweep.h"

#include "arrangement/status.h"
#include "arrangement/sweep/crossings.h"
#include "arrangement/sweep/forecast.h"
#include "arrangement/sweep/intersection_cache.h"
#include "base/limits.h"
#include "base/sort.h"
#include "geometry/crossing.h"

/*
 * The number of edges is first forecast after this many crossings, plus one for every eight
 * segments, and again whenever the number of crossings doubles.
 */
#define FIRST_FORECAST 16384

_Static_assert((uint64_t)FIRST_FORECAST << FORECASTS_MAX > LIMIT_VERTICES, "forecasts are few");

typedef struct Strand {
    Set segments;     /* numbered by `to`, so the least ends first and the greatest last */
    uint32_t longest; /* the greatest of those segments */
    Span reach;       /* the ends of the longest segment */
    uint32_t edge;    /* the edge that the strand is now drawing */
    double bottom;    /* a point whose rounded y is less lies under the strand */
    double top;       /* and one whose rounded y is greater lies over it */
} Strand;

typedef VECTOR(Strand) Strands;

typedef struct Sweep {
    PointTable *points;
    const Segments *pieces;
    const Span *segments; /* the ends of each piece */
    SetStore *sets;
    Indexes starting; /* the segments, grouped by `from` */
    Indexes starting_starts;
    Indexes slot_hints; /* for each point, a slot that may hold a strand that ends there */

    Status status;
    Strands strands; /* the strand in each slot */
    CrossingQueue crossings;
    IntersectionCache intersections;

    Arrangement *arrangement;
    Provenance *provenance;
    DcelBuilder builder;

    /* Working space for one vertex. */
    Position vertex;
    Indexes slots;
    Indexes ending;
    Strands leaving;
    Strands sorted;
    SortItems order;
} Sweep;

/* The next vertex: an input point, a crossing, or both. */
typedef struct Event {
    Position position;
    uint32_t point;    /* or NONE */
    uint32_t known[2]; /* slots known to pass through it, or NONE */
} Event;

static void group_by_start(Sweep *sweep, uint32_t segment_count)
{
    Indexes *starts = &sweep->starting_starts;

    vector_fill_zero(starts, sweep->points->rounded.count + 2);
    for (uint32_t i = 0; i < segment_count; i++)
        starts->items[sweep->segments[i].from + 2]++;
    buckets_accumulate(starts);
    vector_fill_zero(&sweep->starting, segment_count);
    for (uint32_t i = 0; i < segment_count; i++)
        sweep->starting.items[starts->items[sweep->segments[i].from + 1]++] = i;
}

/* The next vertex, given that `point` is the first input point not yet swept. */
static Event next_event(const Sweep *sweep, uint32_t point)
{
    Event event = {position_in(sweep->points, point), point, {NONE, NONE}};
    uint32_t slot = crossings_first(&sweep->crossings);

    if (slot != NONE) {
        Position crossing = crossings_position(&sweep->crossings, slot);

        if (position_compare(&crossing, &event.position) < 0)
            return (Event){crossing, NONE, {slot, status_above(&sweep->status, slot)}};
    }

    slot = sweep->slot_hints.items[point];
    if (slot != NONE && sweep->strands.items[slot].reach.to == point)
        event.known[0] = slot;
    return event;
}

static inline Piece piece_of(const Sweep *sweep, const Strand *strand)
{
    return UNLIKELY(sweep->pieces->supports.count) ? segments_piece(sweep->pieces, strand->longest)
                                                   : (Piece){strand->reach, strand->reach};
}

/*
 * Makes a strand. Most strands pass far from each other, and their ranges of y show that without a
 * predicate. In a map with supports the range is left infinite.
 */
static inline Strand strand_of(const Sweep *sweep, Set segments, uint32_t longest, uint32_t edge)
{
    Span reach = sweep->segments[longest];
    double from = sweep->points->rounded.items[reach.from].y;
    double to = sweep->points->rounded.items[reach.to].y;

    if (UNLIKELY(sweep->pieces->supports.count))
        return (Strand){segments, longest, reach, edge, -HUGE_VAL, HUGE_VAL};
    return (Strand){segments, longest, reach, edge, from < to ? from : to, from > to ? from : to};
}

static int side_of_strand(const Sweep *sweep, const Strand *strand, const Position *point)
{
    Curve curve = curve_of_piece(sweep->points, piece_of(sweep, strand));

    return curve_side(&curve, point);
}

/* -1, 0 or 1 as the event is below, on or above the strand in a slot. */
static inline int event_side(const Sweep *sweep, const Event *event, uint32_t slot)
{
    const Strand *strand = &sweep->strands.items[slot];
    int side = (event->position.at.y > strand->top) - (event->position.at.y < strand->bottom);

    if (side != 0 || strand->reach.to == event->point || slot == event->known[0] ||
        slot == event->known[1])
        return side;
    return side_of_strand(sweep, strand, &event->position);
}

/* The highest slot whose strand passes strictly under the event, or NONE. */
static uint32_t find_slot_below(const Sweep *sweep, const Event *event)
{
    uint32_t below = event->known[0];

    if (below != NONE) {
        while (below != NONE && event_side(sweep, event, below) == 0)
            below = status_below(&sweep->status, below);
        return below;
    }
    for (uint32_t slot = sweep->status.root; slot != NONE;) {
        Side side = event_side(sweep, event, slot) > 0 ? ABOVE : BELOW;

        if (side == ABOVE)
            below = slot;
        slot = sweep->status.slots.items[slot].child[side];
    }
    return below;
}

/* Lists the slots through the event and their edges, from bottom to top. */
static void collect_arriving(Sweep *sweep, const Event *event, uint32_t below)
{
    sweep->slots.count = 0;
    sweep->ending.count = 0;
    for (uint32_t slot = status_above(&sweep->status, below);
         slot != NONE && event_side(sweep, event, slot) == 0;
         slot = status_above(&sweep->status, slot)) {
        check_interrupt_at(sweep->slots.count + 1);
        vector_push(&sweep->slots, slot);
        vector_push(&sweep->ending, sweep->strands.items[slot].edge);
    }
}

/* Lists the strands that go on, from bottom to top, without their segments that end at `point`. */
static void collect_continuing(Sweep *sweep, uint32_t point)
{
    sweep->leaving.count = 0;
    for (size_t i = sweep->slots.count; i-- > 0;) {
        Strand strand = sweep->strands.items[sweep->slots.items[i]];

        if (strand.reach.to == point)
            continue;
        for (;;) {
            uint32_t shortest = set_extreme(&sweep->sets->nodes, strand.segments, 0);

            if (sweep->segments[shortest].to != point)
                break;
            check_interrupt_at(shortest);
            strand.segments = set_combine(sweep->sets, SET_XOR, strand.segments, set_of(shortest));
        }
        vector_push(&sweep->leaving, strand);
    }
}

static int compare_leaving(const void *context, uint32_t first, uint32_t second)
{
    const Sweep *sweep = context;
    Curve a = curve_of_piece(sweep->points, piece_of(sweep, &sweep->leaving.items[first]));
    Curve b = curve_of_piece(sweep->points, piece_of(sweep, &sweep->leaving.items[second]));

    return curves_compare_after(&a, &b, &sweep->vertex);
}

/* Sorts the leaving strands from bottom to top, and joins those that run along each other. */
static void sort_leaving(Sweep *sweep)
{
    Strands sorted = sweep->sorted;

    sweep->order.count = 0;
    for (uint32_t i = 0; i < sweep->leaving.count; i++)
        vector_push(&sweep->order, (SortItem){0, i});
    sort_items(&sweep->order, compare_leaving, sweep);
    sorted.count = 0;
    for (size_t i = 0; i < sweep->order.count; i++) {
        uint32_t index = sweep->order.items[i].index;
        Strand strand = sweep->leaving.items[index];

        check_interrupt_at(i + 1);
        if (i > 0 && compare_leaving(sweep, sweep->order.items[i - 1].index, index) == 0) {
            Strand joined = sorted.items[--sorted.count];
            Set both = set_combine(sweep->sets, SET_UNION, strand.segments, joined.segments);

            /* The sort is stable, so a strand that goes on is the first of those joined. */
            strand = strand_of(sweep, both, set_extreme(&sweep->sets->nodes, both, 1), joined.edge);
        }
        vector_push(&sorted, strand);
    }
    sweep->sorted = sweep->leaving;
    sweep->leaving = sorted;
}

/* Adds a leaving strand for each segment that starts at a point. Returns whether there are any. */
static bool add_starting(Sweep *sweep, uint32_t point)
{
    uint32_t first = sweep->starting_starts.items[point];
    uint32_t end = sweep->starting_starts.items[point + 1];

    for (uint32_t i = first; i < end; i++) {
        uint32_t segment = sweep->starting.items[i];

        vector_push(&sweep->leaving, strand_of(sweep, set_of(segment), segment, NONE));
    }
    return first < end;
}

/* Puts the leaving strands in place of the arriving ones, and returns the slot of the highest. */
static uint32_t replace_strands(Sweep *sweep, uint32_t below, uint32_t first_edge)
{
    uint32_t slot = below;

    for (size_t i = 0; i < sweep->slots.count; i++) {
        crossings_withdraw(&sweep->crossings, sweep->slots.items[i]);
        if (i >= sweep->leaving.count) {
            status_remove(&sweep->status, sweep->slots.items[i]);
            sweep->strands.items[sweep->slots.items[i]].reach.to = NONE;
        }
    }
    for (uint32_t i = 0; i < sweep->leaving.count; i++) {
        Strand strand = sweep->leaving.items[i];

        slot = i < sweep->slots.count ? sweep->slots.items[i]
                                      : status_insert_above(&sweep->status, slot);
        vector_push(&sweep->provenance->edges, (EdgeOrigin){strand.segments, strand.edge});
        strand.edge = first_edge + i;
        if (slot == sweep->strands.count)
            vector_push(&sweep->strands, strand);
        sweep->strands.items[slot] = strand;
        sweep->slot_hints.items[strand.reach.to] = slot;
    }
    return slot;
}

/* Queues the crossing of a slot's strand with the one above it, if there is one ahead. */
static void look_ahead(Sweep *sweep, uint32_t slot)
{
    if (slot == NONE)
        return;
    const Strand *strands = sweep->strands.items;
    uint32_t above = status_above(&sweep->status, slot);

    crossings_withdraw(&sweep->crossings, slot);
    if (above == NONE || strands[slot].top < strands[above].bottom)
        return;
    Piece lower = piece_of(sweep, &strands[slot]);
    Piece upper = piece_of(sweep, &strands[above]);

    if (UNLIKELY(!piece_is_straight(sweep->points, lower) ||
                 !piece_is_straight(sweep->points, upper))) {
        const Intersection *next = intersection_cache_next(
            &sweep->intersections, strands[slot].longest, strands[above].longest, &sweep->vertex);

        if (next)
            crossings_add(&sweep->crossings, slot, *next);
    } else if (pieces_will_cross(sweep->points, lower, upper)) {
        Recipe recipe = {.kind = RECIPE_CROSSING, .segments = {lower.support, upper.support}};
        Position crossing = position_of_crossing(sweep->points, &recipe);

        crossings_add(&sweep->crossings, slot, intersection_of(&crossing));
    }
}

static void handle_event(Sweep *sweep, const Event *event)
{
    Arrangement *arrangement = sweep->arrangement;
    uint32_t first_edge = dcel_edge_count(&arrangement->dcel);
    uint32_t below = find_slot_below(sweep, event);

    bool needs_sorting = sweep->pieces->has_arcs;
    Recipe recipe;

    sweep->vertex = event->position;
    /* A crossing's recipe lies in the queue, which is about to change. */
    if (event->point == NONE && event->position.recipe) {
        recipe = *event->position.recipe;
        sweep->vertex.recipe = &recipe;
    }
    collect_arriving(sweep, event, below);
    assert(event->point != NONE || sweep->slots.count >= 2);
    collect_continuing(sweep, event->point);
    if (event->point != NONE) {
        needs_sorting |= add_starting(sweep, event->point);
        vector_push(&sweep->provenance->vertex_of_point, dcel_vertex_count(&arrangement->dcel));
    }
    if (needs_sorting && sweep->leaving.count > 1)
        sort_leaving(sweep);
    dcel_add_vertex(&sweep->builder, &sweep->ending, vector_size(&sweep->leaving),
                    below == NONE ? NONE : sweep->strands.items[below].edge);
    point_table_add(&arrangement->vertices, &event->position);

    uint32_t top = replace_strands(sweep, below, first_edge);

    /* Segments that part at a vertex never meet again, but arcs may. */
    for (uint32_t slot = top; slot != below;
         slot = sweep->pieces->has_arcs ? status_below(&sweep->status, slot) : below)
        look_ahead(sweep, slot);
    look_ahead(sweep, below);
    sweep->vertex.recipe = NULL;
}

static void forecast(const Sweep *sweep)
{
    Indexes active = {0};

    for (size_t slot = 0; slot < sweep->strands.count; slot++) {
        if (sweep->strands.items[slot].reach.to != NONE)
            vector_push(&active, sweep->strands.items[slot].longest);
    }
    forecast_edges(sweep->points, sweep->pieces, &active);
    vector_free(&active);
}

static Span support_by_vertices(const Sweep *sweep, Span support)
{
    const uint32_t *vertex_of = sweep->provenance->vertex_of_point.items;

    return support_has_equation(support) ? support
                                         : (Span){vertex_of[support.from], vertex_of[support.to]};
}

static bool is_constructed(const Position *point)
{
    return point->recipe && point->recipe->kind != RECIPE_RATIONAL;
}

/* Ties crossings and their edges to the input segments, now that every point has its vertex. */
static void record_supports(const Sweep *sweep)
{
    Arrangement *arrangement = sweep->arrangement;

    for (size_t i = 0; i < arrangement->vertices.recipes.count; i++) {
        Recipe *recipe = &arrangement->vertices.recipes.items[i];

        if (recipe->kind == RECIPE_CROSSING) {
            recipe->segments[0] = support_by_vertices(sweep, recipe->segments[0]);
            recipe->segments[1] = support_by_vertices(sweep, recipe->segments[1]);
        }
    }
    for (uint32_t edge = 0; edge < dcel_edge_count(&arrangement->dcel); edge++) {
        Curve ends = curve_in(&arrangement->vertices, arrangement->dcel.edges.items[edge]);

        check_interrupt_at(edge);
        bool has_own_line = !is_constructed(&ends.from) && !is_constructed(&ends.to);

        if (has_own_line && sweep->pieces->supports.count == 0)
            continue;
        Set segments = sweep->provenance->edges.items[edge].segments;
        Piece piece = segments_piece(sweep->pieces, set_extreme(&sweep->sets->nodes, segments, 0));

        if (!has_own_line || support_has_equation(piece.support)) {
            marks_add(&arrangement->supported, edge);
            vector_push(&arrangement->supports, support_by_vertices(sweep, piece.support));
        }
    }
}

/*
 * Reserves the vectors of the result, since growing would copy them. Most layers have few
 * crossings, so this is nearly always enough.
 */
static void reserve_results(const Sweep *sweep, size_t segment_count)
{
    Arrangement *arrangement = sweep->arrangement;
    size_t points = sweep->points->rounded.count;
    size_t vertices = points + points / 16;
    size_t edges = segment_count + segment_count / 8;

    vector_reserve(&arrangement->vertices.rounded, vertices);
    vector_reserve(&arrangement->dcel.vertex_links, vertices);
    vector_reserve(&arrangement->dcel.edges, edges);
    vector_reserve(&arrangement->dcel.half_edges, 2 * edges);
    vector_reserve(&sweep->provenance->vertex_of_point, points);
    vector_reserve(&sweep->provenance->edges, edges);
}

static void sweep_free(Sweep *sweep)
{
    vector_free(&sweep->starting);
    vector_free(&sweep->starting_starts);
    vector_free(&sweep->slot_hints);
    vector_free(&sweep->builder.gaps);
    status_free(&sweep->status);
    vector_free(&sweep->strands);
    crossings_free(&sweep->crossings);
    intersection_cache_free(&sweep->intersections);
    vector_free(&sweep->slots);
    vector_free(&sweep->ending);
    vector_free(&sweep->leaving);
    vector_free(&sweep->sorted);
    vector_free(&sweep->order);
}

/* A crossing lies before the ends of its segments, so none is left after the last point. */
static bool sweep_events(Sweep *sweep, Budget *budget)
{
    uint32_t point_count = vector_size(&sweep->points->rounded);
    size_t next_forecast = FIRST_FORECAST + sweep->pieces->spans.count / 8;
    size_t crossings = 0;

    for (uint32_t point = 0; point < point_count;) {
        Event event = next_event(sweep, point);

        host_check_interrupt();
        if ((point + crossings) % 4096 == 4095)
            host_report_progress("arranging edges", point, point_count);
        handle_event(sweep, &event);
        if (set_store_is_full(sweep->sets))
            return false;
        if (LIKELY(event.point != NONE)) {
            point++;
        } else if ((double)++crossings > budget_crossings_at(budget, point)) {
            return false;
        } else if (crossings == next_forecast) {
            /* Whoever has set a budget has another plan for when it runs out. */
            if (isinf(budget->crossings))
                forecast(sweep);
            next_forecast *= 2;
        }
    }
    assert(sweep->status.root == NONE && crossings_first(&sweep->crossings) == NONE);
    budget->spent = (double)crossings / budget_crossings_at(budget, point_count);
    return true;
}

bool sweep_arrange(Arrangement *arrangement, Provenance *provenance, PointTable *points,
                   const Segments *segments, SetStore *sets, Budget *budget)
{
    Sweep sweep = {.points = points,
                   .pieces = segments,
                   .segments = segments->spans.items,
                   .intersections = {.points = points, .segments = segments},
                   .sets = sets,
                   .crossings.points = points,
                   .arrangement = arrangement,
                   .provenance = provenance,
                   .builder.dcel = &arrangement->dcel};

    status_init(&sweep.status);
    reserve_results(&sweep, segments->spans.count);
    group_by_start(&sweep, vector_size(&segments->spans));
    vector_fill_none(&sweep.slot_hints, points->rounded.count);
    bool is_done = sweep_events(&sweep, budget);

    if (is_done) {
        dcel_finish(&sweep.builder);
        record_supports(&sweep);
    }
    sweep_free(&sweep);
    return is_done;
}

void provenance_free(Provenance *provenance)
{
    vector_free(&provenance->vertex_of_point);
    vector_free(&provenance->edges);
}
