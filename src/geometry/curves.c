/* Each predicate here comes down to the sign of a polynomial at a point. */
#include "geometry/curves.h"

#include "base/limits.h"

AlgebraicPoint position_algebraic(const Position *point)
{
    Algebraic recipe = point->recipe->algebraic;

    return (AlgebraicPoint){root_unpack(&point->table->equations.items[recipe.root]),
                            equation_conic(table_equation(point->table, recipe.support)),
                            support_branch(recipe.support)};
}

bool position_to_fractions(Arena *arena, const Position *point, Fraction coordinates[2])
{
    if (position_is(point, RECIPE_ALGEBRAIC)) {
        AlgebraicPoint algebraic = position_algebraic(point);

        return algebraic_to_fractions(arena, &algebraic, coordinates);
    }
    if (position_is(point, RECIPE_FAR))
        return false;
    coordinates[AXIS_X] = position_coordinate(arena, point, AXIS_X);
    coordinates[AXIS_Y] = position_coordinate(arena, point, AXIS_Y);
    return true;
}

Root position_abscissa(Arena *arena, const Position *point)
{
    if (position_is(point, RECIPE_ALGEBRAIC))
        return position_algebraic(point).x;
    return root_of_fraction(arena, position_is(point, RECIPE_FAR)
                                       ? far_abscissa(point)
                                       : position_coordinate(arena, point, AXIS_X));
}

int position_sign(const Position *point, const Conic *form)
{
    Arena arena;

    if (position_is(point, RECIPE_FAR))
        return far_sign(
            point, (Homogeneous){form->terms[TERM_X], form->terms[TERM_Y], form->terms[TERM_1]});
    if (position_is(point, RECIPE_ALGEBRAIC)) {
        AlgebraicPoint algebraic = position_algebraic(point);

        return algebraic_sign(&algebraic, form);
    }
    arena_init(&arena);
    int sign = exact_sign(conic_value(&arena, form, position_homogeneous(&arena, point)));

    arena_release(&arena);
    return sign;
}

int equation_side(const Equation *equation, int branch, const Position *point)
{
    Arena arena;

    if (equation_is_frame(equation))
        return frame_side(equation, branch, point);
    int side = equation_rough_side(equation, branch, point->at, position_blur(point));

    if (LIKELY(side != 0))
        return side;
    if (equation_is_curved(equation) && position_is(point, RECIPE_FAR))
        return position_row(point);
    Conic conic = equation_conic(equation);

    side = position_sign(point, &conic);
    if (exact_sign(conic.terms[TERM_YY]) == 0)
        return side * branch;
    arena_init(&arena);
    Conic derivative = conic_of_line(conic_derivative(&arena, &conic, AXIS_Y));

    side = side_of_branch(side, position_sign(point, &derivative), branch);
    arena_release(&arena);
    return side;
}

int general_compare_x(const Position *a, const Position *b)
{
    Arena arena;

    if (position_column(a) != 0 || position_column(b) != 0)
        return COMPARE(position_column(a), position_column(b));
    arena_init(&arena);
    Root first = position_abscissa(&arena, a);
    Root second = position_abscissa(&arena, b);
    int order = root_compare(&first, &second);

    arena_release(&arena);
    return order;
}

/*
 * A point that is not rational lies on a support with an equation, so the other point is tested
 * against that support.
 */
int general_compare_y(const Position *a, const Position *b)
{
    if (position_row(a) != 0 || position_row(b) != 0)
        return COMPARE(position_row(a), position_row(b));
    if (position_is_rational(b))
        return -general_compare_y(b, a);
    Span support = position_is(b, RECIPE_FAR) ? b->recipe->far.line : b->recipe->algebraic.support;

    return equation_side(table_equation(b->table, support), support_branch(support), a);
}

Conic curve_conic(Arena *arena, const Curve *curve)
{
    if (curve->equation)
        return equation_conic(curve->equation);
    return conic_of_line(homogeneous_cross(arena, position_homogeneous(arena, &curve->from),
                                           position_homogeneous(arena, &curve->to)));
}

Position position_over(PointTable *table, Span support, const Root *x, Recipe *recipe)
{
    AlgebraicPoint point = {*x, equation_conic(table_equation(table, support)),
                            support_branch(support)};
    bool exact;
    Vec2 at = algebraic_round(&point, &exact);
    Words packed = {0};

    if (exact)
        return position_of_doubles(at);
    *recipe = (Recipe){.kind = RECIPE_ALGEBRAIC,
                       .algebraic = {support, vector_size(&table->equations), 0}};
    /* The root may borrow from the equations, which are about to move. */
    root_pack(&packed, x);
    check_limit(vector_bytes(&table->equations), LIMIT_MAP_BYTES, "bytes of equations");
    vector_append(&table->equations, packed.items, packed.count);
    vector_free(&packed);
    return (Position){.at = at, .recipe = recipe, .table = table};
}

int curve_side_of_level(const Curve *curve, double left, double right, double y)
{
    Position ends[] = {position_of_doubles((Vec2){left, y}), position_of_doubles((Vec2){right, y})};
    double middle = left / 2 + right / 2;

    if (!isfinite(left) || !isfinite(right) || !isfinite(y))
        return 0;
    /* The middle is rounded, so one end may be farther from it than the other. */
    if (curve_is_arc(curve))
        return equation_rough_side(curve->equation, curve->branch, (Vec2){middle, y},
                                   (Vec2){fmax(right - middle, middle - left), 0});
    int side = curve_side(curve, &ends[0]);

    return curve_side(curve, &ends[1]) == side ? side : 0;
}

/* 1 or -1 if an arc surely rises or falls at a point of it, and otherwise 0. */
static int rise_at(const Curve *arc, const Position *point)
{
    Gauge gauge = equation_gauge(arc->equation, point->at, position_blur(point));

    return -arc->branch * estimate_sign(gauge.slope[AXIS_X]);
}

/*
 * Widens the bounds of an arc's ends to hold its highest or lowest point. An arc is convex, so it
 * turns at most once, at the nearest horizontal tangent above or below its ends.
 */
static void include_turns(const Curve *arc, Bounds *bounds)
{
    const double *turns = arc->equation->rounded + CONIC_TERMS;
    int first = rise_at(arc, &arc->from);
    int last = rise_at(arc, &arc->to);
    bool highest_is_later = !(turns[0] > bounds->most.y) && !isnan(turns[1]);
    bool lowest_is_later = turns[1] < bounds->least.y;

    if (first >= 0 && last <= 0)
        bounds->most.y = fmax(bounds->most.y, turns[highest_is_later]);
    if (first <= 0 && last >= 0)
        bounds->least.y = fmin(bounds->least.y, turns[lowest_is_later]);
}

Bounds curve_bounds(const Curve *curve)
{
    Bounds bounds = EMPTY_BOUNDS;

    bounds_include(&bounds, curve->from.at);
    bounds_include(&bounds, curve->to.at);
    if (curve_is_arc(curve))
        include_turns(curve, &bounds);
    if (!curve_is_arc(curve) && !curve->from.recipe && !curve->to.recipe)
        return bounds;
    return (Bounds){{nextafter(bounds.least.x, -HUGE_VAL), nextafter(bounds.least.y, -HUGE_VAL)},
                    {nextafter(bounds.most.x, HUGE_VAL), nextafter(bounds.most.y, HUGE_VAL)}};
}
