#include "tag/finder.h"

#include <stdlib.h>

#include "proximity/nearby.h"
#include "tag/outlines.h"

#define TURN 360.0
#define POINTS_AT_ONCE 1024

/*
 * The zones' own map measures if it has the units that are asked for. A grid such as UTM has metres
 * that are as true as a sphere's, but Mercator's are not.
 */
Finder finder_make(ZoneLayer *zones, OGRSpatialReferenceH of_points, const Settings *settings)
{
    Finder own = {zones, of_points, passage_make(of_points, zones->system),
                  settings->nearest ? strtod(settings->nearest, NULL) : 0,
                  .is_on_cylinder =
                      zones->is_in_degrees && setting_is(settings->surface, "cylinder")};
    bool has_degrees = system_has_degrees(of_points);

    if (zones->is_in_degrees && setting_is(settings->surface, "sphere"))
        own.reach *= has_degrees ? 1 : OSRGetLinearUnits(of_points, NULL);
    else if (own.reach > 0 && has_degrees && system_is_true_to_scale(zones->system, zones->bounds))
        own.reach /= OSRGetLinearUnits(zones->system, NULL);
    else
        own.measures_outlines = has_degrees || own.passage.there;
    if (!own.measures_outlines)
        layer_free(&zones->edges);
    return own;
}

/* The points may have longitudes from 0 to 360 and the zones not, or the reverse. */
static void try_a_turn_away(Zoning *zoning, const Vec2 *points, size_t count, bool *is_covered,
                            int64_t *ids)
{
    for (size_t i = 0; i < count; i++) {
        Vec2 at = points[i];

        if (!is_covered[i] && (at.x <= 0 || at.x >= TURN / 2))
            zoning_locate_many(zoning, &(Vec2){at.x <= 0 ? at.x + TURN : at.x - TURN, at.y}, 1,
                               &is_covered[i], &ids[i]);
    }
}

static bool find_nearest(Finder *finder, Vec2 given, Vec2 carried, int64_t *id)
{
    if (finder->zones->edges.parts.count > 0)
        finder->outlines =
            outlines_build(finder->zones, finder->of_points, finder->reach, finder->is_on_cylinder);
    ZoneMap *map = finder->measures_outlines ? finder->outlines : finder->zones->map;
    Position point = position_of_doubles(finder->measures_outlines ? given : carried);
    Words digits = {0};
    bool is_found = map && is_finite_point(point.at) &&
                    surface_place_in(&map->map.options.surface, &point, &digits);

    if (is_found) {
        Winner touched = zoning_locate(&map->view.zoning, &point);

        *id = touched.id;
        is_found =
            touched.zone != NONE || zoning_nearest(&map->view.zoning, &point, finder->reach, id);
    }
    vector_free(&digits);
    return is_found;
}

static void find_some(Finder *finder, const Vec2 *points, size_t count, int64_t *ids,
                      FindCounts *counts)
{
    Zoning *zoning = &finder->zones->map->view.zoning;
    Vec2 carried[POINTS_AT_ONCE];
    bool is_covered[POINTS_AT_ONCE];

    memcpy(carried, points, count * sizeof(Vec2));
    passage_carry(&finder->passage, carried, count);
    zoning_locate_many(zoning, carried, count, is_covered, ids);
    if (finder->zones->is_in_degrees)
        try_a_turn_away(zoning, carried, count, is_covered, ids);
    for (size_t i = 0; i < count; i++) {
        bool is_near = !is_covered[i] && finder->reach > 0 && is_finite_point(points[i]) &&
                       find_nearest(finder, points[i], carried[i], &ids[i]);

        ids[i] = is_covered[i] || is_near ? ids[i] : NO_ZONE;
        counts->found += ids[i] != NO_ZONE;
        counts->near += is_near;
        counts->in_bounds += bounds_hold(&finder->zones->bounds, carried[i]);
    }
}

void finder_find(Finder *finder, const Vec2 *points, size_t count, int64_t *ids, FindCounts *counts)
{
    for (size_t first = 0; first < count; first += POINTS_AT_ONCE)
        find_some(finder, points + first, MINIMUM(count - first, POINTS_AT_ONCE), ids + first,
                  counts);
}
