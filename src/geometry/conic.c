/*
 * As a polynomial in y, a conic is a y^2 + b(x) y + c(x). Solving for y turns the sign of a
 * polynomial at a point of the conic into signs of polynomials in x at a root (root.h).
 */
#include "geometry/conic.h"

static Exact twice(Arena *arena, Exact a)
{
    return exact_scale(arena, a, 1);
}

static Exact sum_of_products(Arena *arena, Exact a, Exact b, Exact c, Exact d)
{
    return exact_determinant(arena, a, exact_negate(c), d, b);
}

Conic conic_normalize(Conic conic)
{
    static const Term order[] = {TERM_YY, TERM_XY, TERM_Y};
    int sign = 0;

    for (size_t i = 0; i < COUNT_OF(order) && sign == 0; i++)
        sign = exact_sign(conic.terms[order[i]]);
    sign = sign ? sign : -exact_sign(conic.terms[TERM_X]);
    for (int i = 0; sign < 0 && i < CONIC_TERMS; i++)
        conic.terms[i] = exact_negate(conic.terms[i]);
    return conic;
}

Conic conic_of_line(Homogeneous line)
{
    return (Conic){{line.w, line.x, line.y, EXACT_ZERO, EXACT_ZERO, EXACT_ZERO}};
}

Conic conic_product(Arena *arena, Homogeneous a, Homogeneous b)
{
    return (Conic){{[TERM_1] = exact_multiply(arena, a.w, b.w),
                    [TERM_X] = sum_of_products(arena, a.x, b.w, a.w, b.x),
                    [TERM_Y] = sum_of_products(arena, a.y, b.w, a.w, b.y),
                    [TERM_XX] = exact_multiply(arena, a.x, b.x),
                    [TERM_XY] = sum_of_products(arena, a.x, b.y, a.y, b.x),
                    [TERM_YY] = exact_multiply(arena, a.y, b.y)}};
}

Conic conic_combine(Arena *arena, const Conic *a, Exact s, const Conic *b, Exact t)
{
    Conic sum;

    for (int i = 0; i < CONIC_TERMS; i++)
        sum.terms[i] = sum_of_products(arena, a->terms[i], s, b->terms[i], t);
    return sum;
}

Exact conic_value(Arena *arena, const Conic *conic, Homogeneous point)
{
    const Exact *t = conic->terms;
    Exact by_x = homogeneous_dot(arena, (Homogeneous){t[TERM_XX], t[TERM_XY], t[TERM_X]}, point);
    Exact by_y = sum_of_products(arena, t[TERM_YY], point.y, t[TERM_Y], point.w);

    return homogeneous_dot(
        arena, (Homogeneous){by_x, by_y, exact_multiply(arena, t[TERM_1], point.w)}, point);
}

Homogeneous conic_derivative(Arena *arena, const Conic *conic, Axis axis)
{
    const Exact *t = conic->terms;

    if (axis == AXIS_X)
        return (Homogeneous){twice(arena, t[TERM_XX]), t[TERM_XY], t[TERM_X]};
    return (Homogeneous){t[TERM_XY], twice(arena, t[TERM_YY]), t[TERM_Y]};
}

static Polynomial linear_part(const Conic *conic)
{
    return polynomial_make(conic->terms[TERM_Y], conic->terms[TERM_XY], EXACT_ZERO);
}

static Polynomial constant_part(const Conic *conic)
{
    return polynomial_make(conic->terms[TERM_1], conic->terms[TERM_X], conic->terms[TERM_XX]);
}

static bool has_two_branches(const Conic *conic)
{
    return exact_sign(conic->terms[TERM_YY]) != 0;
}

Polynomial conic_discriminant(Arena *arena, const Conic *conic, Axis axis)
{
    const Exact *t = conic->terms;

    if (axis == AXIS_Y)
        return conic_discriminant(
            arena, &(Conic){{t[TERM_1], t[TERM_Y], t[TERM_X], t[TERM_YY], t[TERM_XY], t[TERM_XX]}},
            AXIS_X);
    return polynomial_subtract(
        arena, polynomial_multiply(arena, linear_part(conic), linear_part(conic)),
        polynomial_scale(arena, constant_part(conic), exact_scale(arena, t[TERM_YY], 2)));
}

