/* The rules of thumb for likely mistakes. */
#include "map/mistakes.h"

#include "geometry/bounds.h"

/* Longitudes from 0 to 360 are in use, and some layers reach a little past the poles. */
static bool is_far_outside(Vec2 at)
{
    return fabs(at.x) > 361 || fabs(at.y) > 91;
}

/*
 * Whether a segment jumps across the antimeridian. A layer that is cut there runs straight across
 * the world along a pole or a parallel, and that is no mistake.
 */
static bool is_jump(Vec2 from, Vec2 to)
{
    bool spans_the_world = fabs(from.x) >= 179.9 && fabs(to.x) >= 179.9;

    /* The first test follows from the next two, but spares nearly every edge their calls. */
    return fabs(from.x - to.x) >= 180 && fmin(from.x, to.x) <= -90 && fmax(from.x, to.x) >= 90 &&
           fmin(fabs(from.y), fabs(to.y)) < 89 && !(spans_the_world && from.y == to.y);
}

static bool may_be_degrees(const Map *map)
{
    if (arrangement_is(&map->subdivision.arrangement, KIND_SEAMED))
        return false;
    if (map->options.srid != 0)
        return map->options.srid == SRID_LONGITUDE_LATITUDE;
    Bounds bounds = bounds_of_points(subdivision_points(&map->subdivision));

    return bounds.least.x >= -180 && bounds.most.x <= 180 && bounds.least.y >= -90 &&
           bounds.most.y <= 90;
}

static void note(Mistake *mistake, uint32_t zone, Vec2 from, Vec2 to)
{
    if (mistake->count++ == 0)
        *mistake = (Mistake){1, zone, from, to};
}

Mistakes mistakes_find(const Map *map, uint32_t zone)
{
    const Shapes *shapes = &map->subdivision.shapes;
    const PointTable *points = subdivision_points(&map->subdivision);
    size_t part_count = may_be_degrees(map) ? shapes->parts.count : 0;
    Mistakes found = {0};

    for (size_t index = 0; index < part_count; index++) {
        Part part = shapes->parts.items[index];

        for (uint32_t i = 0; (zone == NONE || part.owner == zone) && i < part.polyline_count; i++) {
            Polyline polyline = shapes_polyline(shapes, part, i);
            const uint32_t *corners = shapes->corners.items + polyline.first;

            for (uint32_t j = 0; j < polyline.count; j++) {
                uint32_t next = corners[j + 1 < polyline.count ? j + 1 : 0];
                Vec2 from = points->rounded.items[corner_point(corners[j])];
                Vec2 to = points->rounded.items[corner_point(next)];

                check_interrupt_at(polyline.first + j);
                shapes_prefetch(shapes, points, polyline.first + j);
                if (corner_role(corners[j]) != ROLE_CORNER)
                    continue;
                if (is_far_outside(from))
                    note(&found.outlier, part.owner, from, from);
                else if (part.kind == PART_POLYGON && corner_role(next) == ROLE_CORNER &&
                         !is_far_outside(to) && is_jump(from, to))
                    note(&found.jump, part.owner, from, to);
            }
        }
    }
    return found;
}
