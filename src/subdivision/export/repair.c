/*
 * The repair of rings, in rounds. A round arranges the rings, keeps the faces of positive winding
 * number, and takes the boundary of their union. That is valid as it stands, but any crossings on
 * it must be rounded, which may tangle it again. So rounds go on until one rounds nothing.
 *
 * Two rounds are nearly always enough. Later ones first move all points to a grid that is twice as
 * coarse each time, on which points that are close become one. The whole shape is one point after
 * at most DBL_MANT_DIG of those, so the rounds end.
 */
#include "subdivision/export/repair.h"

#include "base/union_find.h"
#include "subdivision/export/ring_arrangement.h"
#include "subdivision/export/slivers.h"

#define ROUNDS_WITHOUT_GRID 8

#define UNREACHED INT32_MIN

typedef struct Round {
    RingArrangement arranged;
    VECTOR(int32_t) windings; /* the winding number of each face */
    Indexes pieces; /* a union-find over the faces; kept ones that share an edge are one */
} Round;

/* Counts the windings from the last face, to which it gives 0. */
static void count_windings(Round *round)
{
    const RingArrangement *arranged = &round->arranged;
    const Dcel *dcel = arranged->dcel;
    uint32_t last = dcel_face_count(dcel) - 1;
    VECTOR(int32_t) uses = {0}; /* how often the rings run along each half-edge */
    Indexes exits = {0};

    vector_fill_zero(&uses, dcel->half_edges.count);
    for (size_t i = 0; i < arranged->steps.count; i++)
        uses.items[arranged->steps.items[i]]++;
    for (uint32_t face = 0; face <= last; face++)
        vector_push(&round->windings, face == last ? 0 : UNREACHED);
    int32_t *windings = round->windings.items;

    dcel_list_boundary(dcel, last, &exits);
    while (exits.count > 0) {
        uint32_t out = exits.items[--exits.count];
        uint32_t beyond = dcel->half_edges.items[out ^ 1].face;

        if (windings[beyond] == UNREACHED) {
            host_check_interrupt();
            windings[beyond] =
                windings[dcel->half_edges.items[out].face] - uses.items[out] + uses.items[out ^ 1];
            dcel_list_boundary(dcel, beyond, &exits);
        }
    }
    vector_free(&uses);
    vector_free(&exits);
}

/*
 * The count of windings that the outside of the rings has. A surface with a seam has no outer face.
 * There it is the greatest count such that the faces with at least as many are large enough.
 */
static int32_t winding_of_outside(const Round *round)
{
    const CellView *view = &round->arranged.view;
    const int32_t *windings = round->windings.items;

    if (!cell_view_is_glued(view))
        return windings[OUTER_FACE];
    double missing = ring_arrangement_outside_area(&round->arranged);
    SortItems order = {0};
    int32_t winding = 0;

    for (uint32_t face = 1; face < round->windings.count; face++)
        vector_push(&order, (SortItem){sort_key_of_integer(-windings[face]), face});
    sort_items(&order, NULL, NULL);
    for (size_t i = 0; i < order.count && missing > 0; i++) {
        missing -= view->areas.items[order.items[i].index];
        winding = windings[order.items[i].index];
    }
    vector_free(&order);
    return winding;
}

static uint32_t face_left_of(const Round *round, uint32_t half_edge)
{
    return round->arranged.dcel->half_edges.items[half_edge].face;
}

static bool is_kept_on_left(const Round *round, uint32_t half_edge)
{
    return round->windings.items[face_left_of(round, half_edge)] > 0;
}

static void find_pieces(Round *round)
{
    const Dcel *dcel = round->arranged.dcel;

    count_windings(round);
    int32_t outside = winding_of_outside(round);

    for (size_t face = 0; face < round->windings.count; face++) {
        if (round->windings.items[face] != UNREACHED)
            round->windings.items[face] -= outside;
    }
    union_find_init(&round->pieces, dcel_face_count(dcel));
    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        check_interrupt_at(edge);
        if (is_kept_on_left(round, 2 * edge) && is_kept_on_left(round, 2 * edge + 1))
            union_find_unite(&round->pieces, dcel_face_above(dcel, edge),
                             dcel_face_below(dcel, edge));
    }
}

/*
 * Lists the half-edges around the pieces, with their piece as the key. They come piece by piece and
 * cycle by cycle, from each piece's first edge on, as rings_of_boundary wants them.
 */
