/*
 * Triangulating all faces in one sweep, in O(n log n) time (after Hertel and Mehlhorn, 1983).
 *
 * Between two neighbouring edges, the part that is not yet triangulated is a funnel. It is bounded
 * by two concave chains, which run from the edges' first vertices, a and b, to the last vertex seen
 * between the edges, c.
 *
 *     a o---------------------------------- upper edge
 *        `----o.
 *               `o.
 *   triangulated   o c        o new vertex
 *               ,o'
 *        ,----o'
 *     b o---------------------------------- lower edge
 *
 * A new vertex makes a triangle with each link that it can see of either chain. Holes, antennas and
 * isolated vertices need no special case.
 */
#include "triangulation/monotone.h"

#include "arrangement/scanline.h"
#include "geometry/bounds.h"

#define POWER_MIN (-1000)

int32_t enclosing_power(const Arrangement *arrangement)
{
    int power;

    /* The power is one more than the rounded vertices need, so it also covers the exact ones. */
    frexp(bounds_magnitude(bounds_of_points(&arrangement->vertices)), &power);
    return power < POWER_MIN ? POWER_MIN : power + 1;
}

Corners corners_make(const Arrangement *arrangement, int32_t power, Arena *arena)
{
    static const Vec2 multiples[ENCLOSING_CORNERS] = {{-4, 0}, {2, -4}, {2, 4}};
    Corners corners = {
        arrangement, dcel_vertex_count(&arrangement->dcel), {{{0, 0}, NULL, {NULL}}}};
    double unit = ldexp(1.0, power);

    for (int i = 0; i < ENCLOSING_CORNERS; i++) {
        if (LIKELY(isfinite(4 * unit))) {
            corners.enclosing[i].at = (Vec2){multiples[i].x * unit, multiples[i].y * unit};
            continue;
        }
        Exact below = exact_power_of_two(arena, -power);

        corners.enclosing[i] = position_of_rational(
            rational_point_make(arena, (Fraction){exact_from_double(arena, multiples[i].x), below},
                                (Fraction){exact_from_double(arena, multiples[i].y), below}));
    }
    return corners;
}

/* A chain is a linked list that runs from its last corner back to its first. */
typedef struct Link {
    uint32_t corner;
    uint32_t previous;
} Link;

typedef struct Funnel {
    uint32_t chain[2];
} Funnel;

typedef struct Triangulator {
    const Corners *corners;
    Triangles *triangles;
    VECTOR(Link) links;
    VECTOR(Funnel) funnels; /* the funnel under all edges, then the one over each edge */
} Triangulator;

static uint32_t add_link(Triangulator *state, uint32_t corner, uint32_t previous)
{
    vector_push(&state->links, (Link){corner, previous});
    return vector_size(&state->links) - 1;
}

static Funnel *funnel_over(const Triangulator *state, uint32_t edge)
{
    return &state->funnels.items[edge == NONE ? 0 : edge + 1];
}

/* Cuts off the triangles that a corner sees in the funnel over an edge, and extends both chains. */
static Funnel advance_funnel(Triangulator *state, uint32_t edge, uint32_t corner)
{
    uint32_t face = dcel_face_over(&state->corners->arrangement->dcel, edge);
    Funnel funnel = *funnel_over(state, edge);

    for (Side side = BELOW; side <= ABOVE; side++) {
        uint32_t tip = funnel.chain[side];

        for (uint32_t before; (before = state->links.items[tip].previous) != NONE; tip = before) {
            uint32_t a = state->links.items[side == BELOW ? tip : before].corner;
            uint32_t b = state->links.items[side == BELOW ? before : tip].corner;

            check_interrupt_at(state->triangles->count);
            if (corners_turn(state->corners, a, b, corner) <= 0)
                break;
            vector_push(state->triangles, (Triangle){{a, b, corner}, face});
        }
        funnel.chain[side] = add_link(state, corner, tip);
    }
    return funnel;
}

static void pass_vertex(Triangulator *state, const Scanline *line)
{
    uint32_t vertex = line->passed - 1;
    uint32_t alone = add_link(state, vertex, NONE);
    Funnel outer = advance_funnel(state, line->edge_below, vertex);
    uint32_t edge = line->edge_below;

    for (size_t i = 0; i < line->ending.count; i++)
        outer.chain[ABOVE] = advance_funnel(state, line->ending.items[i], vertex).chain[ABOVE];

    /* The lowest new funnel keeps the lower chain, and the highest the upper one. */
    *funnel_over(state, edge) = (Funnel){{outer.chain[BELOW], alone}};
    for (uint32_t next = line->first_starting; next < line->end_starting; next++) {
        edge = next;
        *funnel_over(state, edge) = (Funnel){{alone, alone}};
    }
    funnel_over(state, edge)->chain[ABOVE] = outer.chain[ABOVE];
}

void triangulate(const Corners *corners, Triangles *triangles)
{
    Triangulator state = {.corners = corners, .triangles = triangles};
    uint32_t first = corners->vertex_count;
    uint32_t start = add_link(&state, first, NONE);
    Scanline line;

    vector_fill_zero(&state.funnels, corners->arrangement->dcel.edges.count + 1);
    *funnel_over(&state, NONE) = (Funnel){{start, start}};
    scanline_init(&line, corners->arrangement);
    while (scanline_advance(&line)) {
        report_progress_at("triangulating", line.passed, first);
        pass_vertex(&state, &line);
    }
    scanline_free(&line);

    uint32_t upper = advance_funnel(&state, NONE, first + 1).chain[ABOVE];

    *funnel_over(&state, NONE) = (Funnel){{add_link(&state, first + 1, NONE), upper}};
    advance_funnel(&state, NONE, first + 2);
    assert(triangles->count == 2 * (size_t)first + 1);
    vector_free(&state.links);
    vector_free(&state.funnels);
}
