/*
 * The nearest zone and the smallest zone, against trigonometry on the degrees as they are given.
 *
 * The exact oracle of this folder starts from charted points. This one shares nothing with the
 * chart, and so its margins allow for the nanometres by which charting moves a point.
 */
#include "property/sphere/extremes.h"

#include <stdio.h>

#include "base/random.h"
#include "support/check.h"
#include "support/maps.h"
#include "support/zonings.h"

#define RADIUS 6371008.771415059L
#define DEGREE (3.14159265358979323846264338327950288L / 180)

/* The metres by which charting may move a query and an edge, together. */
#define CHART_ERROR 2e-8L

#define ZONES 4
#define QUERIES 24

typedef struct Unit {
    long double x;
    long double y;
    long double z;
} Unit;

/* Each zone has three corners: a line of two edges, or a triangle. */
typedef struct Patch {
    Random random;
    Vec2 centre;
    double size; /* in degrees */
    Vec2 corners[ZONES][3];
    Map map;
} Patch;

static long double dot(Unit a, Unit b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static Unit cross(Unit a, Unit b)
{
    return (Unit){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static Unit difference(Unit a, Unit b)
{
    return (Unit){a.x - b.x, a.y - b.y, a.z - b.z};
}

/* The cross product, by way of the difference, so that close points lose no more digits. */
static Unit normal_of(Unit a, Unit b)
{
    return cross(a, difference(b, a));
}

static long double length(Unit a)
{
    return sqrtl(dot(a, a));
}

static Unit unit_at(Vec2 at)
{
    long double radius = fabs(at.y) >= 90 ? 0 : cosl(at.y * DEGREE);

    return (Unit){radius * cosl(at.x * DEGREE), radius * sinl(at.x * DEGREE),
                  fabs(at.y) >= 90 ? copysignl(1, at.y) : sinl(at.y * DEGREE)};
}

static Vec2 degrees_of(Unit a)
{
    return (Vec2){(double)(atan2l(a.y, a.x) / DEGREE),
                  (double)(atan2l(a.z, hypotl(a.x, a.y)) / DEGREE)};
}

static long double metres_between(Unit a, Unit b)
{
    return RADIUS * atan2l(length(normal_of(a, b)), dot(a, b));
}

static long double metres_to_edge(Unit point, Unit a, Unit b)
{
    Unit normal = normal_of(a, b);

    if (dot(normal_of(a, point), normal) <= 0 || dot(normal_of(point, b), normal) <= 0)
        return fminl(metres_between(point, a), metres_between(point, b));
    return RADIUS * atan2l(fabsl(dot(normal, difference(point, a))), length(cross(normal, point)));
}

/* The distance to the first `edges` edges of a zone. */
static long double metres_to_zone(const Vec2 corners[3], int edges, Vec2 at)
{
    long double least = HUGE_VALL;

    for (int i = 0; i < edges; i++)
        least = fminl(
            least, metres_to_edge(unit_at(at), unit_at(corners[i]), unit_at(corners[(i + 1) % 3])));
    return least;
}

/* A number from -1 to 1. */
static double draw_share(Patch *patch)
{
    return (double)(random_next(&patch->random) >> 11) * 0x1p-52 - 1;
}

/* A latitude that passes a pole is left a little past it. */
static Vec2 draw_near(Patch *patch, Vec2 centre, double reach)
{
    double longitude = centre.x + reach * draw_share(patch);
    double latitude = centre.y + reach * draw_share(patch);

    return (Vec2){longitude, fmax(fmin(latitude, 90.000008), -90.000008)};
}

static void draw_patch(Patch *patch, unsigned round)
{
    static const double sizes[] = {80, 10, 0.1, 1e-3, 1e-5, 1e-8, 1e-11};

    patch->random = (Random){scramble(scramble(run_seed()) + round)};
    patch->size = sizes[round % COUNT_OF(sizes)];
    patch->centre.x = 180 * draw_share(patch);
    patch->centre.y = 90 * draw_share(patch);
    if (random_below(&patch->random, 2))
        patch->centre.x = 90 * rint(patch->centre.x / 90);
    if (random_below(&patch->random, 2))
        patch->centre.y = 45 * rint(patch->centre.y / 45);
    for (int i = 0; i < 3 * ZONES; i++)
        patch->corners[i / 3][i % 3] = draw_near(patch, patch->centre, patch->size);
}

static void build(Patch *patch, const char *opening, const char *closing)
{
    Options options = options_default();
    Layer layer = {0};

    for (int i = 0; i < ZONES; i++) {
        const Vec2 *c = patch->corners[i];

        add_shape(&layer, "%s%.17g %.17g, %.17g %.17g, %.17g %.17g%s", opening, c[0].x, c[0].y,
                  c[1].x, c[1].y, c[2].x, c[2].y, closing);
    }
    options.surface = SPHERE_SURFACE;
    options.overlap = OVERLAP_SMALLEST_AREA;
    map_build(&patch->map, &layer, options);
    layer_free(&layer);
}

/* A point near the patch, on an edge, at a pole of an edge's circle, or opposite a corner. */
static Vec2 draw_query(Patch *patch)
{
    const Vec2 *corners = patch->corners[random_below(&patch->random, ZONES)];
    Unit a = unit_at(corners[0]);
    Unit b = unit_at(corners[1]);
    Vec2 choices[] = {draw_near(patch, patch->centre, 2 * patch->size),
                      degrees_of((Unit){a.x + b.x, a.y + b.y, a.z + b.z}),
                      degrees_of(normal_of(a, b)),
                      {corners[2].x + 180, -corners[2].y}};
    Vec2 at = choices[random_below(&patch->random, COUNT_OF(choices))];

    return draw_near(patch, at, ldexp(patch->size, -(int)random_below(&patch->random, 60)));
}

/* An edge of 160 degrees moves up to six times as far as its ends. */
static long double margin_of(const Patch *patch)
{
    return (patch->size > 45 ? 6 : 1) * CHART_ERROR;
}

static bool check_nearest(const Patch *patch, Vec2 at)
{
    Position point = position_of_doubles(at);
    long double metres[ZONES];
    long double least = HUGE_VALL;

    for (int i = 0; i < ZONES; i++) {
        metres[i] = metres_to_zone(patch->corners[i], 2, at);
        least = fminl(least, metres[i]);
    }
    long double slack = margin_of(patch) + 1e-13L * least;

    if (!CHECK(map_place(&patch->map, &point)))
        return false;
    uint32_t zone = nearest_zone(&patch->map, &point, HUGE_VAL);

    return CHECK(zone != NONE && metres[zone] <= least + 2 * slack) &&
           CHECK(nearest_zone(&patch->map, &point, (double)(least + slack)) != NONE) &&
           CHECK(least < slack ||
                 nearest_zone(&patch->map, &point, (double)(least - slack)) == NONE) &&
           CHECK(nearest_zone(&patch->map, &point, 0) == map_locate(&patch->map, &point));
}

/* Every other line has its middle corner halfway in degrees, and so is nearly straight if small. */
static void distances_agree_with_trigonometry(void)
{
    bool holds = true;
    Patch patch;

    for (unsigned round = 0; round < 140 * run_rounds() && holds; round++) {
        draw_patch(&patch, round);
        for (int i = 0; i < ZONES; i += 2) {
            Vec2 *c = patch.corners[i];

            c[1] = (Vec2){(c[0].x + c[2].x) / 2, (c[0].y + c[2].y) / 2};
        }
        build(&patch, "LINESTRING(", ")");
        for (int i = 0; i < QUERIES && holds; i++) {
            Vec2 at = draw_query(&patch);

            holds = CHECK_THAT(check_nearest(&patch, at), "PTLOC_SEED=%u, round %u, (%.17g, %.17g)",
                               run_seed(), round, at.x, at.y);
        }
        map_free(&patch.map);
    }
}

/* The square metres of a triangle, by the formula of Van Oosterom and Strackee. */
static long double area_of(const Vec2 corners[3])
{
    Unit a = unit_at(corners[0]);
    Unit b = unit_at(corners[1]);
    Unit c = unit_at(corners[2]);
    long double volume = dot(a, cross(difference(b, a), difference(c, a)));

    return 2 * RADIUS * RADIUS * atan2l(fabsl(volume), 1 + dot(a, b) + dot(b, c) + dot(c, a));
}

/* The triangles all have their first corner in common, so the smallest of all must win there. */
static void the_smallest_area_wins_at_any_size(void)
{
    bool holds = true;
    Patch patch;

    for (unsigned round = 0; round < 140 * run_rounds() && holds; round++) {
        long double least = HUGE_VALL;

        draw_patch(&patch, round);
        for (int i = 0; i < ZONES; i++) {
            patch.corners[i][0] = patch.corners[0][0];
            least = fminl(least, area_of(patch.corners[i]));
        }
        Position point = position_of_doubles(patch.corners[0][0]);
        long double perimeter = 8 * patch.size * DEGREE * RADIUS;

        build(&patch, "POLYGON((", "))");
        uint32_t zone = map_place(&patch.map, &point) ? map_locate(&patch.map, &point) : NONE;

        holds = CHECK_THAT(zone != NONE && area_of(patch.corners[zone]) <=
                                               least * (1 + 1e-8L) + perimeter * margin_of(&patch),
                           "PTLOC_SEED=%u, round %u: zone %u wins", run_seed(), round, zone + 1);
        map_free(&patch.map);
    }
}

void run_extremes(void)
{
    RUN(distances_agree_with_trigonometry);
    RUN(the_smallest_area_wins_at_any_size);
}
