/* Points, areas and distances of arcs. */
#include "geometry/approx_arc.h"

/* An area is integrated by Romberg's method, on 2^AREA_LEVELS intervals. */
#define AREA_LEVELS 8

/* The search for the nearest point skips what cannot gain this share of the arc's size. */
#define DISTANCE_TOLERANCE 0x1p-36

/* A golden-section search then refines the result, this far to each side in u. */
#define GOLDEN_REACH 0x1p-8
#define GOLDEN_STEPS 56
#define GOLDEN_SHARE 0.3819660112501051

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
        arc->branch * approximate_ratio(exact_multiply(&arena, bulge, profile.run), below);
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

double approx_arc_area(const ApproxArc *approx)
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
    return 4 * sums[AREA_LEVELS] * approx->parallelogram;
}

/*
 * The state of a search for the point of an arc nearest to the origin. The arc is scaled so that
 * its numbers are at most 1.
 */
typedef struct Approach {
    ApproxArc approx;
    double size;  /* half of a bound on the second derivative in u */
    double least; /* the least distance so far */
    double u;     /* the parameter at which it was found */
} Approach;

typedef struct Station {
    double u;
    Vec2 at;
} Station;

static Station visit(Approach *approach, double u)
{
    Vec2 at = approx_arc_point(&approach->approx, u);
    double distance = sqrt(at.x * at.x + at.y * at.y);

    if (distance < approach->least) {
        approach->least = distance;
        approach->u = u;
    }
    return (Station){u, at};
}

/* A lower bound on the distance of the arc's points between two stations. */
static double bound_between(const Approach *approach, Station a, Station b)
{
    Vec2 way = {b.at.x - a.at.x, b.at.y - a.at.y};
    double square = way.x * way.x + way.y * way.y;
    double ahead = -(a.at.x * way.x + a.at.y * way.y);
    double share = ahead <= 0 ? 0 : ahead >= square ? 1 : ahead / square;
    Vec2 foot = {a.at.x + share * way.x, a.at.y + share * way.y};

    return sqrt(foot.x * foot.x + foot.y * foot.y) - approach->size * (b.u - a.u) * (b.u - a.u) / 4;
}

/* Searches by branch and bound. The worst case, about 2^19 steps, is the centre of a circle. */
static void search_between(Approach *approach, Station a, Station b)
{
    Station stations[] = {a, visit(approach, (a.u + b.u) / 2), b};
    double bounds[] = {bound_between(approach, a, stations[1]),
                       bound_between(approach, stations[1], b)};
    double tolerance = DISTANCE_TOLERANCE * approach->size + 16 * DBL_EPSILON;

    for (int i = 0, half = bounds[1] < bounds[0]; i < 2; i++, half = !half) {
        if (bounds[half] < approach->least - tolerance)
            search_between(approach, stations[half], stations[half + 1]);
    }
}

/* Refines the result, so that equal distances get the same digits as far as rounding allows. */
static void polish(Approach *approach)
{
    double low = fmax(approach->u - GOLDEN_REACH, -1);
    double high = fmin(approach->u + GOLDEN_REACH, 1);

    for (int step = 0; step < GOLDEN_STEPS; step++) {
        double u = approach->u;
        bool upwards = high - u > u - low;
        double trial = u + GOLDEN_SHARE * ((upwards ? high : low) - u);

        visit(approach, trial);
        bool is_nearer = approach->u != u;

        if (is_nearer && upwards)
            low = u;
        else if (is_nearer)
            high = u;
        else if (upwards)
            high = trial;
        else
            low = trial;
    }
}

static Vec2 divided(Vec2 a, double divisor)
{
    return (Vec2){a.x / divisor, a.y / divisor};
}

double approx_arc_distance(const ApproxArc *approx, Vec2 point)
{
    /* Everything is divided by four, so that no length overflows. */
    Vec2 middle = {approx->middle.x / 4 - point.x / 4, approx->middle.y / 4 - point.y / 4};
    Vec2 along = divided(approx->along, 4);
    Vec2 rise = divided(approx->rise, 4);
    double size = length_of(along) + length_of(rise);
    double unit = fmax(fmax(length_of(middle), size), DBL_TRUE_MIN);
    Approach approach = {.approx = {divided(middle, unit), divided(along, unit),
                                    divided(rise, unit), .fullness = approx->fullness},
                         .size = size / unit,
                         .least = HUGE_VAL};
    Station first = visit(&approach, -1);

    host_check_interrupt();
    search_between(&approach, first, visit(&approach, 1));
    polish(&approach);
    return 4 * approach.least * unit;
}
