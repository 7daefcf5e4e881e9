/* The rule that takes degrees to the sphere's chart: its accuracy, its exact cases and its bits. */
#include <inttypes.h>
#include <stdlib.h>

#include "base/random.h"
#include "support/check.h"
#include "surface/sphere/chart.h"

#define PI_LONG 3.14159265358979323846264338327950288L
#define DRAWS 100000

/* In radians: about six nanometres. */
#define RULE_ERROR 1e-15

static Random generator;
static uint64_t draws;

static double draw_real(Random *random, double reach)
{
    return reach * ((double)(random_next(random) >> 11) * 0x1p-52 - 1);
}

/* Anywhere, or a small way from a multiple of 45. */
static double draw_degrees(Random *random, double reach)
{
    double degrees = draw_real(random, reach);

    if (random_below(random, 2))
        return degrees;
    double offset = draw_real(random, 1);

    degrees = 45 * round(degrees / 45) + ldexp(offset, -(int)random_below(random, 50));
    return fmax(fmin(degrees, reach), -reach);
}

static Vec2 draw_point(Random *random)
{
    double longitude = draw_degrees(random, 180);

    return (Vec2){longitude, draw_degrees(random, 90)};
}

static Vec2 chart(double longitude, double latitude)
{
    Vec2 at = {NAN, NAN};

    sphere_chart((Vec2){longitude, latitude}, &at);
    return at;
}

/* The angle between a point in degrees and the direction that a point of the chart stands for. */
static double error_of(Vec2 degrees, Vec2 at)
{
    long double middle = 2 * floor(at.x / 2) + 1;
    long double u = at.x - middle;
    long double east = (45 * middle - degrees.x) * PI_LONG / 180 + atanl(u);
    long double north = atan2l(at.y, sqrtl(1 + u * u));

    return (double)hypotl(remainderl(east, 2 * PI_LONG) * cosl(north),
                          north - degrees.y * PI_LONG / 180);
}

static void the_rule_and_its_inverse_are_accurate(void)
{
    for (uint64_t i = 0; i < draws; i++) {
        Vec2 degrees = draw_point(&generator);
        Vec2 at = chart(degrees.x, degrees.y);
        Vec2 back = sphere_unchart(at);

        CHECK_THAT(error_of(degrees, at) < RULE_ERROR, "(%.17g, %.17g) moves by %g", degrees.x,
                   degrees.y, error_of(degrees, at));
        CHECK_THAT(error_of(back, at) < 4 * RULE_ERROR && fabs(back.x) <= 180 && fabs(back.y) <= 90,
                   "(%.17g, %.17g) comes back off by %g", degrees.x, degrees.y, error_of(back, at));
        CHECK(at.x >= -CHART_SEAM && at.x < CHART_SEAM && at.x * 0x1p50 == floor(at.x * 0x1p50));
        CHECK(fabs(degrees.y) == 90 || fabs(at.y) < 0x1p54);
    }
}

static void multiples_of_45_degrees_are_exact(void)
{
    for (int i = -20; i <= 20; i++) {
        double x = (i + 28) % 8 - 4;

        CHECK(vec2_equal(chart(45 * i, 0), (Vec2){x, 0}));
        CHECK(vec2_equal(chart(45 * i, 45), (Vec2){x, i % 2 ? 1 : M_SQRT2}));
        CHECK(vec2_equal(sphere_unchart((Vec2){x, 0}), (Vec2){45 * x, 0}));
    }
}

/* The doubles next to a panel's border must not be taken past it. */
static void longitudes_keep_to_their_panels(void)
{
    for (int border = -2; border <= 2; border++) {
        for (int step = 1; step <= 1000; step++) {
            double offset = step * (border ? abs(border) * 0x1p-46 : 0x1p-48);

            CHECK(remainder(chart(90 * border - offset, 0).x - 2 * border, 8) <= 0);
            CHECK(remainder(chart(90 * border + offset, 0).x - 2 * border, 8) >= 0);
        }
    }
}