/* On a conic, a polynomial has the sign of plain + branch * surd * sqrt(discriminant). */
typedef struct Restriction {
    Polynomial plain;
    Polynomial surd;
} Restriction;

/* The restriction to a conic without a term in y^2, on which y = -c / b. */
static Restriction restrict_to_one_branch(Arena *arena, const Conic *conic, const Conic *form)
{
    Polynomial b = linear_part(conic);
    Polynomial c = constant_part(conic);
    Polynomial rest = polynomial_subtract(arena, polynomial_multiply(arena, linear_part(form), c),
                                          polynomial_multiply(arena, constant_part(form), b));
    Polynomial square =
        polynomial_scale(arena, polynomial_multiply(arena, c, c), form->terms[TERM_YY]);

    return (Restriction){polynomial_subtract(arena, square, polynomial_multiply(arena, rest, b)),
                         {.degree = -1}};
}

static Restriction restrict_to(Arena *arena, const Conic *conic, const Conic *form)
{
    if (!has_two_branches(conic))
        return restrict_to_one_branch(arena, conic, form);
    Exact a = conic->terms[TERM_YY];
    Conic linear = has_two_branches(form)
                       ? conic_combine(arena, form, a, conic, exact_negate(form->terms[TERM_YY]))
                       : *form;
    Polynomial surd = linear_part(&linear);

    return (Restriction){
        polynomial_subtract(arena, polynomial_scale(arena, constant_part(&linear), twice(arena, a)),
                            polynomial_multiply(arena, linear_part(conic), surd)),
        surd};
}

/* plain^2 - surd^2 discriminant */
static Polynomial norm_of(Arena *arena, const Conic *conic, const Restriction *restriction)
{
    return polynomial_subtract(
        arena, polynomial_multiply(arena, restriction->plain, restriction->plain),
        polynomial_multiply(arena, polynomial_multiply(arena, restriction->surd, restriction->surd),
                            conic_discriminant(arena, conic, AXIS_X)));
}

Polynomial conic_resultant(Arena *arena, const Conic *a, const Conic *b)
{
    Restriction restriction = restrict_to(arena, a, b);

    return restriction.surd.degree < 0 ? restriction.plain : norm_of(arena, a, &restriction);
}

int algebraic_sign(const AlgebraicPoint *point, const Conic *form)
{
    Arena arena;

    arena_init(&arena);
    Restriction restriction = restrict_to(&arena, &point->conic, form);
    int sign = root_sign_of(&point->x, &restriction.plain);
    int surd = point->branch * root_sign_of(&point->x, &restriction.surd);

    if (surd != 0 && surd != sign) {
        Polynomial norm = norm_of(&arena, &point->conic, &restriction);
        int excess = root_sign_of(&point->x, &norm);

        sign = excess > 0 ? sign : excess < 0 ? surd : 0;
    }
    arena_release(&arena);
    return sign;
}

static int compare_y(const void *point, Exact y)
{
    Conic level = conic_of_line((Homogeneous){EXACT_ZERO, EXACT_ONE, exact_negate(y)});

    return algebraic_sign(point, &level);
}

/* A branch's solution of a y^2 + b y + c = 0, by the formula in which nothing cancels. */
static double solve_quadratic(Arena *arena, Exact a, Exact b, Exact c, Exact discriminant,
                              int branch)
{
    Exact size = approximate_square_root(arena, discriminant);
    Exact root = branch > 0 ? size : exact_negate(size);

    if (exact_sign(b) == branch)
        return -approximate_ratio(twice(arena, c), exact_add(arena, b, root));
    if (exact_sign(a) == 0)
        return 0;
    return approximate_ratio(exact_subtract(arena, root, b), twice(arena, a));
}

