/*
 * With the point as origin, the answer is the sign of the determinant whose rows are
 * (x, y, x^2 + y^2) for the three corners. Its permanent is the same sum with every term positive.
 */
#include "geometry/in_circle.h"

/*
 * With u = 2^-53, doubles miss the determinant by at most (10u + 96u^2) times the permanent
 * (Shewchuk, 1997). The rest of these 64u covers the rounding of the two permanents below.
 */
#define CIRCLE_RELATIVE 0x1p-47

static double lift(Vec2 a)
{
    return a.x * a.x + a.y * a.y;
}

static double determinant(const Vec2 rows[3])
{
    return lift(rows[0]) * (rows[1].x * rows[2].y - rows[1].y * rows[2].x) +
           lift(rows[1]) * (rows[2].x * rows[0].y - rows[2].y * rows[0].x) +
           lift(rows[2]) * (rows[0].x * rows[1].y - rows[0].y * rows[1].x);
}

static double permanent(const Vec2 rows[3])
{
    return lift(rows[0]) * (fabs(rows[1].x * rows[2].y) + fabs(rows[1].y * rows[2].x)) +
           lift(rows[1]) * (fabs(rows[2].x * rows[0].y) + fabs(rows[2].y * rows[0].x)) +
           lift(rows[2]) * (fabs(rows[0].x * rows[1].y) + fabs(rows[0].y * rows[1].x));
}

/* Lengthens a row by more than the rounding of one of its two points can have moved it. */
static Vec2 widen(Vec2 row, const Position *point)
{
    Vec2 blur = position_blur(point);

    return LIKELY(!point->recipe) ? row : (Vec2){fabs(row.x) + blur.x, fabs(row.y) + blur.y};
}

/*
 * Moving the points changes the determinant by no more than widening changes the permanent. What
 * underflows is then multiplied by at most the sum of the lifts. Overflow makes the bound infinite
 * or NaN, which nothing exceeds.
 */
static double error_bound(const Vec2 rows[3], const Vec2 wide[3])
{
    double most = permanent(wide);

    return (most - permanent(rows)) + CIRCLE_RELATIVE * most +
           FILTER_ABSOLUTE * (1 + lift(wide[0]) + lift(wide[1]) + lift(wide[2]));
}

/*
 * A corner's row of the determinant. Positive factors on the row and on the columns clear all
 * denominators.
 */
static Homogeneous exact_row(Arena *arena, const Position *corner, Homogeneous origin)
{
    Homogeneous at = position_homogeneous(arena, corner);
    Exact x = exact_determinant(arena, at.x, at.w, origin.x, origin.w);
    Exact y = exact_determinant(arena, at.y, at.w, origin.y, origin.w);

    return (Homogeneous){exact_multiply(arena, x, at.w), exact_multiply(arena, y, at.w),
                         exact_determinant(arena, x, y, exact_negate(y), x)};
}

static int in_circle_exactly(const Position *const corners[3], const Position *point)
{
    Arena arena;

    arena_init(&arena);
    Homogeneous origin = position_homogeneous(&arena, point);
    Homogeneous first = exact_row(&arena, corners[0], origin);
    Homogeneous minors = homogeneous_cross(&arena, exact_row(&arena, corners[1], origin),
                                           exact_row(&arena, corners[2], origin));
    Exact flat = exact_determinant(&arena, first.x, first.y, exact_negate(minors.y), minors.x);
    int side = exact_compare(flat, exact_negate(exact_multiply(&arena, first.w, minors.w)));

    arena_release(&arena);
    return side;
}

int in_circle(const Position *a, const Position *b, const Position *c, const Position *point)
{
    const Position *const corners[3] = {a, b, c};
    Vec2 rows[3];
    Vec2 wide[3];

    for (int i = 0; i < 3; i++) {
        rows[i] = (Vec2){corners[i]->at.x - point->at.x, corners[i]->at.y - point->at.y};
        wide[i] = widen(widen(rows[i], corners[i]), point);
    }
    double value = determinant(rows);

    if (LIKELY(fabs(value) > error_bound(rows, wide)))
        return value > 0 ? 1 : -1;
    return in_circle_exactly(corners, point);
}
