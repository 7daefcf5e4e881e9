/*
 * The answer changes where the winner ends, and where a zone begins that beats it. So the margin is
 * the distance to the nearest border of any of those.
 */
#include "proximity/margin.h"

#include "proximity/approach.h"

typedef struct MarginSearch {
    BorderSearch search;
    const Zoning *zoning;
    Observer observer;
    Approach best;
    bool has_best;
} MarginSearch;

static void bound_boxes(Descent *descent, const Bounds *boxes, size_t count, double *least)
{
    const Observer *observer = &((MarginSearch *)descent)->observer;

    observer->metric->remoteness_of_boxes(observer->viewpoint, boxes, count, least);
}

/*
 * Only within its region does a tile know that the winner ends at its edge. The true nearest point
 * is found in the tile that has it.
 */
static bool is_in_region(const MarginSearch *own, Approach *approach)
{
    const TiledMap *tiled = own->zoning->tiled;
    const Bounds *region = own->search.region;

    if (!approach->measured && tile_has_point(tiled, region, approach->from) &&
        tile_has_point(tiled, region, approach->to))
        return true;
    const Measured *measured = approach_measure(&own->observer, approach);
    Bounds widened = bounds_widened(*region, measured->measure.error);

    return tile_has_point(tiled, region, measured->closest) ||
           (!measure_is_exact(&measured->measure) && bounds_hold(&widened, measured->closest));
}

static void visit(BorderSearch *search, Element element, const Indexes *zones)
{
    MarginSearch *own = (MarginSearch *)search;
    const Observer *observer = &own->observer;
    const Arrangement *arrangement = &search->subdivision->arrangement;
    Glance glance = element_glance(observer->metric, observer->viewpoint, arrangement, element);

    if (glance.remoteness.least > search->descent.bound)
        return;
    Approach approach = approach_make(observer, arrangement, element, glance);

    if ((own->has_best && approach_compare(observer, &approach, &own->best) >= 0) ||
        (search->region && zones->count == 1 && zones->items[0] == search->own_zone &&
         !is_in_region(own, &approach)))
        return;
    own->best = approach;
    own->has_best = true;
    search->descent.bound = fmin(search->descent.bound, approach.remoteness.most);
}

double zoning_margin(const Zoning *zoning, const Position *point)
{
    ZoneName winner;
    Arena arena;

    arena_init(&arena);
    MarginSearch own = {
        .search = {.descent = {.bound_boxes = bound_boxes, .bound = HUGE_VAL}, .visit = visit},
        .zoning = zoning,
        .observer = observer_make(zoning->surface, point, &arena)};

    if (zoning_locate(zoning, point, &winner)) {
        winner = zone_name_copy(&arena, winner);
        own.search.winner = &winner;
        own.search.inside = point;
    }
    zoning_search(zoning, &own.search);
    double margin = own.search.descent.bound < 0 ? 0
                    : own.has_best ? approach_report(&own.observer, &own.best).distance
                                   : HUGE_VAL;

    arena_release(&arena);
    return margin;
}