static void list_borders(Round *round, SortItems *borders)
{
    const Dcel *dcel = round->arranged.dcel;
    VECTOR(bool) is_listed = {0};

    vector_fill_zero(&is_listed, dcel->half_edges.count);
    for (uint32_t first = 0; first < dcel->half_edges.count; first++) {
        check_interrupt_at(first);
        if (!is_kept_on_left(round, first) || is_kept_on_left(round, first ^ 1))
            continue;
        uint32_t piece = union_find_root(&round->pieces, face_left_of(round, first));

        for (uint32_t at = first; !is_listed.items[at];) {
            check_interrupt_at(borders->count);
            is_listed.items[at] = true;
            vector_push(borders, (SortItem){piece, at});
            at = dcel->half_edges.items[at].next;
            while (is_kept_on_left(round, at ^ 1))
                at = dcel_clockwise(dcel, at);
        }
    }
    sort_items(borders, NULL, NULL);
    vector_free(&is_listed);
}

/* Replaces the rings by those of the pieces. Returns whether any of their points is rounded. */
static bool take_pieces(Round *round, const Surface *surface, Rings *rings)
{
    CellView *view = &round->arranged.view;
    Rings *piece = &view->rings;
    SortItems borders = {0};
    bool is_rounded = false;

    list_borders(round, &borders);
    rings_clear(rings);
    for (size_t i = 0; i < borders.count;) {
        uint64_t key = borders.items[i].key;

        piece->boundary.count = 0;
        for (; i < borders.count && borders.items[i].key == key; i++)
            vector_push(&piece->boundary, borders.items[i].index);
        rings_of_boundary(piece, &view->cells->arrangement);
        /* A piece is part of a face that has an outer ring, so only the rings' order is wanted. */
        if (cell_view_is_glued(view))
            surface->type->put_outer_ring_first(&piece->rings, piece->flat.points.items, 0, NONE);
        is_rounded |= cell_view_rings_are_rounded(view);
        rings_add_polygon(rings, piece, 0);
    }
    vector_free(&borders);
    return is_rounded;
}

/* Returns whether another round is needed. */
static bool run_round(Rings *rings, const Surface *surface)
{
    Round round = {0};

    rings_add_waypoints(rings, surface);
    ring_arrangement_build(&round.arranged, rings, surface);
    find_pieces(&round);
    bool is_rounded = take_pieces(&round, surface, rings);

    ring_arrangement_free(&round.arranged);
    vector_free(&round.windings);
    vector_free(&round.pieces);
    return is_rounded;
}

/* The spacing of doubles at the greatest x and at the greatest y. */
static Vec2 widest_spacing(const Vec2s *points)
{
    Vec2 greatest = {DBL_MIN, DBL_MIN};

    for (size_t i = 0; i < points->count; i++) {
        greatest.x = fmax(greatest.x, fabs(points->items[i].x));
        greatest.y = fmax(greatest.y, fabs(points->items[i].y));
    }
    return (Vec2){ldexp(DBL_EPSILON, ilogb(greatest.x)), ldexp(DBL_EPSILON, ilogb(greatest.y))};
}

/* Points move towards zero, so that none leaves the range of doubles or of the surface. */
static void move_to_grid(Vec2s *points, Vec2 spacing)
{
    for (size_t i = 0; i < points->count; i++) {
        check_interrupt_at(i);
        points->items[i].x -= fmod(points->items[i].x, spacing.x);
        points->items[i].y -= fmod(points->items[i].y, spacing.y);
    }
}

void rings_repair(Rings *rings, const Surface *surface)
{
    Vec2 spacing = widest_spacing(&rings->flat.points);

    for (int count = 1; run_round(rings, surface_of_exports(surface)); count++) {
        if (count < ROUNDS_WITHOUT_GRID)
            continue;
        spacing = (Vec2){2 * spacing.x, 2 * spacing.y};
        move_to_grid(&rings->flat.points, spacing);
    }
    if (surface->type->is_flat) {
        rings_drop_slivers(rings);
        rings_add_waypoints(rings, surface);
    }
}

static void add_waypoint(const void *context, Vec2 from, Vec2 to, Flattened *flat)
{
    (void)from;
    flattened_add_waypoints(flat, context, to);
}

void rings_add_waypoints(Rings *rings, const Surface *surface)
{
    if (surface->type->needs_waypoint)
        rings_subdivide(rings, add_waypoint, surface);
}
