/* Points, areas and distances of bows. */
#include "geometry/bow.h"

/* Romberg's method on 2^this intervals. */
#define AREA_LEVELS 8

/* A convex arc has at most two nearest points. They are found among samples, and then refined. */
#define DISTANCE_SAMPLES 64
#define GOLDEN_STEPS 64
#define GOLDEN_SHARE 0.3819660112501051

Bow bow_of_arc(const Curve *arc)
{
    const double *t = arc->carrier->rounded;
    Vec2 from = arc->from.at;
    Vec2 to = arc->to.at;
    Bow bow = {.middle = {from.x / 2 + to.x / 2, from.y / 2 + to.y / 2},
               .along = {to.x - from.x, to.y - from.y},
               .side = 1};
    double length = length_of(bow.along);
    Vec2 e = {bow.along.x / length, bow.along.y / length};
    double square = t[TERM_XX] * e.x * e.x + t[TERM_XY] * e.x * e.y + t[TERM_YY] * e.y * e.y;
    Gauge gauge = carrier_gauge(arc->carrier, bow.middle, (Vec2){0, 0});
    int side = square * arc->branch > 0 ? 1 : -1;
    Vec2 n = {-side * e.y, side * e.x};
    double xx = t[TERM_XX] / square;
    double xy = t[TERM_XY] / square / 2;
    double yy = t[TERM_YY] / square;
    double a =
        (gauge.slope[AXIS_X].value * n.x + gauge.slope[AXIS_Y].value * n.y) / square / length;
    double b = xx * yy - xy * xy;
    double top = 0.5 / (a + sqrt(fmax(a * a + b, 0)));
    double lean = -(xx * e.x * n.x + xy * (e.x * n.y + e.y * n.x) + yy * e.y * n.y);

    /* An arc that is flat as far as doubles can tell stays its chord. */
    if (!(top > 0 && isfinite(top * length) && isfinite(lean * top * length) && isfinite(a * a)))
        return (Bow){bow.middle, bow.along, {0, 0}, 1, 1, 0, 0.25, 0};
    return (Bow){bow.middle, bow.along, {n.x * length, n.y * length}, side, a, b, top, lean};
}

/* Half the width at u, divided by u. */
static double spread_at(const Bow *bow, double u)
{
    return sqrt(fmax(bow->top * (bow->a + bow->b * bow->top * (2 - u * u)), 0));
}

Vec2 bow_point(const Bow *bow, double u)
{
    double height = bow->top * (1 - u * u);
    double way = bow->lean * height + u * spread_at(bow, u);

    return (Vec2){bow->middle.x + (way * bow->along.x + height * bow->across.x),
                  bow->middle.y + (way * bow->along.y + height * bow->across.y)};
}

double bow_area(const Bow *bow)
{
    double sums[AREA_LEVELS + 1] = {spread_at(bow, 1) / 2};

    for (int level = 1; level <= AREA_LEVELS; level++) {
        double step = 1.0 / (1 << level);
        double sum = sums[0] / 2;

        for (int i = 1; i < 1 << level; i += 2)
            sum += step * (i * step) * (i * step) * spread_at(bow, i * step);
        for (int order = 0; order < level; order++) {
            double better = sum + (sum - sums[order]) / ((4 << 2 * order) - 1);

            sums[order] = sum;
            sum = better;
        }
        sums[level] = sum;
    }
    return 4 * bow->top * sums[AREA_LEVELS] * length_of(bow->across) * length_of(bow->along) *
           bow->side;
}

static double distance_at(const Bow *bow, Vec2 point, double u)
{
    Vec2 at = bow_point(bow, u);

    return 2 * length_of((Vec2){at.x / 2 - point.x / 2, at.y / 2 - point.y / 2});
}

/* A golden-section search, around a u that is no farther than the two beside it. */
static double least_between(const Bow *bow, Vec2 point, double low, double u, double high)
{
    double least = distance_at(bow, point, u);

    for (int step = 0; step < GOLDEN_STEPS; step++) {
        bool upwards = high - u > u - low;
        double trial = u + GOLDEN_SHARE * ((upwards ? high : low) - u);
        double distance = distance_at(bow, point, trial);

        if (distance < least) {
            *(upwards ? &low : &high) = u;
            u = trial;
            least = distance;
        } else {
            *(upwards ? &high : &low) = trial;
        }
    }
    return least;
}

double bow_distance(const Bow *bow, Vec2 point)
{
    const double step = 2.0 / DISTANCE_SAMPLES;
    double before = HUGE_VAL;
    double here = distance_at(bow, point, -1);
    double least = here;

    for (int i = 0; i <= DISTANCE_SAMPLES; i++) {
        double u = i * step - 1;
        double after = i < DISTANCE_SAMPLES ? distance_at(bow, point, u + step) : HUGE_VAL;

        if (here < before && here <= after)
            least =
                fmin(least, least_between(bow, point, fmax(u - step, -1), u, fmin(u + step, 1)));
        before = here;
        here = after;
    }
    return least;
}
