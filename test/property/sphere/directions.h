/*
 * Directions in space as three of GMP's integers, and the arcs between them.
 *
 * Numbers are plain values: they live on one stack, which a test cuts back to a mark.
 */
#ifndef PTLOC_TEST_PROPERTY_SPHERE_DIRECTIONS_H
#define PTLOC_TEST_PROPERTY_SPHERE_DIRECTIONS_H

#include <gmp.h>
#include <stdlib.h>

#include "surface/sphere/chart.h"

#define STACK_LIMBS ((size_t)1 << 24)

static mp_limb_t stack[STACK_LIMBS];
static size_t stack_top;

static void *stack_take(size_t bytes)
{
    size_t first = stack_top;

    stack_top += bytes / sizeof(mp_limb_t) + 1;
    if (stack_top > STACK_LIMBS)
        abort();
    return stack + first;
}

static void *stack_retake(void *old, size_t old_bytes, size_t bytes)
{
    return memcpy(stack_take(bytes), old, old_bytes < bytes ? old_bytes : bytes);
}

static void stack_keep(void *block, size_t bytes)
{
    (void)block;
    (void)bytes;
}

typedef struct Whole {
    mpz_t z;
} Whole;

typedef struct Direction {
    Whole x;
    Whole y;
    Whole z; /* towards the north pole; x is towards longitude -135 */
} Direction;

static Whole whole(long value)
{
    Whole result;

    mpz_init_set_si(result.z, value);
    return result;
}

static Whole apply(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Whole a, Whole b)
{
    Whole result;

    mpz_init(result.z);
    operation(result.z, a.z, b.z);
    return result;
}

static Whole times(Whole a, Whole b)
{
    return apply(mpz_mul, a, b);
}

static Whole minus(Whole a, Whole b)
{
    return apply(mpz_sub, a, b);
}

static int sign_of(Whole a)
{
    return mpz_sgn(a.z);
}

static long double long_double_of(Whole a)
{
    long exponent;
    double mantissa = mpz_get_d_2exp(&exponent, a.z);

    return ldexpl(mantissa, (int)exponent);
}

static Whole dot(Direction a, Direction b)
{
    Whole sum = times(a.x, b.x);

    mpz_addmul(sum.z, a.y.z, b.y.z);
    mpz_addmul(sum.z, a.z.z, b.z.z);
    return sum;
}

static int side(Direction normal, Direction point)
{
    size_t mark = stack_top;
    int sign = sign_of(dot(normal, point));

    stack_top = mark;
    return sign;
}

static Direction cross(Direction a, Direction b)
{
    return (Direction){minus(times(a.y, b.z), times(a.z, b.y)),
                       minus(times(a.z, b.x), times(a.x, b.z)),
                       minus(times(a.x, b.y), times(a.y, b.x))};
}

static Direction scaled(Direction a, Whole factor)
{
    return (Direction){times(a.x, factor), times(a.y, factor), times(a.z, factor)};
}

static Direction sum_of(Direction a, Direction b)
{
    return (Direction){apply(mpz_add, a.x, b.x), apply(mpz_add, a.y, b.y),
                       apply(mpz_add, a.z, b.z)};
}

static bool is_polar(Direction a)
{
    return sign_of(a.x) == 0 && sign_of(a.y) == 0;
}

static bool is_zero(Direction a)
{
    return is_polar(a) && sign_of(a.z) == 0;
}

static Vec3 unit_of(Direction a)
{
    long double x = long_double_of(a.x);
    long double y = long_double_of(a.y);
    long double z = long_double_of(a.z);
    long double length = hypotl(hypotl(x, y), z);

    return (Vec3){(double)(x / length), (double)(y / length), (double)(z / length)};
}

/* As geometry/sphere.h defines it. */
static Direction direction_of_chart(Vec2 at)
{
    int panel = (int)floor(at.x / 2) + 2;
    mpq_t u;
    mpq_t y;

    if (fabs(at.y) == CHART_POLE)
        return (Direction){whole(0), whole(0), whole(at.y > 0 ? 1 : -1)};
    mpq_inits(u, y, NULL);
    mpq_set_d(u, at.x - (2 * panel - 3));
    mpq_set_d(y, at.y);
    Whole below[] = {{{*mpq_denref(u)}}, {{*mpq_denref(y)}}};
    Whole common = apply(mpz_lcm, below[0], below[1]);
    Direction result = {common,
                        times((Whole){{*mpq_numref(u)}}, apply(mpz_divexact, common, below[0])),
                        times((Whole){{*mpq_numref(y)}}, apply(mpz_divexact, common, below[1]))};

    for (; panel > 0; panel--)
        result = (Direction){minus(whole(0), result.y), result.x, result.z};
    return result;
}

static Direction direction_of(Vec2 degrees)
{
    Vec2 at;

    if (!sphere_chart(degrees, &at))
        abort();
    return direction_of_chart(at);
}

/* 0 on the antimeridian and at the poles, 1 in the west, 2 on the prime meridian, 3 in the east. */
static int longitude_class(Direction a)
{
    int west = sign_of(apply(mpz_add, a.x, a.y));

    return west > 0 ? 1 : west < 0 ? 3 : sign_of(a.x) < 0 ? 2 : 0;
}

/* By longitude, then latitude. For qsort. */
static int compare_directions(const void *first, const void *second)
{
    Direction a = *(const Direction *)first;
    Direction b = *(const Direction *)second;
    size_t mark = stack_top;
    int order = longitude_class(a) - longitude_class(b);

    if (order == 0)
        order = sign_of(minus(times(a.y, b.x), times(a.x, b.y)));
    if (order == 0)
        order = sign_of(a.z) - sign_of(b.z);
    if (order == 0)
        order = sign_of(a.z) * sign_of(minus(times(times(a.z, a.z), dot(b, b)),
                                             times(times(b.z, b.z), dot(a, a))));
    stack_top = mark;
    return order;
}

/* It runs counterclockwise about its normal. Its points are on the positive side of both stops. */
typedef struct Arc {
    Direction from;
    Direction to;
    Direction normal;
    Direction stops[2];
} Arc;

static Arc arc_about(Direction normal, Direction from, Direction to)
{
    return (Arc){from, to, normal, {cross(normal, from), cross(to, normal)}};
}

static Arc arc_between(Direction from, Direction to)
{
    return arc_about(cross(from, to), from, to);
}

static bool is_abreast(const Arc *arc, Direction point)
{
    return side(arc->stops[0], point) >= 0 && side(arc->stops[1], point) >= 0;
}

static bool arc_holds(const Arc *arc, Direction point)
{
    return side(arc->normal, point) == 0 && is_abreast(arc, point);
}

/* An end of the arc that lies on the path counts as being to the path's right. */
static bool path_crosses(const Arc *path, const Arc *arc)
{
    bool ends_left = side(path->normal, arc->to) > 0;
    int start = ends_left ? 1 : -1;

    return ends_left != (side(path->normal, arc->from) > 0) &&
           side(arc->normal, path->from) == start && side(arc->normal, path->to) == -start;
}

#endif
