/*
 * A polygon holds a point if an odd number of its edges pass under it. Rounding keeps the order of
 * coordinates, so an edge whose rounded ends lie wholly to one side needs no predicate.
 */
#include "tiles/scan.h"

#include "geometry/kernel.h"
#include "map/map.h"

/* Returns whether a point lies on an edge. If not, flips `is_odd` if the edge passes under it. */
NEVER_INLINE bool is_on_or_flips(Entry entry, Span edge, const Position *point, bool *is_odd)
{
    const Vec2 *corners = entry_corners(entry);

    if (corners[edge.from].y > point->at.y && corners[edge.to].y > point->at.y)
        return false;
    Position from = entry_corner(entry, edge.from);
    Position to = entry_corner(entry, edge.to);
    int start = position_compare_x(&from, point);
    int end = position_compare_x(&to, point);

    if (start * end > 0)
        return false;
    int side = start == end ? 0 : orientation(&from, &to, point);

    if (side == 0)
        return position_compare_y(&from, point) * position_compare_y(&to, point) <= 0;
    *is_odd ^= (start > 0) != (end > 0) && (side > 0) == (end > 0);
    return false;
}

/* Arcs have their predicates only within an arrangement, so the part gets a map of its own. */
static bool arcs_cover(Entry entry, const Position *point)
{
    Options options = options_default();
    Layer layer = {.naming = NAMING_IDS};
    Bag bag = {0};
    Map map;

    entry_to_bag(entry, &bag);
    shapes_copy_part(&bag.parts.shapes, &bag.points, bag.parts.shapes.parts.items[0], &layer);
    layer_end_row(&layer, 0, (Label){0});
    options.method = &NAIVE_METHOD;
    map_build(&map, &layer, options);
    bool covers = map_locate(&map, point) != NONE;

    map_free(&map);
    layer_free(&layer);
    bag_free(&bag);
    return covers;
}

bool entry_covers(Entry entry, const Position *point)
{
    const Vec2 *corners = entry_corners(entry);
    bool is_polygon = entry.head->kind == PART_POLYGON;
    double x = point->at.x;
    bool is_odd = false;

    if (UNLIKELY(entry.head->flags & PART_IS_ENVELOPE))
        return false;
    if (UNLIKELY(entry_has_roles(entry.head)))
        return arcs_cover(entry, point);
    for (uint32_t i = 0, first = 0, end; i < entry.head->polyline_count; i++, first = end) {
        end = entry_polyline_end(entry, i);
        for (uint32_t from = is_polygon ? end - 1 : first, to = first; to < end; from = to++) {
            if (UNLIKELY(MINIMUM(corners[from].x, corners[to].x) <= x &&
                         MAXIMUM(corners[from].x, corners[to].x) >= x) &&
                is_on_or_flips(entry, (Span){from, to}, point, &is_odd))
                return true;
        }
    }
    return is_polygon && is_odd;
}
