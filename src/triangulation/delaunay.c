/*
 * Divide and conquer, after Guibas and Stolfi (1985), in O(n log n) time at worst.
 *
 * Two Delaunay triangulations are stitched together across the gap between them, from one end to
 * the other. Every new edge crosses the gap, and no edge is removed that belongs to the result.
 * The two sides of a constraint that is released are stitched in the same way (Lee and Lin, 1986).
 */
#include "triangulation/delaunay.h"

#include "base/random.h"
#include "geometry/in_circle.h"

/* Progress is reported after each range of at least this many vertices. */
#define REPORTED_RANGE 4096

static int circle_side(const Mesh *mesh, const uint32_t corners[3], uint32_t vertex)
{
    const Position *points = mesh->points;

    return in_circle(&points[corners[0]], &points[corners[1]], &points[corners[2]],
                     &points[vertex]);
}

/*
 * Whether a vertex is inside the circle through a half-edge and an apex on its left. If all four
 * points are on one circle, the first in a fixed, scrambled order counts as lying just outside it.
 * That makes the triangulation unique, and keeps the degrees low.
 */
static bool encircles(const Mesh *mesh, uint32_t half, uint32_t apex, uint32_t vertex)
{
    uint32_t corners[3] = {mesh_origin(mesh, half), mesh_target(mesh, half), apex};
    int side = circle_side(mesh, corners, vertex);
    int first = 0;

    if (LIKELY(side != 0))
        return side > 0;
    for (int i = 1; i < 3; i++)
        first = scramble(corners[i]) < scramble(corners[first]) ? i : first;
    return scramble(corners[first]) < scramble(vertex) &&
           mesh_turn(mesh, corners[(first + 1) % 3], corners[(first + 2) % 3], vertex) > 0;
}

/*
 * The candidate that one end of the base offers as the apex of the triangle on its left, or NONE.
 * Edges at that end which fail the circle test against the other end are removed on the way.
 */
static uint32_t find_candidate(Mesh *mesh, uint32_t base, Way way)
{
    uint32_t candidate = mesh_beyond(mesh, base, way);

    if (!mesh_is_left_of(mesh, base, candidate))
        return NONE;
    for (;;) {
        uint32_t half = mesh_step(mesh, base, way);
        uint32_t rival = mesh_beyond(mesh, half ^ 1, way);

        host_check_interrupt();
        if (mesh->halves.items[half].is_fixed || !mesh_is_left_of(mesh, base, rival) ||
            !encircles(mesh, base, candidate, rival))
            return candidate;
        mesh_remove(mesh, half);
        candidate = rival;
    }
}

/* Fills the gap on the left of a Delaunay edge, until it closes or opens to the outside. */
static void stitch(Mesh *mesh, uint32_t base)
{
    for (;;) {
        uint32_t behind = find_candidate(mesh, base, BACKWARDS);
        uint32_t ahead = find_candidate(mesh, base, FORWARDS);

        if (behind == ahead)
            return;
        if (behind == NONE || (ahead != NONE && encircles(mesh, base, behind, ahead)))
            base = mesh_connect(mesh, mesh_step(mesh, base, FORWARDS), base) ^ 1;
        else
            base = mesh_connect(mesh, base, mesh_step(mesh, base, BACKWARDS)) ^ 1;
    }
}

/* The two ends of a triangulation's lower hull, as half-edges of its outer face. */
typedef struct Hull {
    uint32_t into_first;
    uint32_t out_of_last;
} Hull;

static Hull triangulate_few(Mesh *mesh, const uint32_t *vertices, size_t count)
{
    uint32_t first = mesh_add_edge(mesh, vertices[0], vertices[1]);

    if (count == 2)
        return (Hull){first ^ 1, first ^ 1};
    uint32_t second = mesh_add_edge(mesh, vertices[1], vertices[2]);
    int turn = mesh_turn(mesh, vertices[0], vertices[1], vertices[2]);

    mesh_link(mesh, first, second);
    mesh_link(mesh, second ^ 1, first ^ 1);
    if (turn < 0) {
        uint32_t bottom = mesh_connect(mesh, first ^ 1, second ^ 1);

        return (Hull){bottom ^ 1, bottom ^ 1};
    }
    if (turn > 0)
        mesh_connect(mesh, second, first);
    return (Hull){first ^ 1, second ^ 1};
}

