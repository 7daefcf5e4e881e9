/* The rules of thumb for likely mistakes. */
#include "map/mistakes.h"

#include "geometry/bounds.h"

/*
 * Without an SRID, x from 0 to 360 is as likely to be in some other unit. Only a segment this wide
 * is then taken for a jump.
 */
#define UNMISTAKABLE_JUMP 330

/* Longitudes from 0 to 360 are in use, and some layers reach a little past the poles. */
static bool is_far_outside(Vec2 at)
{
    return fabs(at.x) > 361 || fabs(at.y) > 91;
}

/*
 * Whether a segment jumps between the two ends of the longitudes around `middle`. A layer that is
 * cut there runs straight across the world along a pole or a parallel, and that is no mistake.
 */
static bool is_jump(Vec2 from, Vec2 to, double middle)
{
    double west = fmin(from.x, to.x) - middle;
    double east = fmax(from.x, to.x) - middle;
    bool spans_the_world = west <= -179.9 && east >= 179.9;

    return west <= -90 && east >= 90 && fmin(fabs(from.y), fabs(to.y)) < 89 &&
           !(spans_the_world && from.y == to.y);
}

static bool may_be_degrees(const Map *map)
{
    if (arrangement_is(&map->subdivision.arrangement, KIND_SEAMED))
        return false;
    if (map->options.srid != 0)
        return map->options.srid == SRID_LONGITUDE_LATITUDE;
    Bounds bounds = bounds_of_points(subdivision_points(&map->subdivision));
    double west = bounds.least.x < 0 ? -180 : 0;

    return bounds.least.x >= west && bounds.most.x <= west + 360 && bounds.least.y >= -90 &&
           bounds.most.y <= 90;
}

static void note(Mistake *mistake, uint32_t zone, Vec2 from, Vec2 to)
{
    if (mistake->count++ == 0)
        *mistake = (Mistake){1, zone, from, to};
}

static Vec2 corner_at(const Map *map, uint32_t index)
{
    return subdivision_points(&map->subdivision)
        ->rounded.items[corner_point(map->subdivision.shapes.corners.items[index])];
}

static void note_polyline(Mistake *mistake, const Map *map, Part part, Polyline polyline)
{
    Vec2 start = corner_at(map, polyline.first);

    note(mistake, part.owner, start, start);
}

static void check_wide_segment(Mistakes *found, const Map *map, uint32_t zone, Vec2 from, Vec2 to)
{
    if (is_jump(from, to, 0))
        note(&found->jump_at_180, zone, from, to);
    else if (is_jump(from, to, 180) &&
             (map->options.srid != 0 || fabs(from.x - to.x) >= UNMISTAKABLE_JUMP))
        note(&found->jump_at_360, zone, from, to);
}

static void check_degrees(Mistakes *found, const Map *map, Part part, Polyline polyline)
{
    const Shapes *shapes = &map->subdivision.shapes;
    const PointTable *points = subdivision_points(&map->subdivision);
    const uint32_t *corners = shapes->corners.items + polyline.first;

    for (uint32_t i = 0; i < polyline.count; i++) {
        uint32_t next = corners[i + 1 < polyline.count ? i + 1 : 0];
        Vec2 from = points->rounded.items[corner_point(corners[i])];
        Vec2 to = points->rounded.items[corner_point(next)];

        check_interrupt_at(polyline.first + i);
        shapes_prefetch(shapes, points, polyline.first + i);
        if (corner_role(corners[i]) != ROLE_CORNER)
            continue;
        if (is_far_outside(from))
            note(&found->outlier, part.owner, from, from);
        else if (fabs(from.x - to.x) >= 180 && part.kind == PART_POLYGON &&
                 corner_role(next) == ROLE_CORNER && !is_far_outside(to))
            check_wide_segment(found, map, part.owner, from, to);
    }
}

/* Two inverted rings of one polygon undo each other, and leave it as it is drawn. */
static void check_rings(Mistakes *found, const Map *map, Part polygon)
{
    const Shapes *shapes = &map->subdivision.shapes;
    uint32_t inverted = NONE;

    for (uint32_t i = 0; i < polygon.polyline_count; i++) {
        Polyline ring = shapes_polyline(shapes, polygon, i);
        RingSense sense = map->options.surface.type->ring_sense(shapes, ring);

        check_interrupt_at(polygon.first_polyline + i);
        if (sense == RING_EMPTY)
            note_polyline(&found->empty_ring, map, polygon, ring);
        else if (sense == RING_INVERTED)
            inverted = inverted == NONE ? i : NONE;
    }
    if (inverted != NONE)
        note_polyline(&found->inverted_ring, map, polygon,
                      shapes_polyline(shapes, polygon, inverted));
}

/* A line that only goes to a second corner and straight back would enclose nothing as a ring. */
static bool is_closed_line(const Map *map, Part part)
{
    if (part.kind != PART_LINE)
        return false;
    const Surface *surface = &map->options.surface;
    Polyline line = shapes_polyline(&map->subdivision.shapes, part, 0);
    const uint32_t *corners = map->subdivision.shapes.corners.items + line.first;
    uint32_t last = line.count - 1;

    if (line.count < 3 || (line.count == 3 && corner_role(corners[1]) == ROLE_CORNER))
        return false;
    return corners[0] == corners[last] ||
           (surface->type->canonical &&
            vec2_equal(surface->type->canonical(corner_at(map, line.first)),
                       surface->type->canonical(corner_at(map, line.first + last))));
}

/* A closed line among other shapes is taken to be meant, as a roundabout among streets is. */
static bool has_only_closed_lines(const Map *map)
{
    const Parts *parts = &map->subdivision.shapes.parts;

    for (size_t i = 0; i < parts->count; i++) {
        check_interrupt_at(i);
        if (!is_closed_line(map, parts->items[i]))
            return false;
    }
    return true;
}

Mistakes mistakes_find(const Map *map, uint32_t zone)
{
    const Shapes *shapes = &map->subdivision.shapes;
    bool is_in_degrees = may_be_degrees(map);
    bool lacks_areas = map->subdivision.zones.naming != NAMING_FACES && has_only_closed_lines(map);
    bool rings_may_mislead =
        map->options.surface.type->ring_sense && map->subdivision.zones.naming != NAMING_FACES;
    Mistakes found = {0};

    if (!is_in_degrees && !lacks_areas && !rings_may_mislead)
        return found;
    for (size_t index = 0; index < shapes->parts.count; index++) {
        Part part = shapes->parts.items[index];

        if (zone != NONE && part.owner != zone)
            continue;
        for (uint32_t i = 0; is_in_degrees && i < part.polyline_count; i++)
            check_degrees(&found, map, part, shapes_polyline(shapes, part, i));
        if (rings_may_mislead && part.kind == PART_POLYGON)
            check_rings(&found, map, part);
        if (lacks_areas)
            note_polyline(&found.closed_line, map, part, shapes_polyline(shapes, part, 0));
    }
    return found;
}
