/*
 * The answer changes where the winner ends, and where a zone begins that beats it. So the margin is
 * the distance to the nearest border of any of those.
 */
#include "proximity/margin.h"

#include "proximity/lookout.h"

typedef struct MarginSearch {
    Lookout lookout;
    Approach best;
    bool has_best;
} MarginSearch;

/*
 * Only within its region does a tile know that the winner ends at its edge. The true nearest point
 * is found in the tile that has it.
 */
static bool is_in_region(const Lookout *lookout, Approach *approach)
{
    const TiledMap *tiled = lookout->zoning->tiled;
    const Bounds *region = lookout->search.region;

    if (!approach->measured && tile_has_point(tiled, region, approach->from) &&
        tile_has_point(tiled, region, approach->to))
        return true;
    const Measured *measured = approach_measure(approach);
    Bounds widened = bounds_widened(*region, measured->measure.error);

    return tile_has_point(tiled, region, measured->closest) ||
           (!measure_is_exact(&measured->measure) && bounds_hold(&widened, measured->closest));
}

static void visit(BorderSearch *search, Element element, const Indexes *zones)
{
    MarginSearch *own = (MarginSearch *)search;
    Glance glance = lookout_glance(&own->lookout, element);

    if (glance.remoteness.least > search->descent.bound)
        return;
    Approach approach = lookout_approach(&own->lookout, element, glance);

    if ((own->has_best && approach_compare(&approach, &own->best) >= 0) ||
        (search->region && zones->count == 1 && zones->items[0] == search->own_zone &&
         !is_in_region(&own->lookout, &approach)))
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
        .lookout = {{.descent.bound = HUGE_VAL, .visit = visit}, zoning, &arena, NULL}};
    BorderSearch *search = &own.lookout.search;

    if (zoning_locate(zoning, point, &winner)) {
        winner = zone_name_copy(&arena, winner);
        search->winner = &winner;
        search->inside = point;
    }
    lookout_search(&own.lookout, point);
    double margin = search->descent.bound < 0 ? 0
                    : own.has_best            ? approach_report(&own.best).distance
                                              : HUGE_VAL;

    arena_release(&arena);
    return margin;
}
