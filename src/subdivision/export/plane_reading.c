/*
 * Suiting rings to the plane. Edges first get further points of their own where other points are
 * near (guides.h), which moves nothing on the surface. What is still tangled is then repaired.
 */
#include "subdivision/export/plane_reading.h"

#include "subdivision/export/repair.h"
#include "subdivision/export/ring_arrangement.h"
#include "subdivision/export/validity.h"

/* A new point may come near a third edge, so edges are bent several times. */
#define BENDING_PASSES 8

#define REPAIR_TURNS 4

/* Rounding changes the area of rings as wide as the chart by less than this share of the whole. */
#define AREA_SLACK 0x1p-47

/* Whether no edge of the rings meets the chart's border, where the user's coordinates jump. */
static bool avoids_border(const Rings *rings, const Surface *surface)
{
    const Vec2 *points = rings->flat.points.items;

    for (size_t index = 0; index < rings->rings.count; index++) {
        Polyline ring = rings->rings.items[index];

        for (uint32_t i = 0; i < ring.count; i++) {
            check_interrupt_at(ring.first + i);
            if (surface->type->meets_border(points[ring.first + i], points[ring_after(ring, i)]))
                return false;
        }
    }
    return true;
}

typedef struct Bending {
    const Surface *surface;
    Guides *guides;
} Bending;

/* An edge may bend both ways in the user's coordinates, so its bulge is sought in three places. */
static void add_bends(const void *context, Vec2 from, Vec2 to, Flattened *flat)
{
    const Bending *bending = context;
    double bulge = 0;

    for (int i = 1; i < 4 && from.x != to.x; i++) {
        Vec2 at = bending->surface->type->point_of_edge(from, to, from.x + (to.x - from.x) * i / 4);

        bulge = fmax(bulge, chord_offset(from, to, at));
    }
    guides_search(bending->guides, from, to, bulge);
    for (size_t i = 0; i < bending->guides->found.count; i++)
        flattened_add(
            flat, bending->surface->type->point_of_edge(from, to, bending->guides->found.items[i]),
            false);
}

/* Repairs rings in the plane and on a surface by turns. Returns whether they end valid on both. */
static bool repair_for_both(Rings *rings, const Surface *surface)
{
    for (int turn = 0; turn < REPAIR_TURNS && avoids_border(rings, surface); turn++) {
        if (!rings_are_valid(rings, &PLANE_SURFACE))
            rings_repair(rings, &PLANE_SURFACE);
        rings_add_waypoints(rings, surface);
        if (rings_are_valid(rings, surface))
            return true;
        rings_repair(rings, surface);
    }
    return false;
}

/* Bends edges until the rings are valid in the plane, or no point is near another edge. */
static void bend_edges(Rings *rings, const Surface *surface)
{
    size_t most = BENDING_PASSES * (rings->flat.points.count + 64);

    for (int pass = 0; pass < BENDING_PASSES; pass++) {
        size_t count = rings->flat.points.count;
        Guides guides = {0};

        guides_init(&guides, &rings->flat.points);
        rings_subdivide(rings, add_bends, &(Bending){surface, &guides});
        guides_free(&guides);
        if (rings->flat.points.count == count || rings->flat.points.count > most ||
            rings_are_valid(rings, &PLANE_SURFACE))
            break;
    }
}

/* The area of valid rings on a surface. `slack` is raised to what rounding may change it by. */
static double area_of(const Rings *rings, const Surface *surface, double *slack)
{
    RingArrangement arranged;
    double area = 0;

    if (rings->rings.count == 0)
        return 0;
    ring_arrangement_build(&arranged, rings, surface);
    double outside = ring_arrangement_outside_area(&arranged);
    Bounds chart = bounds_of_points(&arranged.own.arrangement.vertices);
    double share = 2 * bounds_half_size(arrangement_window(&arranged.own.arrangement)) /
                   (chart.most.x - chart.least.x);

    /* A sliver that rounding has turned over has the outside on its left, and counts as nothing. */
    for (size_t i = 0; i < rings_polygon_count(rings); i++) {
        uint32_t step = arranged.steps.items[arranged.starts.items[rings_polygon(rings, i).from]];
        double left = arranged.view.areas.items[arranged.dcel->half_edges.items[step].face];

        area += left < outside ? left : 0;
    }
    *slack = fmax(*slack, AREA_SLACK * share * outside);
    ring_arrangement_free(&arranged);
    return area;
}

void rings_suit_to_plane(Rings *rings, const Surface *surface)
{
    if (!avoids_border(rings, surface) || rings_are_valid(rings, &PLANE_SURFACE))
        return;
    Rings trial = {0};

    rings_copy(&trial, rings);
    bend_edges(&trial, surface);
    if (repair_for_both(&trial, surface)) {
        double slack = 0;
        double before = area_of(rings, surface, &slack);
        double after = area_of(&trial, surface, &slack);

        if (fabs(after - before) <= slack)
            rings_copy(rings, &trial);
    }
    rings_free(&trial);
}
