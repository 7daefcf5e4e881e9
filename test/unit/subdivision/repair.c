/*
 * The test and the repair of rings, on tangles far worse than rounding makes, against
 * brute force.
 */
#include "subdivision/export/repair.h"

#include "base/random.h"
#include "subdivision/export/validity.h"
#include "support/check.h"
#include "support/exports.h"

/* The points of a tangle are origin + (i, j) step, for i and j below `size`. */
typedef struct Lattice {
    const Surface *surface;
    Vec2 origin;
    Vec2 step;
    uint32_t size;
} Lattice;

static void add_ring(Rings *rings, Random *random, const Lattice *lattice, uint32_t count)
{
    vector_push(&rings->rings, (Polyline){vector_size(&rings->flat.points), count});
    for (uint32_t i = 0; i < count; i++) {
        double x = lattice->origin.x + lattice->step.x * random_below(random, lattice->size);
        double y = lattice->origin.y + lattice->step.y * random_below(random, lattice->size);

        flattened_add(&rings->flat, (Vec2){x, y}, false);
    }
}

/* One to three small rings, each a hole or the shell of another polygon. */
static void the_test_agrees_with_brute_force(void)
{
    Random random = {scramble(run_seed())};
    size_t valid[4] = {0}; /* by the number of rings */
    Rings rings = {0};

    for (unsigned trial = 0; trial < 20000 * run_rounds(); trial++) {
        uint32_t count = 1 + random_below(&random, 3);

        rings_clear(&rings);
        add_ring(&rings, &random, &(Lattice){&PLANE_SURFACE, {0, 0}, {3, 3}, 3},
                 3 + random_below(&random, 3));
        for (uint32_t i = 1; i < count; i++) {
            Vec2 origin = {random_below(&random, 5), random_below(&random, 5)};

            if (random_below(&random, 3) == 0)
                vector_push(&rings.splits, i);
            add_ring(&rings, &random, &(Lattice){&PLANE_SURFACE, origin, {1, 1}, 3}, 3);
        }
        const char *fault = rings_fault(&rings, false);

        valid[count] += !fault;
        if (!CHECK_THAT(rings_are_valid(&rings, &PLANE_SURFACE) == !fault, "in trial %u, %s", trial,
                        fault ? fault : "the rings are valid"))
            break;
    }
    CHECK(valid[1] > 1000 && valid[2] > 100 && valid[3] > 10);
    rings_free(&rings);
}

/* Most of these lattices are a few doubles apart, so that each rounded crossing makes others. */
static void any_tangle_ends_valid(void)
{
    static const Lattice lattices[] = {{&PLANE_SURFACE, {0, 0}, {0.1, 0.1}, 8},
                                       {&PLANE_SURFACE, {1, 1}, {0x1p-52, 0x1p-52}, 40},
                                       {&PLANE_SURFACE, {0, 1}, {1, 0x1p-52}, 20},
                                       {&PLANE_SURFACE, {0, 0}, {DBL_TRUE_MIN, DBL_TRUE_MIN}, 30},
                                       {&PLANE_SURFACE, {-DBL_MAX, 1e308}, {0x1p971, 1e306}, 20},
                                       {&SPHERE_SURFACE, {179.7, -0.3}, {0.1, 0.1}, 7},
                                       {&SPHERE_SURFACE, {10, 40}, {1e-14, 1e-14}, 40},
                                       {&SPHERE_SURFACE, {0, 0}, {1e-14, 1e-20}, 40},
                                       {&SPHERE_SURFACE, {-180, 90}, {30, -0x1p-46}, 12}};
    Random random = {scramble(run_seed())};
    Rings rings = {0};

    for (unsigned trial = 0; trial < 40 * COUNT_OF(lattices) * run_rounds(); trial++) {
        const Lattice *lattice = &lattices[trial % COUNT_OF(lattices)];

        rings_clear(&rings);
        add_ring(&rings, &random, lattice, 3 + random_below(&random, 16));
        rings_repair(&rings, lattice->surface);
        const char *fault = rings_fault(&rings, lattice->surface == &SPHERE_SURFACE);

        if (!CHECK_THAT(!fault, "in trial %u, %s", trial, fault))
            break;
    }
    rings_free(&rings);
}

/* Rounding may move the ends of a long edge to antipodes, which a map would refuse. */
static void antipodes_get_a_waypoint(void)
{
    static const Vec2 triangles[][3] = {{{10, 20}, {-170, -20}, {-80, 0}},
                                        {{0, 90}, {0, -90}, {40, 0}},
                                        {{0, 0}, {179.9999999999999, 0}, {90, 30}}};
    Rings rings = {0};

    for (size_t i = 0; i < COUNT_OF(triangles); i++) {
        rings_clear(&rings);
        vector_push(&rings.rings, (Polyline){0, 3});
        for (int j = 0; j < 3; j++)
            flattened_add(&rings.flat, triangles[i][j], false);
        rings_add_waypoints(&rings, &SPHERE_SURFACE);
        CHECK(rings.flat.points.count == 4 && rings_are_valid(&rings, &SPHERE_SURFACE));
    }
    CHECK(fabs(rings.flat.points.items[1].x - 90) < 1 && rings.flat.points.items[1].y == 0);
    rings_free(&rings);
}

int main(void)
{
    RUN(the_test_agrees_with_brute_force);
    RUN(any_tangle_ends_valid);
    RUN(antipodes_get_a_waypoint);
    return tests_status();
}
