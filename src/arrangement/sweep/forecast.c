/*
 * A sequential test of a mean, by betting (Waudby-Smith and Ramdas, 2024).
 *
 * A round draws one active segment and one of all, counts their edges, and scales those counts up
 * to an estimate of the total. Nothing is counted twice, so in a map within the limit the estimate
 * is expected to be at most the limit. The round stakes part of its wealth on estimate / limit,
 * which is then no better than a fair bet. By Ville's inequality, wealth that starts at 1 ever
 * reaches 2^68 with a chance of at most 2^-68.
 */
#include "arrangement/sweep/forecast.h"

#include "base/limits.h"
#include "base/random.h"
#include "geometry/crossing.h"
#include "geometry/intersection.h"

#define STAKE 0.75
#define WEALTH_TO_REFUSE 0x1p68

/*
 * A forecast gives up when its wealth falls below a bar, which rises with each round. So it ends
 * within 600 rounds, and notices a map that is a sixth or more past the limit.
 */
#define FIRST_BAR 0x1p-10
#define BAR_GROWTH 1.1

/*
 * A segment's cuts are counted until they alone would put the map at this many times the limit. A
 * round skips its second segment if the first gives enough. Both only lower the estimate.
 */
#define EXCESS_MAX 4
#define EXCESS_ENOUGH 1.5

/* The segments are scanned in blocks of this many. */
#define BLOCK 64

typedef struct Forecast {
    PointTable *points;
    const Segments *segments;
    Indexes block_starts; /* the least point at which a segment of each block starts */
    VECTOR(Intersection) cuts;
    SortItems order;
} Forecast;

static int compare_cuts(const void *context, uint32_t first, uint32_t second)
{
    const Forecast *forecast = context;
    Position a = intersection_position(forecast->points, &forecast->cuts.items[first]);
    Position b = intersection_position(forecast->points, &forecast->cuts.items[second]);

    host_check_interrupt();
    return position_compare(&a, &b);
}

/* Counts the distinct points among the cuts, since many segments may cross in one point. */
static size_t count_distinct(Forecast *forecast)
{
    SortItems *order = &forecast->order;
    size_t distinct = 0;

    order->count = 0;
    for (uint32_t i = 0; i < forecast->cuts.count; i++)
        vector_push(order, (SortItem){sort_key_of_double(forecast->cuts.items[i].at.x + 0.0), i});
    sort_items(order, compare_cuts, forecast);
    for (size_t i = 0; i < order->count; i++)
        distinct +=
            i == 0 || compare_cuts(forecast, order->items[i - 1].index, order->items[i].index) != 0;
    return distinct;
}

static Bounds piece_bounds(const PointTable *points, Piece piece)
{
    Curve curve = curve_of_piece(points, piece);

    return curve_bounds(&curve);
}

/* Whether two pieces, each of which starts before the other ends, run along each other. */
static bool pieces_overlap(const PointTable *points, Piece a, Piece b)
{
    if (a.ends.from > b.ends.from)
        return pieces_overlap(points, b, a);
    Curve earlier = curve_of_piece(points, a);
    Curve later = curve_of_piece(points, b);
    Position start = position_in(points, b.ends.from);

    return (a.ends.from == b.ends.from || curve_side(&earlier, &start) == 0) &&
           curves_compare_after(&earlier, &later, &start) == 0;
}

static void add_cuts(Forecast *forecast, Piece a, Piece b)
{
    if (!piece_is_straight(forecast->points, a) || !piece_is_straight(forecast->points, b)) {
        vector_reserve(&forecast->cuts, INTERSECTIONS_MAX);
        forecast->cuts.count += (size_t)pieces_intersect(
            forecast->points, a, b, forecast->cuts.items + forecast->cuts.count);
    } else if (pieces_cross(forecast->points, a, b)) {
        Recipe recipe = {.kind = RECIPE_CROSSING, .segments = {a.support, b.support}};
        Position crossing = position_of_crossing(forecast->points, &recipe);

        vector_push(&forecast->cuts, intersection_of(&crossing));
    }
}

/* Finds cuts of a segment, up to about `wanted`. Returns false if an earlier one overlaps it. */
static bool find_cuts(Forecast *forecast, uint32_t segment, size_t wanted)
{
    const Spans *spans = &forecast->segments->spans;
    Piece own = segments_piece(forecast->segments, segment);
    Bounds own_bounds = piece_bounds(forecast->points, own);

    forecast->cuts.count = 0;
    for (uint32_t first = 0; first < spans->count; first += BLOCK) {
        uint32_t end = MINIMUM(first + BLOCK, vector_size(spans));

        if (forecast->block_starts.items[first / BLOCK] >= own.ends.to ||
            spans->items[end - 1].to <= own.ends.from)
            continue;
        host_check_interrupt();
        for (uint32_t i = first; i < end; i++) {
            Piece other = segments_piece(forecast->segments, i);

            if (i == segment || other.ends.from >= own.ends.to || other.ends.to <= own.ends.from)
                continue;
            Bounds bounds = piece_bounds(forecast->points, other);

            if (!bounds_meet(&own_bounds, &bounds))
                continue;
            if (i < segment && pieces_overlap(forecast->points, own, other))
                return false;
            if (forecast->cuts.count < wanted)
                add_cuts(forecast, own, other);
        }
    }
    return true;
}

/* The edges of `count` segments, if each had as many as this one, or else fewer. */
static double estimate_edges(Forecast *forecast, uint32_t segment, size_t count)
{
    size_t equations = forecast->points->equations.count;
    size_t edges = find_cuts(forecast, segment, EXCESS_MAX * (size_t)LIMIT_EDGES / count)
                       ? count_distinct(forecast) + 1
                       : 0;

    forecast->points->equations.count = equations;
    return (double)edges * (double)count;
}

void forecast_edges(PointTable *points, const Segments *segments, const Indexes *active)
{
    uint32_t count = vector_size(&segments->spans);
    Forecast forecast = {.points = points, .segments = segments};
    Random random = {active->count};
    Bytes is_active = {0};

    vector_fill_zero(&is_active, count);
    for (size_t i = 0; i < active->count; i++)
        is_active.items[active->items[i]] = true;
    vector_fill_none(&forecast.block_starts, count / BLOCK + 1);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t *start = &forecast.block_starts.items[i / BLOCK];

        *start = MINIMUM(*start, segments->spans.items[i].from);
    }
    for (double wealth = 1, bar = FIRST_BAR; active->count > 0 && wealth > bar;) {
        uint32_t of_active = active->items[random_below(&random, vector_size(active))];
        uint32_t of_all = random_below(&random, count);
        double estimate = is_active.items[of_all] ? 0 : estimate_edges(&forecast, of_all, count);

        if (estimate < EXCESS_ENOUGH * LIMIT_EDGES)
            estimate += estimate_edges(&forecast, of_active, active->count);
        wealth *= 1 - STAKE + STAKE * estimate / LIMIT_EDGES;
        if (wealth >= WEALTH_TO_REFUSE)
            fail_limit(LIMIT_EDGES, "edges");
        bar *= BAR_GROWTH;
    }
    vector_free(&is_active);
    vector_free(&forecast.block_starts);
    vector_free(&forecast.cuts);
    vector_free(&forecast.order);
}
