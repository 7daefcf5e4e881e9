/* The filters that round distances, nearest points and crossings, against GMP. */
#include <float.h>
#include <math.h>

#include "geometry/crossing.h"
#include "geometry/distance.h"
#include "support/check.h"
#include "support/rationals.h"

static const int POWERS[] = {0, 0, 0, 7, -40, 505, -505, 1000, -1060};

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
    Random random = {scramble(run_seed())};
    unsigned rounds = 60000 * run_rounds(), reports = 0;
    Arena arena;

    arena_init(&arena);
    for (unsigned round = 0; round < rounds; round++) {
        int power = POWERS[round % COUNT_OF(POWERS)];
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

/* Gives a segment that crosses the first one, at any angle. Returns false if it does not cross. */
static bool cross_at_random(Random *random, int power, LoneCrossing *own, Spot *exact)
{
    Vec2 *corners = own->corners;

    for (int i = 2; i < 4; i++)
        corners[i] = roll(random, 0, 1) ? random_point(random, power)
                                        : point_beside(random, corners[0], corners[1]);
    Spot ends[4];

    for (int i = 0; i < 4; i++)
        ends[i] = spot(corners[i].x, corners[i].y);
    Number before = turn(ends[2], ends[3], ends[0]);
    Number after = turn(ends[2], ends[3], ends[1]);

    if (sign_of(before) * sign_of(after) >= 0)
        return false;
    *exact = spot_along(ends[0], over(before, minus(before, after)), spot_minus(ends[1], ends[0]));
    lone_crossing_link(own);
    return true;
}

static void check_distance(const Position *from, const Position *to, Spot way)
{
    Arena arena;

    arena_init(&arena);
    CHECK(sign_of(dot(way, way)) == 0 ||
          distance_rounded(from, to) ==
              fraction_rounded_root(&arena, fraction_of_number(&arena, dot(way, way))));
    arena_release(&arena);
}

static void a_crossing_and_its_distances_are_the_exact_ones_rounded(void)
{
    Random random = {scramble(run_seed())};
    unsigned rounds = 60000 * run_rounds(), crossings = 0, held = 0;

    for (unsigned round = 0; round < rounds; round++) {
        int power = POWERS[round % COUNT_OF(POWERS)];
        LoneCrossing own[2] = {0};
        Position points[2];
        Spot exact[2];
        int count = 0;

        numbers_used = 0;
        for (int i = 0; i < 2; i++)
            own[0].corners[i] = own[1].corners[i] = random_point(&random, power);
        Position start = position_of_doubles(own[0].corners[0]);

        for (; count < 2 && cross_at_random(&random, power, &own[count], &exact[count]); count++) {
            Position point = points[count] =
                position_of_crossing(&own[count].table, &own[count].recipe);

            CHECK(is_nearest_double(point.at.x, exact[count].x) &&
                  is_nearest_double(point.at.y, exact[count].y));
            CHECK(!point.recipe == (spot_compare(exact[count], spot(point.at.x, point.at.y)) == 0));
            check_distance(&start, &point, spot_minus(exact[count], spot(start.at.x, start.at.y)));
            crossings++;
            held += !point.recipe;
        }
        if (count == 2)
            check_distance(&points[0], &points[1], spot_minus(exact[1], exact[0]));
    }
    CHECK(crossings > rounds / 10 && held > rounds / 1000);
}

int main(void)
{
    RUN(a_crossing_and_its_distances_are_the_exact_ones_rounded);
    RUN(a_quick_report_is_the_exact_one_rounded);
    return tests_status();
}
