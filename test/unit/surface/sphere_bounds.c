/* The sphere's lower bounds on the chord to a box, against the chords to the box's own points. */
#include "support/check.h"
#include "support/rationals.h"
#include "surface/sphere/sphere.h"

#define STEPS 64

/* A number of either sign, whose size may be anything from 2^least to 2^most. */
static double any_size(Random *random, int least, int most)
{
    return ldexp(roll(random, -1000, 1000) / 1000.0, roll(random, least, most));
}

static double within_seams(double x)
{
    return fmin(fmax(x, -CHART_SEAM), CHART_SEAM);
}

/* Half of the queries are close to the side of a panel, and some to a pole. */
static Vec2 any_query(Random *random)
{
    double side = CHART_PANEL * roll(random, -2, 2);

    return (Vec2){within_seams(side + any_size(random, roll(random, 0, 1) ? -20 : 0, 0)),
                  any_size(random, -4, roll(random, 0, 3) ? 2 : 30)};
}

static Bounds any_box_near(Random *random, Vec2 at)
{
    int most = roll(random, -20, 3);
    Vec2 corner = {remainder(at.x + any_size(random, most - 3, most), 2 * CHART_SEAM),
                   at.y + any_size(random, most - 3, most) * (1 + fabs(at.y))};
    Bounds box = {corner, corner};

    bounds_include(&box, (Vec2){within_seams(corner.x + any_size(random, most - 6, most)),
                                corner.y + any_size(random, most - 6, most) * (1 + fabs(at.y))});
    return box;
}

static double least_chord_to_sides(Vec2 at, Bounds box)
{
    double least = HUGE_VAL;

    for (int step = 0; step <= STEPS; step++) {
        double x = fmin(box.least.x + (box.most.x - box.least.x) * step / STEPS, box.most.x);
        double y = fmin(box.least.y + (box.most.y - box.least.y) * step / STEPS, box.most.y);
        Vec2 points[] = {{x, box.least.y}, {x, box.most.y}, {box.least.x, y}, {box.most.x, y}};

        for (size_t i = 0; i < COUNT_OF(points); i++) {
            Vec3 way = vec3_subtract(sphere_unit(points[i]), sphere_unit(at));

            least = fmin(least, sqrt(vec3_dot(way, way)));
        }
    }
    return least;
}

/* The second box holds the query, so that the first gets the quickest bound that there is. */
static void no_point_of_a_box_is_nearer_than_its_bound(void)
{
    Random random = {1};
    int sharp = 0;
    int rounds = 20000;
    bool holds = true;

    for (int round = 0; holds && round < rounds; round++) {
        Position query = position_of_doubles(any_query(&random));
        Bounds boxes[] = {any_box_near(&random, query.at), {query.at, query.at}};
        double chord =
            bounds_hold(&boxes[0], query.at) ? 0 : least_chord_to_sides(query.at, boxes[0]);
        double least[2];
        Arena arena;

        arena_init(&arena);
        const void *viewpoint = SPHERE_METRIC.prepare(&arena, &query, WHOLE_PLANE);

        for (size_t count = 1; count <= 2; count++) {
            SPHERE_METRIC.remoteness_of_boxes(viewpoint, boxes, count, least);
            holds &= CHECK_THAT(least[0] >= 0 && least[0] <= chord + REMOTENESS_SLACK / 4,
                                "round %d has the bound %.17g for %.17g", round, least[0], chord);
        }
        sharp += least[0] >= 0.9 * chord;
        arena_release(&arena);
    }
    CHECK_THAT(sharp > 0.8 * rounds, "only %d bounds of %d are sharp", sharp, rounds);
}

int main(void)
{
    RUN(no_point_of_a_box_is_nearer_than_its_bound);
    return tests_status();
}
