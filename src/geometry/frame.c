/*
 * At a point of the frame, a linear form is a polynomial in R. Its sign is that of the highest
 * power of R whose coefficient is not zero.
 */
#include "geometry/frame.h"

#include <math.h>

static Homogeneous line_of(const Position *point)
{
    return equation_line(table_equation(point->table, point->recipe->far.line));
}

Position far_corner(int column, int row, Recipe *recipe)
{
    *recipe = (Recipe){.kind = RECIPE_FAR, .far = {{0, 0}, column, row}};
    return (Position){.at = {column * HUGE_VAL, row * HUGE_VAL}, .recipe = recipe};
}

Position far_end_of_line(const PointTable *table, Span line, int end, Recipe *recipe)
{
    Homogeneous terms = equation_line(table_equation(table, line));
    bool is_vertical = exact_sign(terms.y) == 0;
    Position point = {.recipe = recipe, .table = table};
    bool exact;
    Arena arena;

    *recipe =
        (Recipe){.kind = RECIPE_FAR, .far = {line, is_vertical ? 0 : end, is_vertical ? end : 0}};
    arena_init(&arena);
    if (is_vertical)
        point.at = (Vec2){fraction_round(&arena, far_abscissa(&point), &exact), end * HUGE_VAL};
    else if (exact_sign(terms.x) == 0)
        point.at =
            (Vec2){end * HUGE_VAL,
                   fraction_round(&arena, (Fraction){exact_negate(terms.w), terms.y}, &exact)};
    else
        point.at = (Vec2){end * HUGE_VAL, -end * exact_sign(terms.x) * HUGE_VAL};
    arena_release(&arena);
    return point;
}

Fraction far_abscissa(const Position *point)
{
    Homogeneous line = line_of(point);

    return (Fraction){line.w, exact_negate(line.x)};
}

int far_sign(const Position *point, Homogeneous line)
{
    Far far = point->recipe->far;
    Arena arena;

    if (far.row != 0 && exact_sign(line.y) != 0)
        return far.row * exact_sign(line.y);
    if (far.row != 0 && far.column != 0)
        return far.column * exact_sign(line.x);
    arena_init(&arena);
    Homogeneous own = line_of(point);
    int sign =
        far.row != 0
            ? exact_sign(exact_determinant(&arena, line.x, line.w, own.x, own.w))
            : far.column * exact_sign(exact_determinant(&arena, line.x, line.y, own.x, own.y));

    if (sign == 0 && far.row == 0)
        sign = exact_sign(exact_determinant(&arena, line.w, line.y, own.w, own.y));
    arena_release(&arena);
    return sign;
}

int frame_side(const Equation *frame, int branch, const Position *point)
{
    if (frame->kind == EQUATION_ROW)
        return position_row(point) == branch ? 0 : -branch;
    return position_column(point) == branch ? 0 : branch;
}