/* Joins two hulls by their lower tangent, and returns its half that runs from left to right. */
static uint32_t add_lower_tangent(Mesh *mesh, Hull left, Hull right)
{
    uint32_t before = mesh_step(mesh, left.out_of_last, BACKWARDS);
    uint32_t after = mesh_step(mesh, right.into_first, FORWARDS);

    for (;;) {
        uint32_t from = mesh_target(mesh, before);
        uint32_t to = mesh_origin(mesh, after);

        host_check_interrupt();
        if (mesh_turn(mesh, from, to, mesh_beyond(mesh, before, FORWARDS)) < 0)
            before = mesh_step(mesh, before, FORWARDS);
        else if (mesh_turn(mesh, from, to, mesh_beyond(mesh, after, BACKWARDS)) < 0)
            after = mesh_step(mesh, after, BACKWARDS);
        else
            return mesh_connect(mesh, before, after);
    }
}

/* Triangulates the vertices from `first` up to `end`. There must be at least two. */
static Hull triangulate_range(Mesh *mesh, const Indexes *vertices, size_t first, size_t end)
{
    if (end - first <= 3)
        return triangulate_few(mesh, vertices->items + first, end - first);
    size_t middle = (first + end) / 2;
    Hull left = triangulate_range(mesh, vertices, first, middle);
    Hull right = triangulate_range(mesh, vertices, middle, end);
    uint32_t base = add_lower_tangent(mesh, left, right);

    stitch(mesh, base);
    if (end - first >= REPORTED_RANGE)
        host_report_progress("joining Delaunay triangles", end, vertices->count);
    return (Hull){mesh_origin(mesh, base) == vertices->items[first] ? base ^ 1 : left.into_first,
                  mesh_target(mesh, base) == vertices->items[end - 1] ? base ^ 1
                                                                      : right.out_of_last};
}

void delaunay_triangulate(Mesh *mesh, const Indexes *vertices)
{
    vector_reserve(&mesh->halves, 6 * vertices->count);
    if (vertices->count >= 2)
        triangulate_range(mesh, vertices, 0, vertices->count);
}

/*
 * Removes edges at the corner of a gap where `leaving` starts, until a Delaunay triangle fits into
 * that corner. Returns the half-edge that then leaves the corner.
 */
static uint32_t open_corner(Mesh *mesh, uint32_t leaving)
{
    for (;;) {
        find_candidate(mesh, leaving, BACKWARDS);
        uint32_t entering = mesh_step(mesh, leaving, BACKWARDS);

        find_candidate(mesh, entering, FORWARDS);
        if (mesh_step(mesh, entering, FORWARDS) == leaving)
            return leaving;
        leaving = mesh_step(mesh, entering, FORWARDS);
    }
}

void delaunay_release(Mesh *mesh, uint32_t half)
{
    uint32_t leaving = mesh_step(mesh, half ^ 1, FORWARDS);

    mesh_set_fixed(mesh, half, false);
    if (!encircles(mesh, half, mesh_beyond(mesh, half, FORWARDS), mesh_target(mesh, leaving)))
        return;
    mesh_remove(mesh, half);
    leaving = open_corner(mesh, leaving);
    stitch(mesh, mesh_connect(mesh, leaving, mesh_step(mesh, leaving, BACKWARDS)) ^ 1);
}

static void list_edge(const Mesh *mesh, uint32_t half, DelaunayEdges *edges)
{
    uint32_t corners[3] = {mesh_origin(mesh, half), mesh_target(mesh, half), mesh_apex(mesh, half)};
    uint32_t below = mesh_apex(mesh, half ^ 1);

    if (below == NONE || corners[2] == NONE || circle_side(mesh, corners, below) != 0)
        vector_push(edges, (DelaunayEdge){{corners[0], corners[1]}, {below, corners[2]}});
}

void delaunay_list_edges(const PointTable *sites, DelaunayEdges *edges)
{
    Positions points = {0};
    Indexes vertices = {0};

    vector_reserve(&points, sites->rounded.count);
    for (uint32_t site = 0; site < sites->rounded.count; site++) {
        check_interrupt_at(site);
        vector_push(&points, position_in(sites, site));
        vector_push(&vertices, site);
    }
    Mesh mesh = {.points = points.items};

    delaunay_triangulate(&mesh, &vertices);
    for (uint32_t half = 0; half < mesh.halves.count; half++) {
        host_check_interrupt();
        if (mesh_origin(&mesh, half) < mesh_target(&mesh, half))
            list_edge(&mesh, half, edges);
    }
    mesh_free(&mesh);
    vector_free(&vertices);
    vector_free(&points);
}