static void one_place_has_one_point(void)
{
    for (uint64_t i = 0; i < draws / 10; i++) {
        Vec2 degrees = draw_point(&generator);
        double longitude = degrees.x + 1440 - 1440; /* so that adding turns is exact */
        Vec2 at = chart(longitude, degrees.y);

        CHECK(vec2_equal(chart(180, degrees.y), chart(-180, degrees.y)));
        CHECK(vec2_equal(chart(longitude + 360, degrees.y), at));
        CHECK(vec2_equal(chart(longitude - 720, degrees.y), at));
        CHECK(vec2_equal(chart(longitude, -degrees.y), (Vec2){at.x, -at.y}));
        CHECK(vec2_equal(chart(degrees.x, 90), (Vec2){-CHART_SEAM, CHART_POLE}));
        CHECK(vec2_equal(chart(degrees.x, -90), (Vec2){-CHART_SEAM, -CHART_POLE}));
        if (fabs(degrees.y) == 90)
            continue;
        CHECK(chart(longitude, 0).x == at.x);
        CHECK(fabs(chart(longitude + 180, 0).x - at.x) == CHART_SEAM);
    }
    CHECK(!signbit(chart(-0.0, -0.0).x) && !signbit(chart(-0.0, -0.0).y));
    CHECK(!signbit(chart(-1e-300, -5e-324).x) && !signbit(chart(-1e-300, -5e-324).y));
    CHECK(vec2_equal(chart(DBL_MAX, 1), chart(128, 1)));
}

static void a_latitude_just_past_a_pole_is_the_pole(void)
{
    const double latitudes[] = {90 + 0x1p-46, nextafterf(90, 91), 90.00001};

    for (size_t i = 0; i < COUNT_OF(latitudes); i++) {
        CHECK(vec2_equal(chart(12, latitudes[i]), chart(0, 90)));
        CHECK(vec2_equal(chart(-700, -latitudes[i]), chart(0, -90)));
    }
}

static void some_points_are_nowhere(void)
{
    const Vec2 points[] = {
        {0, 90.00001 + 0x1p-46}, {0, -90.00001 - 0x1p-46}, {0, NAN},        {NAN, 0}, {NAN, 90},
        {HUGE_VAL, 0},           {0, -HUGE_VAL},           {-HUGE_VAL, -90}};
    Vec2 at;

    for (size_t i = 0; i < COUNT_OF(points); i++)
        CHECK(!sphere_chart(points[i], &at));
}

/* Stored maps depend on these. */
static void the_bits_never_change(void)
{
    static const Vec2 pinned[][2] = {
        {{2.3522, 48.8566}, {0x1.4339363c487cp-4, 0x1.8e5d5735b9b17p+0}},
        {{-70.6693, -33.4489}, {-0x1.7b091c00fffd8p+0, -0x1.7743a3d39b659p-1}},
        {{179.999999, 89.999999}, {0x1.ffffffb509e7p+1, 0x1.35195ccfa5f0ep+26}},
        {{-157.8583, 1e-9}, {-0x1.b5f5a651dae1ep+1, 0x1.4d35822a36661p-36}},
    };
    Random random = {1};
    uint64_t digest = 0;

    for (size_t i = 0; i < COUNT_OF(pinned); i++) {
        Vec2 at = chart(pinned[i][0].x, pinned[i][0].y);

        CHECK_THAT(vec2_equal(at, pinned[i][1]), "{%a, %a}", at.x, at.y);
    }
    for (int i = 0; i < DRAWS; i++) {
        Vec2 degrees = draw_point(&random);
        Vec2 at = chart(degrees.x, degrees.y);
        uint64_t bits[2];

        memcpy(bits, &at, sizeof(bits));
        digest = scramble(scramble(digest + bits[0]) + bits[1]);
    }
    CHECK_THAT(digest == UINT64_C(0x34CB5F988815AD18), "%" PRIX64, digest);
}

static void angles_are_accurate(void)
{
    for (uint64_t i = 0; i < draws; i++) {
        double sine = fabs(draw_real(&generator, 1));
        double cosine = draw_real(&generator, 1);

        sine = ldexp(sine, -(int)(i % 3 * 30));
        CHECK(fabsl(sphere_angle(sine, cosine) / atan2l(sine, cosine) - 1) < 2e-15);
    }
}

int main(void)
{
    generator.state = scramble(run_seed());
    draws = (size_t)DRAWS * run_rounds();
    RUN(the_rule_and_its_inverse_are_accurate);
    RUN(multiples_of_45_degrees_are_exact);
    RUN(longitudes_keep_to_their_panels);
    RUN(one_place_has_one_point);
    RUN(a_latitude_just_past_a_pole_is_the_pole);
    RUN(some_points_are_nowhere);
    RUN(the_bits_never_change);
    RUN(angles_are_accurate);
    return tests_status();
}
