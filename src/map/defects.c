/* The zones and the location of an overlap or a gap. */
#include "map/defects.h"

#include "base/sort.h"
#include "geometry/bounds.h"

static void list_neighbours(const Subdivision *subdivision, uint32_t face, Indexes *zones)
{
    const Covers *covers = &subdivision->covers;
    Indexes half_edges = {0};
    SortItems order = {0};
    Set previous = EMPTY_SET;

    dcel_list_boundary(&subdivision->arrangement.dcel, face, &half_edges);
    for (size_t i = 0; i < half_edges.count; i++) {
        Set along = covers_get(covers, edge_cell(half_edges.items[i] / 2));

        check_interrupt_at(i);
        if (along != previous)
            set_list(&covers->nodes, along, zones);
        previous = along;
    }
    for (size_t i = 0; i < zones->count; i++)
        vector_push(&order, (SortItem){zones->items[i], 0});
    sort_items(&order, NULL, NULL);
    zones->count = 0;
    for (size_t i = 0; i < order.count; i++) {
        if (i == 0 || order.items[i].key != order.items[i - 1].key)
            vector_push(zones, (uint32_t)order.items[i].key);
    }
    vector_free(&order);
    vector_free(&half_edges);
}

void defect_zones(const Subdivision *subdivision, uint32_t face, Indexes *zones)
{
    Set own = covers_get(&subdivision->covers, face_cell(face));

    if (own == EMPTY_SET)
        list_neighbours(subdivision, face, zones);
    else
        set_list(&subdivision->covers.nodes, own, zones);
}

/* Swaps x and y if `turn` is set, so that one routine can scan along either axis. */
static Vec2 turned(Vec2 at, bool turn)
{
    return turn ? (Vec2){at.y, at.x} : at;
}

static double between(double from, double to, double share)
{
    return from * (1 - share) + to * share;
}

/* The middle of the longest stretch of the line at height y that lies within the rings. */
static Vec2 middle_of_scan(const Rings *rings, double y, bool turn)
{
    VECTOR(double) hits = {0};
    SortItems order = {0};
    Vec2 best = turned(rings->flat.points.items[0], turn);
    double longest = 0;

    for (size_t index = 0; index < rings->rings.count; index++) {
        Polyline ring = rings->rings.items[index];

        for (uint32_t i = 0; i < ring.count; i++) {
            Vec2 a = turned(rings->flat.points.items[ring.first + i], turn);
            Vec2 b = turned(rings->flat.points.items[ring.first + (i + 1) % ring.count], turn);

            if ((a.y <= y) != (b.y <= y)) {
                double x = between(a.x, b.x, (y / 2 - a.y / 2) / (b.y / 2 - a.y / 2));

                vector_push(&order, (SortItem){sort_key_of_double(x), vector_size(&hits)});
                vector_push(&hits, x);
            }
        }
    }
    sort_items(&order, NULL, NULL);
    for (size_t i = 1; i < hits.count; i += 2) {
        double from = hits.items[order.items[i - 1].index];
        double to = hits.items[order.items[i].index];

        if (to - from > longest) {
            longest = to - from;
            best = (Vec2){between(from, to, 0.5), y};
        }
    }
    vector_free(&hits);
    vector_free(&order);
    return turned(best, turn);
}

Vec2 point_inside_face(const Map *map, const CellView *view, uint32_t face, Rings *rings)
{
    static const double shares[] = {0.5, 0.382, 0.618, 0.146, 0.854};
    const Arrangement *arrangement = &map->subdivision.arrangement;
    Bounds bounds = EMPTY_BOUNDS;

    face = cell_view_is_glued(view) ? view->first_pieces.items[face] : face;
    rings_of_face(rings, arrangement, face);

    for (size_t i = 0; i < rings->flat.points.count; i++)
        bounds_include(&bounds, rings->flat.points.items[i]);
    for (size_t i = 0; i < 2 * COUNT_OF(shares); i++) {
        bool turn = i % 2;
        double y =
            between(turned(bounds.least, turn).y, turned(bounds.most, turn).y, shares[i / 2]);
        Vec2 at = middle_of_scan(rings, y, turn);
        Position guess = position_of_doubles(at);

        if (isfinite(at.x) && isfinite(at.y) && map_place(map, &guess)) {
            Cell cell = map_locate_cell(map, &guess);

            if (cell.kind == CELL_FACE && cell.index == face)
                return at;
        }
    }
    return rings->flat.points.items[0];
}
