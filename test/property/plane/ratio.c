/* Plain mpq_t arithmetic, without filters or shortcuts. */
#include "property/plane/ratio.h"

#include <float.h>
#include <math.h>
#include <string.h>

static mpq_ptr fresh(void)
{
    mpq_ptr value = pool_take(1, sizeof(mpq_t));

    mpq_init(value);
    return value;
}

Ratio ratio(long numerator, long denominator)
{
    mpq_ptr value = fresh();

    mpq_set_si(value, numerator, (unsigned long)denominator);
    mpq_canonicalize(value);
    return (Ratio){value};
}

Ratio ratio_of_double(double value)
{
    mpq_ptr exact = fresh();

    mpq_set_d(exact, value);
    return (Ratio){exact};
}

Ratio ratio_power_of_two(long power)
{
    mpq_ptr value = fresh();

    if (power < 0)
        mpq_div_2exp(value, ratio(1, 1).value, (mp_bitcnt_t)-power);
    else
        mpq_mul_2exp(value, ratio(1, 1).value, (mp_bitcnt_t)power);
    return (Ratio){value};
}

static Ratio apply(void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), Ratio a, Ratio b)
{
    mpq_ptr value = fresh();

    operation(value, a.value, b.value);
    return (Ratio){value};
}

Ratio ratio_add(Ratio a, Ratio b)
{
    return apply(mpq_add, a, b);
}

Ratio ratio_subtract(Ratio a, Ratio b)
{
    return apply(mpq_sub, a, b);
}

Ratio ratio_multiply(Ratio a, Ratio b)
{
    return apply(mpq_mul, a, b);
}

Ratio ratio_divide(Ratio a, Ratio b)
{
    return apply(mpq_div, a, b);
}

Ratio ratio_abs(Ratio a)
{
    return ratio_sign(a) < 0 ? ratio_subtract(ratio(0, 1), a) : a;
}

Ratio ratio_between(Ratio from, Ratio to, Ratio share)
{
    return ratio_add(from, ratio_multiply(share, ratio_subtract(to, from)));
}

Ratio ratio_floor(Ratio a, Ratio step)
{
    Ratio quotient = ratio_divide(a, step);
    mpq_ptr whole = fresh();

    mpz_fdiv_q(mpq_numref(whole), mpq_numref(quotient.value), mpq_denref(quotient.value));
    return ratio_multiply((Ratio){whole}, step);
}

int ratio_sign(Ratio a)
{
    return mpq_sgn(a.value);
}

int ratio_compare(Ratio a, Ratio b)
{
    int order = mpq_cmp(a.value, b.value);

    return (order > 0) - (order < 0);
}

int ratio_order(const void *a, const void *b)
{
    return ratio_compare(*(const Ratio *)a, *(const Ratio *)b);
}

long ratio_magnitude(Ratio a)
{
    return (long)mpz_sizeinbase(mpq_numref(a.value), 2) -
           (long)mpz_sizeinbase(mpq_denref(a.value), 2);
}

size_t ratio_bits(Ratio a)
{
    size_t above = mpz_sizeinbase(mpq_numref(a.value), 2);
    size_t below = mpz_sizeinbase(mpq_denref(a.value), 2);

    return above > below ? above : below;
}

bool ratio_is_dyadic(Ratio a)
{
    return mpz_popcount(mpq_denref(a.value)) == 1;
}

bool ratio_is_double(Ratio a)
{
    return ratio_is_dyadic(a) && ratio_compare(a, ratio_of_double(ratio_round(a))) == 0;
}

static bool is_even(double value)
{
    uint64_t bits;

    memcpy(&bits, &value, sizeof(bits));
    return bits % 2 == 0;
}

double ratio_round(Ratio a)
{
    Ratio size = ratio_abs(a);

    if (ratio_compare(size, ratio_of_double(DBL_MAX)) >= 0)
        return ratio_sign(a) * DBL_MAX;
    double lower = mpq_get_d(size.value);
    double upper = nextafter(lower, INFINITY);
    int order = ratio_compare(ratio_subtract(size, ratio_of_double(lower)),
                              ratio_subtract(ratio_of_double(upper), size));

    return ratio_sign(a) * (order < 0 || (order == 0 && is_even(lower)) ? lower : upper);
}

double ratio_root(Ratio a)
{
    long half = ratio_sign(a) ? ratio_magnitude(a) / 2 : 0;

    return ldexp(sqrt(ratio_round(ratio_divide(a, ratio_power_of_two(2 * half)))), (int)half);
}

Ratio ratio_step(Ratio a, int ulps)
{
    double value = ratio_round(a);

    for (int i = 0; i < abs(ulps); i++)
        value = nextafter(value, ulps < 0 ? -DBL_MAX : DBL_MAX);
    return ratio_of_double(value);
}

Point point_of_integers(long x, long y)
{
    return (Point){ratio(x, 1), ratio(y, 1)};
}

Point point_between(Point from, Point to, Ratio share)
{
    return (Point){ratio_between(from.x, to.x, share), ratio_between(from.y, to.y, share)};
}

Point point_transposed(Point point)
{
    return (Point){point.y, point.x};
}

bool point_is_double(Point point)
{
    return ratio_is_double(point.x) && ratio_is_double(point.y);
}

int point_compare(Point a, Point b)
{
    int order = ratio_compare(a.x, b.x);

    return order ? order : ratio_compare(a.y, b.y);
}

int point_order(const void *a, const void *b)
{
    return point_compare(*(const Point *)a, *(const Point *)b);
}

static void widen(Ratio *least, Ratio *most, Ratio value)
{
    if (ratio_compare(value, *least) < 0)
        *least = value;
    if (ratio_compare(value, *most) > 0)
        *most = value;
}

PointBounds points_bounds(const Points *points)
{
    PointBounds bounds = {points->items[0], points->items[0]};

    for (size_t i = 1; i < points->count; i++) {
        widen(&bounds.least.x, &bounds.most.x, points->items[i].x);
        widen(&bounds.least.y, &bounds.most.y, points->items[i].y);
    }
    return bounds;
}

Ratio triangle_area(Point a, Point b, Point c)
{
    return ratio_subtract(ratio_multiply(ratio_subtract(b.x, a.x), ratio_subtract(c.y, a.y)),
                          ratio_multiply(ratio_subtract(b.y, a.y), ratio_subtract(c.x, a.x)));
}

int line_side(Point from, Point to, Point point)
{
    size_t mark = pool_mark();
    int side = ratio_sign(triangle_area(from, to, point));

    pool_release(mark);
    return side;
}

Ratio line_height(Point from, Point to, Ratio x)
{
    Ratio share = ratio_divide(ratio_subtract(x, from.x), ratio_subtract(to.x, from.x));

    return ratio_between(from.y, to.y, share);
}
