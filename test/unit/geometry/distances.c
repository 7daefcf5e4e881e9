/* The filter that reports a distance and a nearest point, against GMP. */
#include <float.h>
#include <math.h>

#include "geometry/distance.h"
#include "support/check.h"
#include "support/rationals.h"

/* Small whole numbers make ties, and the others have all their bits. */
static double random_coordinate(Random *random, int power)
{
    double whole = roll(random, -4, 4);
    double part = ldexp((double)(random_next(random) >> 11), -53 - 20 * roll(random, 0, 2));

    return ldexp(roll(random, 0, 2) ? whole + part : whole, power);
}

static Vec2 random_point(Random *random, int power)
{
    double x = random_coordinate(random, power);

    return (Vec2){x, random_coordinate(random, power)};
}

/* Nearly on the segment, where a cross product cancels. */
static Vec2 point_beside(Random *random, Vec2 from, Vec2 to)
{
    double share = roll(random, 0, 8) / 8.0;
    double away = ldexp(roll(random, -1, 1), -roll(random, 0, 60));
    Vec2 along = {to.x - from.x, to.y - from.y};

    return (Vec2){from.x + share * along.x - away * along.y,
                  from.y + share * along.y + away * along.x};
}

static bool is_nearest_double(double rounded, Number value)
{
    Number error = squared(minus(number(rounded), value));

    return mpq_cmp(error, squared(minus(number(nextafter(rounded, DBL_MAX)), value))) <= 0 &&
           mpq_cmp(error, squared(minus(number(nextafter(rounded, -DBL_MAX)), value))) <= 0;
}

static void check_report(Arena *arena, Vec2 point, Vec2 from, Vec2 to, DistanceReport report)
{
    Spot foot = spot(from.x, from.y);

    if (!vec2_equal(from, to)) {
        Spot along = spot_minus(spot(to.x, to.y), foot);
        Number share =
            over(dot(along, spot_minus(spot(point.x, point.y), foot)), dot(along, along));

        CHECK(sign_of(share) > 0 && mpq_cmp_si(share, 1, 1) < 0);
        foot = spot_along(foot, share, along);
    }
    Spot off = spot_minus(spot(point.x, point.y), foot);

    CHECK(is_nearest_double(report.closest.x, foot.x));
    CHECK(is_nearest_double(report.closest.y, foot.y));
    CHECK(report.distance ==
          fraction_rounded_root(arena, fraction_of_number(arena, dot(off, off))));
}

static void a_quick_report_is_the_exact_one_rounded(void)
{
    static const int powers[] = {0, 0, 0, 7, -40, 505, -505, 1000, -1060};
    Random random = {scramble(run_seed())};
    unsigned rounds = 60000 * run_rounds(), reports = 0;
    Arena arena;

    arena_init(&arena);
    for (unsigned round = 0; round < rounds; round++) {
        int power = powers[round % COUNT_OF(powers)];
        Vec2 from = random_point(&random, power);
        Vec2 to = roll(&random, 0, 4) ? random_point(&random, power) : from;
        Vec2 point =
            roll(&random, 0, 1) ? random_point(&random, power) : point_beside(&random, from, to);
        DistanceReport report;

        if (!distance_report_quickly(point, from, to, &report))
            continue;
        numbers_used = 0;
        check_report(&arena, point, from, to, report);
        arena_release(&arena);
        reports++;
    }
#ifdef __x86_64__
    CHECK(reports > rounds / 10);
#else
    CHECK(reports == 0);
#endif
}

int main(void)
{
    RUN(a_quick_report_is_the_exact_one_rounded);
    return tests_status();
}