static double guess_y(Arena *arena, const AlgebraicPoint *point)
{
    Polynomial linear = linear_part(&point->conic);
    Polynomial constant = constant_part(&point->conic);
    Polynomial discriminant = conic_discriminant(arena, &point->conic, AXIS_X);

    return solve_quadratic(arena, point->conic.terms[TERM_YY],
                           polynomial_value(arena, &linear, point->x.least),
                           polynomial_value(arena, &constant, point->x.least),
                           polynomial_value(arena, &discriminant, point->x.least), point->branch);
}

/* The conic moved down by the y of a point, times the square of that point's w. */
static Conic lowered(Arena *arena, const Conic *conic, Homogeneous by)
{
    const Exact *t = conic->terms;
    Homogeneous on_axis = {EXACT_ZERO, by.y, by.w};
    Exact square = exact_multiply(arena, by.w, by.w);
    Conic moved;

    moved.terms[TERM_1] = conic_value(arena, conic, on_axis);
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++)
        moved.terms[TERM_X + axis] = exact_multiply(
            arena, homogeneous_dot(arena, conic_derivative(arena, conic, axis), on_axis), by.w);
    for (int i = LINE_TERMS; i < CONIC_TERMS; i++)
        moved.terms[i] = exact_multiply(arena, t[i], square);
    return moved;
}

Vec2 algebraic_offset(Arena *arena, const AlgebraicPoint *point, Homogeneous origin)
{
    Conic moved = lowered(arena, &point->conic, origin);
    Polynomial run = polynomial_make(exact_negate(origin.x), origin.w, EXACT_ZERO);
    Polynomial linear = linear_part(&moved);
    Polynomial constant = constant_part(&moved);
    Polynomial discriminant = conic_discriminant(arena, &moved, AXIS_X);
    Root x = point->x;
    Exact across = root_refine_value(arena, &x, &run);
    Exact b = root_refine_value(arena, &x, &linear);
    Exact d = root_refine_value(arena, &x, &discriminant);
    /* Only one of the two formulas needs this term, which may be tiny and so take long to find. */
    Exact c = exact_sign(b) == point->branch ? root_refine_value(arena, &x, &constant) : EXACT_ZERO;

    return (Vec2){approximate_ratio(across, origin.w),
                  solve_quadratic(arena, moved.terms[TERM_YY], b, c, d, point->branch)};
}

Vec2 algebraic_round(const AlgebraicPoint *point, bool *exact)
{
    AlgebraicPoint known = *point;
    bool y_is_exact;
    Arena arena;
    Vec2 at;

    arena_init(&arena);
    at.x = root_round(&point->x, exact);
    if (*exact)
        known.x = root_of_exact(exact_from_double(&arena, at.x));
    at.y = round_by_comparison(compare_y, &known, guess_y(&arena, &known), &y_is_exact);
    *exact = *exact && y_is_exact;
    arena_release(&arena);
    return at;
}

bool algebraic_to_fractions(Arena *arena, const AlgebraicPoint *point, Fraction coordinates[2])
{
    const Exact *t = point->conic.terms;
    Exact root;

    if (!root_to_fraction(arena, point->x, &coordinates[AXIS_X]))
        return false;
    Exact x = coordinates[AXIS_X].numerator;
    Exact w = coordinates[AXIS_X].denominator;
    /* As a polynomial in the unknown y w, the conic has this linear and this constant term. */
    Exact b = sum_of_products(arena, t[TERM_XY], x, t[TERM_Y], w);
    Exact c = conic_value(arena, &point->conic, (Homogeneous){x, EXACT_ZERO, w});

    if (!has_two_branches(&point->conic)) {
        coordinates[AXIS_Y] = (Fraction){exact_sign(b) > 0 ? exact_negate(c) : c,
                                         exact_multiply(arena, exact_abs(b), w)};
        return true;
    }
    if (!exact_square_root(
            arena, exact_determinant(arena, b, exact_scale(arena, t[TERM_YY], 2), c, b), &root))
        return false;
    coordinates[AXIS_Y] =
        (Fraction){exact_subtract(arena, point->branch > 0 ? root : exact_negate(root), b),
                   exact_multiply(arena, twice(arena, t[TERM_YY]), w)};
    return true;
}
