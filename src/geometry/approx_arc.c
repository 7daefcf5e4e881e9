/* Points and areas of arcs. */
#include "geometry/approx_arc.h"

/* An area is integrated by Romberg's method, on 2^AREA_LEVELS intervals. */
#define AREA_LEVELS 8

/* The discriminant D of the conic in y, between the ends of an arc. */
typedef struct Profile {
    Exact run;      /* the distance along x */
    Exact roots[2]; /* the square roots of D at the ends */
    Exact polar;    /* twice the middle coefficient of D in Bernstein's form */
} Profile;

static Profile profile_of(Arena *arena, const Curve *arc, const Conic *conic)
{
    Polynomial discriminant = conic_discriminant(arena, conic, AXIS_X);
    Polynomial derivative = polynomial_derivative(arena, discriminant);
    Root ends[] = {position_abscissa(arena, &arc->from), position_abscissa(arena, &arc->to)};
    Exact values[] = {root_value_of(arena, ends[0], &discriminant),
                      root_value_of(arena, ends[1], &discriminant)};
    Exact run = root_distance(arena, ends[0], ends[1]);
    /*
     * The polar term is taken from the end where D is less, so that what cancels is small beside
     * the product of the roots.
     */
    int end = exact_compare(values[1], values[0]) < 0;
    Exact change = exact_multiply(arena, root_value_of(arena, ends[end], &derivative),
                                  end ? exact_negate(run) : run);

    return (Profile){
        run,
        {approximate_square_root(arena, values[0]), approximate_square_root(arena, values[1])},
        exact_add(arena, exact_scale(arena, values[end], 1), change)};
}

/*
 * The discriminant of D, divided by 16 times the term in y^2. The formula holds if that term is
 * zero.
 */
static Exact bend_of(Arena *arena, const Conic *conic)
{
    const Exact *t = conic->terms;
    Homogeneous minors = {exact_determinant(arena, t[TERM_X], exact_scale(arena, t[TERM_1], 2),
                                            t[TERM_XX], t[TERM_X]),
                          exact_determinant(arena, t[TERM_XY], t[TERM_Y], t[TERM_X], t[TERM_1]),
                          exact_multiply(arena, t[TERM_Y], t[TERM_XX])};

    return homogeneous_dot(arena, minors, (Homogeneous){t[TERM_YY], t[TERM_XY], t[TERM_Y]});
}

/* polar + 2 sqrt(D0 D1), by the formula in which nothing cancels. */
static Exact depth_squared(Arena *arena, const Profile *profile, Exact square_term, Exact bulge)
{
    Exact product = exact_multiply(arena, profile->roots[0], profile->roots[1]);
    Exact sum = exact_add(arena, exact_abs(profile->polar), exact_scale(arena, product, 1));
    bool exact;

    if (exact_sign(profile->polar) >= 0)
        return sum;
    Exact excess = exact_scale(arena, exact_multiply(arena, square_term, bulge), 2);

    return fraction_truncate(arena, (Fraction){exact_abs(excess), sum}, &exact);
}

static Wide wide_ratio(Exact a, Exact b)
{
    int64_t above = exact_bit_length(a);
    int64_t below = exact_bit_length(b);

    return wide_make(exact_approximate(a, above) / exact_approximate(b, below),
                     (int)(above - below));
}

/* The shape comes from the exact conic and ends, since the rounded ends may even coincide. */
ApproxArc approx_arc_of(const Curve *arc)
{
    Conic conic = equation_conic(arc->equation);
    Vec2 from = arc->from.at;
    Vec2 to = arc->to.at;
    ApproxArc approx = {.middle = {from.x / 2 + to.x / 2, from.y / 2 + to.y / 2},
                        .along = {to.x - from.x, to.y - from.y}};
    Arena arena;

    arena_init(&arena);
    Profile profile = profile_of(&arena, arc, &conic);
    Exact bulge = exact_multiply(&arena, exact_scale(&arena, bend_of(&arena, &conic), 2),
                                 exact_multiply(&arena, profile.run, profile.run));
    Exact square = depth_squared(&arena, &profile, conic.terms[TERM_YY], bulge);
    Exact depth = approximate_square_root(&arena, square);
    Exact whole = exact_add(&arena, exact_add(&arena, profile.roots[0], profile.roots[1]), depth);
    Exact below = exact_multiply(&arena, square, whole);
    double lean =
        approximate_ratio(exact_subtract(&arena, profile.roots[0], profile.roots[1]), whole) / 2;

    approx.rise = (Vec2){lean * approx.along.x,
                         lean * approx.along.y + arc->branch * approximate_ratio(bulge, below)};
    approx.fullness = approximate_ratio(depth, whole);
    approx.top = length_of(approx.rise) / fmax(length_of(approx.along), DBL_TRUE_MIN);
    approx.parallelogram =
        wide_times(wide_ratio(exact_multiply(&arena, bulge, profile.run), below), arc->branch);
    arena_release(&arena);
    return approx;
}

static double spread_at(const ApproxArc *approx, double u)
{
    return sqrt(approx->fullness / 2 + (1 - 2 * approx->fullness) * u * u / 4);
}

Vec2 approx_arc_point(const ApproxArc *approx, double u)
{
    double height = 1 - u * u;
    double way = u * spread_at(approx, u);

    return (Vec2){approx->middle.x + (way * approx->along.x + height * approx->rise.x),
                  approx->middle.y + (way * approx->along.y + height * approx->rise.y)};
}

Wide approx_arc_area(const ApproxArc *approx)
{
    double sums[AREA_LEVELS + 1] = {spread_at(approx, 1) / 2};

    for (int level = 1; level <= AREA_LEVELS; level++) {
        double step = 1.0 / (1 << level);
        double sum = sums[0] / 2;

        for (int i = 1; i < 1 << level; i += 2)
            sum += step * (i * step) * (i * step) * spread_at(approx, i * step);
        for (int order = 0; order < level; order++) {
            double better = sum + (sum - sums[order]) / ((4 << 2 * order) - 1);

            sums[order] = sum;
            sum = better;
        }
        sums[level] = sum;
    }
    return wide_times(approx->parallelogram, 4 * sums[AREA_LEVELS]);
}
