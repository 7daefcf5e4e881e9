/* Holding each zone's exported area, bounds and shape against the oracle's. */
#include "property/plane/compare/compare.h"
#include "subdivision/export/zone_shape.h"
#include "support/check.h"
#include "support/exports.h"

typedef struct Listing {
    const Oracle *oracle;
    uint32_t count;
    bool same;
} Listing;

/* The nearest double on one side of a number, or the number itself. */
static double round_toward(Ratio number, int side)
{
    double nearest = ratio_round(number);

    return side * ratio_compare(ratio_of_double(nearest), number) >= 0
               ? nearest
               : nextafter(nearest, side * HUGE_VAL);
}

static void include_segment(Bounds *bounds, OracleSegment segment)
{
    for (int side = -1; side <= 1; side += 2) {
        bounds_include(
            bounds, (Vec2){round_toward(segment.from.x, side), round_toward(segment.from.y, side)});
        bounds_include(bounds,
                       (Vec2){round_toward(segment.to.x, side), round_toward(segment.to.y, side)});
    }
}

static Bounds bounds_of_zone(const Oracle *oracle, size_t zone)
{
    Bounds bounds = EMPTY_BOUNDS;

    for (size_t i = 0; oracle->naming == SCENE_FACES && i < oracle->edges.count; i++) {
        if (oracle->edges.items[i].above == zone + 1 || oracle->edges.items[i].below == zone + 1)
            include_segment(&bounds, oracle->edges.items[i].segment);
    }
    for (size_t i = 0; i < oracle->zones.items[zone].shapes.count; i++) {
        const OracleSegments *segments = &oracle->zones.items[zone].shapes.items[i].segments;

        for (size_t j = 0; j < segments->count; j++)
            include_segment(&bounds, segments->items[j]);
    }
    return bounds;
}

static Point point_at(const Rings *rings, uint32_t index)
{
    Vec2 at = rings->flat.points.items[index];

    return (Point){ratio_of_double(at.x), ratio_of_double(at.y)};
}

/* Each edge of the scene may move by an ulp or two, over the length of the zone. */
static bool encloses_area(const Oracle *oracle, const ZoneShape *shape, Ratio area)
{
    const Rings *rings = &shape->polygons;
    Bounds bounds = shape->bounds;
    Ratio size = ratio_of_double(fmax(fmax(fabs(bounds.least.x), fabs(bounds.most.x)),
                                      fmax(fabs(bounds.least.y), fabs(bounds.most.y))));
    Ratio ulp = ratio_add(ratio_multiply(size, ratio_power_of_two(-52)), ratio_power_of_two(-1074));
    Ratio slack = ratio_multiply(ratio_multiply(ratio_add(size, ulp), ulp),
                                 ratio(16 * (long)oracle->edges.count, 1));
    Ratio twice = ratio_multiply(area, ratio(-2, 1));

    for (size_t r = 0; r < rings->rings.count; r++) {
        Polyline ring = rings->rings.items[r];

        for (uint32_t i = 0; i < ring.count; i++)
            twice = ratio_add(twice, triangle_area(point_of_integers(0, 0),
                                                   point_at(rings, ring.first + i),
                                                   point_at(rings, ring_after(ring, i))));
    }
    return ratio_compare(ratio_abs(twice), slack) <= 0;
}

static void visit(void *context, uint32_t zone, const ZoneShape *shape)
{
    Listing *listing = context;
    const Oracle *oracle = listing->oracle;
    size_t mark = pool_mark();
    Bounds bounds = bounds_of_zone(oracle, zone);
    Ratio area = oracle->zones.items[zone].area;
    double rounded = ratio_round(area);
    const char *fault = rings_fault(&shape->polygons, false);

    listing->same &=
        CHECK(zone == listing->count++ && !shape->was_clipped) &&
        CHECK_THAT(vec2_equal(shape->bounds.least, bounds.least) &&
                       vec2_equal(shape->bounds.most, bounds.most),
                   "zone %u has the wrong bounds", zone) &&
        CHECK_THAT(fabs(fmin(shape->area, DBL_MAX) - rounded) <= 1e-9 * rounded + DBL_MIN,
                   "zone %u has the area %.17g, not %.17g", zone, shape->area, rounded) &&
        CHECK_THAT(!fault, "in zone %u, %s", zone, fault) &&
        CHECK_THAT(encloses_area(oracle, shape, area), "zone %u has the wrong shape", zone);
    pool_release(mark);
}

bool compare_zone_shapes(const Map *map, const Oracle *oracle)
{
    Listing listing = {.oracle = oracle, .same = true};

    zone_shapes_visit(&map->subdivision, visit, &listing);
    return listing.same && CHECK(listing.count == oracle->zones.count);
}
