/*
 * The search for a point inside a face. Each guess is put to the map's index, so an answer is
 * certain. A face of a surface with a seam is searched by its pieces in the chart, largest first.
 *
 * The first guesses come from a few lines across the flattened face, and lie well inside it. They
 * miss a thin crescent, and a body with a long hair. So the search goes on through every slab
 * between the face's vertices, on its exact curves, and tries each stretch of the face there.
 */
#include "map/inner_point.h"

#include "base/sort.h"
#include "subdivision/export/height.h"

typedef struct Search {
    const Map *map;
    const Arrangement *chart;
    uint32_t piece; /* the face of the chart that is being searched */
    Bounds box;     /* the finite part of the chart that the slabs cover */
    Vec2 found;
} Search;

/* Whether a guess in the user's coordinates is in the face. If so, it is the search's answer. */
static bool try_guess(Search *search, Vec2 at)
{
    Position guess = position_of_doubles(at);

    if (!is_finite_point(at) || !map_place(search->map, &guess))
        return false;
    Cell cell = arrangement_visible_cell(search->chart, map_locate_cell(search->map, &guess));

    if (cell.kind != CELL_FACE ||
        cell.index != arrangement_visible_cell(search->chart, face_cell(search->piece)).index)
        return false;
    search->found = at;
    return true;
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

            check_interrupt_at(ring.first + i);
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

static bool search_across(Search *search, const Rings *rings)
{
    static const double shares[] = {0.5, 0.382, 0.618, 0.146, 0.854};
    Bounds bounds = EMPTY_BOUNDS;

    for (size_t i = 0; i < rings->flat.points.count; i++)
        bounds_include(&bounds, rings->flat.points.items[i]);
    for (size_t i = 0; i < 2 * COUNT_OF(shares); i++) {
        bool turn = i % 2;
        double y =
            between(turned(bounds.least, turn).y, turned(bounds.most, turn).y, shares[i / 2]);

        if (try_guess(search, middle_of_scan(rings, y, turn)))
            return true;
    }
    return false;
}

static Vec2 clamped_vertex(const Search *search, uint32_t vertex)
{
    return bounds_clamp(search->box, search->chart->vertices.rounded.items[vertex]);
}

/* The point of an edge at an x, in the user's coordinates. A fictitious edge is level there. */
static Vec2 point_over(const Search *search, uint32_t edge, double x)
{
    const Arrangement *chart = search->chart;
    Curve curve = arrangement_curve(chart, edge);
    double y =
        arrangement_shows(chart, edge_cell(edge)) ? curve_height(&curve, x) : curve.from.at.y;

    return surface_from_chart(&chart->surface, bounds_clamp(search->box, (Vec2){x, y}));
}

/* Tries the middle of each stretch of the face at an x, which the half-edges all span. */
static bool search_slab(Search *search, const Indexes *half_edges, double x)
{
    Vec2s hits = {0};
    SortItems order = {0};
    bool is_found = false;

    for (uint32_t i = 0; i < half_edges->count; i++) {
        host_check_interrupt();
        vector_push(&hits, point_over(search, half_edges->items[i] / 2, x));
        vector_push(&order, (SortItem){sort_key_of_double(hits.items[i].y), i});
    }
    sort_items(&order, NULL, NULL);
    for (size_t i = 1; i < hits.count && !is_found; i += 2) {
        Vec2 low = hits.items[order.items[i - 1].index];
        Vec2 high = hits.items[order.items[i].index];

        host_check_interrupt();
        is_found = try_guess(search, (Vec2){low.x, between(low.y, high.y, 0.5)});
    }
    vector_free(&hits);
    vector_free(&order);
    return is_found;
}

/*
 * Drops the half-edges that do not reach beyond an x, and returns where the next of the
 * rest ends.
 */
static double drop_ended(const Search *search, Indexes *half_edges, double x)
{
    double next = HUGE_VAL;
    size_t kept = 0;

    for (size_t i = 0; i < half_edges->count; i++) {
        double end =
            clamped_vertex(search, search->chart->dcel.edges.items[half_edges->items[i] / 2].to).x;

        if (end > x) {
            half_edges->items[kept++] = half_edges->items[i];
            next = fmin(next, end);
        }
    }
    half_edges->count = kept;
    return next;
}

static double start_of(const Search *search, uint32_t half_edge)
{
    return clamped_vertex(search, search->chart->dcel.edges.items[half_edge / 2].from).x;
}

/* Edges are numbered by their first vertex, so sorted half-edges come as the slabs need them. */
static bool search_slabs(Search *search, const Indexes *boundary, Bounds box)
{
    SortItems order = {0};
    Indexes active = {0};
    bool is_found = false;
    size_t next = 0;

    search->box = box;
    for (size_t i = 0; i < boundary->count; i++)
        vector_push(&order, (SortItem){boundary->items[i], boundary->items[i]});
    sort_items(&order, NULL, NULL);
    for (double left = -HUGE_VAL; left < HUGE_VAL && !is_found;) {
        host_check_interrupt();
        for (; next < order.count && start_of(search, order.items[next].index) <= left; next++)
            vector_push(&active, order.items[next].index);
        double right = drop_ended(search, &active, left);

        if (next < order.count)
            right = fmin(right, start_of(search, order.items[next].index));
        double x = between(left, right, 0.5);

        is_found = left < x && x < right && search_slab(search, &active, x);
        left = right;
    }
    vector_free(&order);
    vector_free(&active);
    return is_found;
}

/* A wedge may be too thin within the clip box, which can be small beside its own coordinates. */
static bool search_piece(Search *search, Rings *rings)
{
    rings_of_face(rings, search->chart, search->piece);
    if (search_across(search, rings))
        return true;
    const Bounds *clip = arrangement_clip(search->chart);

    if (!clip)
        return search_slabs(search, &rings->boundary, FINITE_BOUNDS);
    return search_slabs(search, &rings->boundary, *clip) ||
           search_slabs(search, &rings->boundary,
                        bounds_widened(*clip, 16 * bounds_magnitude(*clip)));
}

/* Lists the faces of the chart that make a face of the view, the largest first. */
static void list_pieces(const CellView *view, uint32_t face, SortItems *pieces)
{
    if (!cell_view_is_glued(view)) {
        vector_push(pieces, (SortItem){0, face});
        return;
    }
    for (uint32_t piece = view->pieces.first.items[face]; piece != NONE;
         piece = view->pieces.next.items[piece]) {
        double area = face_area(&view->source->arrangement, piece);

        vector_push(pieces, (SortItem){sort_key_of_double(-area), piece});
    }
    sort_items(pieces, NULL, NULL);
}

/* The first vertex on a face's boundary, which must have an edge, moved into any clip box. */
static Vec2 first_corner(const Arrangement *arrangement, uint32_t face)
{
    const Dcel *dcel = &arrangement->dcel;
    const Bounds *clip = arrangement_clip(arrangement);
    uint32_t half_edge = dcel->boundaries.items[dcel->boundary_starts.items[face]];

    return bounds_clamp(clip ? *clip : FINITE_BOUNDS,
                        arrangement->vertices.rounded.items[dcel_origin(dcel, half_edge)]);
}

Vec2 point_inside_face(const Map *map, const CellView *view, uint32_t face, Rings *rings)
{
    Search search = {.map = map, .chart = &map->subdivision.arrangement};
    SortItems pieces = {0};
    bool is_found = false;

    list_pieces(view, face, &pieces);
    for (size_t i = 0; i < pieces.count && !is_found; i++) {
        search.piece = pieces.items[i].index;
        is_found = search_piece(&search, rings);
    }
    vector_free(&pieces);
    return is_found ? search.found : first_corner(&view->cells->arrangement, face);
}
