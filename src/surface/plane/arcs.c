/* From the points that define an arc to its conic's equation, and to x-monotone pieces. */
#include "surface/plane/arcs.h"

#include "geometry/curves.h"

/* An arc of up to half a turn whose points are below this stays within the range of doubles. */
#define ARC_COORDINATE_MAX 0x1p1020

#define RANGE_HINT "Scale the coordinates down."

/* A counterclockwise arc being decomposed. */
typedef struct Arc {
    Decomposition *decomposition;
    Arena *arena;
    Conic conic;
    uint32_t equation;
    uint32_t cuts[2]; /* its points with a vertical tangent, from left to right */
    int cut_count;
} Arc;

static void require_in_range(const Decomposition *decomposition, double coordinate)
{
    if (!(fabs(coordinate) <= ARC_COORDINATE_MAX))
        decomposition_fail(decomposition, RANGE_HINT, "has a curve that reaches past 1e307");
}

static Homogeneous checked_point(const Decomposition *decomposition, Arena *arena,
                                 const Position *point)
{
    Homogeneous at = position_homogeneous(arena, point);

    require_in_range(decomposition, point->at.x);
    require_in_range(decomposition, point->at.y);
    /* The coordinates are copied, since they may lie in a table that is about to grow. */
    return (Homogeneous){exact_copy(arena, at.x), exact_copy(arena, at.y), exact_copy(arena, at.w)};
}

static Position point_of(const Arc *arc, uint32_t point)
{
    return position_in(&arc->decomposition->points, point);
}

static void start_arc(Arc *arc, EquationKind kind, Conic conic, Vec2 anchor)
{
    arc->conic = conic_normalize(conic);
    arc->equation = equation_add(&arc->decomposition->points.equations, kind, &arc->conic, anchor);
}

/* Finds the conic's vertical tangents on the arc, which is where all the fences are positive. */
static void find_cuts(Arc *arc, const Conic *fences, int fence_count)
{
    Root roots[POLYNOMIAL_DEGREE_MAX];
    int count = exact_sign(arc->conic.terms[TERM_YY]) == 0
                    ? 0
                    : roots_find(arc->arena, conic_discriminant(arc->arena, &arc->conic, AXIS_X),
                                 -DBL_MAX, DBL_MAX, roots);

    for (int i = 0; i < count; i++) {
        AlgebraicPoint point = {roots[i], arc->conic, 1};
        bool is_inside = true;
        Recipe recipe;

        for (int j = 0; j < fence_count; j++)
            is_inside = is_inside && algebraic_sign(&point, &fences[j]) > 0;
        if (is_inside)
            arc->cuts[arc->cut_count++] = decomposition_add_point(
                arc->decomposition,
                position_over(&arc->decomposition->points, support_of_equation(arc->equation, 1),
                              &roots[i], &recipe));
    }
}

/* The branch that a point is on: 1 for the upper, -1 for the lower, 0 at a vertical tangent. */
static int branch_at(const Arc *arc, uint32_t point)
{
    Conic derivative = conic_of_line(conic_derivative(arc->arena, &arc->conic, AXIS_Y));
    Position position = point_of(arc, point);

    return position_sign(&position, &derivative);
}

static void add_piece(const Arc *arc, uint32_t from, uint32_t to)
{
    Position start = point_of(arc, from);
    Position end = point_of(arc, to);
    int heading = position_compare(&start, &end);
    int branch = branch_at(arc, from);

    if (heading == 0)
        return;
    branch = branch ? branch : branch_at(arc, to);
    /* Half an ellipse that runs to the left is the upper half. */
    Piece piece = {heading < 0 ? (Span){from, to} : (Span){to, from},
                   support_of_equation(arc->equation, branch ? branch : heading)};
    Curve curve = curve_of_piece(&arc->decomposition->points, piece);
    Bounds bounds = curve_bounds(&curve);

    bounds_unite(&arc->decomposition->domain.window, bounds);
    decomposition_add_piece(arc->decomposition, from, to, piece.support);
}

/*
 * Adds the pieces between the arc's cuts. An ellipse that starts on its upper branch, or at its
 * rightmost point, comes to its leftmost point first.
 */
static void add_pieces(const Arc *arc, Span ends)
{
    Position start = point_of(arc, ends.from);
    Position left = point_of(arc, arc->cut_count ? arc->cuts[0] : ends.from);
    int branch = branch_at(arc, ends.from);
    bool left_is_first = branch ? branch > 0 : position_compare(&start, &left) != 0;

    for (int i = 0; i < arc->cut_count; i++) {
        uint32_t cut = arc->cuts[left_is_first ? i : arc->cut_count - 1 - i];

        add_piece(arc, ends.from, cut);
        ends.from = cut;
    }
    add_piece(arc, ends.from, ends.to);
}

/* The line through two points, positive on the side of a third. */
static Conic fence(Arena *arena, Homogeneous a, Homogeneous b, Homogeneous inside)
{
    Homogeneous line = homogeneous_cross(arena, a, b);

    return conic_of_line(exact_sign(homogeneous_dot(arena, line, inside)) > 0
                             ? line
                             : homogeneous_cross(arena, b, a));
}

/* The conic s (x - a.x) (x - b.x) + t (y - a.y) (y - b.y), times a.w b.w. */
static Conic upright_form(Arena *arena, Homogeneous a, Homogeneous b, Exact s, Exact t)
{
    Conic across = conic_product(arena, homogeneous_level(a, AXIS_X), homogeneous_level(b, AXIS_X));
    Conic up = conic_product(arena, homogeneous_level(a, AXIS_Y), homogeneous_level(b, AXIS_Y));

    return conic_combine(arena, &across, s, &up, t);
}

/*
 * An arc of more than half a circle can reach far beyond its three points. Its horizontal tangents
 * bound it in y, and also give its width.
 */
static void require_circle_in_range(const Arc *arc, Vec2 on)
{
    const Equation *equation =
        table_equation(&arc->decomposition->points, support_of_equation(arc->equation, 1));
    const double *turns = equation->rounded + CONIC_TERMS;

    require_in_range(arc->decomposition, turns[0]);
    require_in_range(arc->decomposition, turns[1]);
    require_in_range(arc->decomposition, fabs(on.x) / 2 + (turns[1] - turns[0]) / 2);
}

void decompose_circular_arc(Decomposition *decomposition, Span ends, const Position *through)
{
    Position from = position_in(&decomposition->points, ends.from);
    Position to = position_in(&decomposition->points, ends.to);
    bool is_closed = position_compare(&from, &to) == 0;
    int turn = orientation(&from, through, &to);
    Arena arena;
    Arc arc = {.decomposition = decomposition, .arena = &arena};

    if (turn == 0 && (!is_closed || position_compare(&from, through) == 0)) {
        uint32_t middle = decomposition_add_point(decomposition, *through);

        decomposition_add_piece(decomposition, ends.from, middle, OWN_ENDS);
        decomposition_add_piece(decomposition, middle, ends.to, OWN_ENDS);
        return;
    }
    arena_init(&arena);
    Homogeneous a = checked_point(decomposition, &arena, &from);
    Homogeneous b = checked_point(decomposition, &arena, is_closed ? through : &to);
    Homogeneous m = checked_point(decomposition, &arena, through);
    Conic on_diameter = upright_form(&arena, a, b, EXACT_ONE, EXACT_ONE);
    Conic chord = fence(&arena, a, b, m);
    Exact beyond = conic_value(&arena, &on_diameter, m);

    start_arc(&arc, EQUATION_CIRCLE,
              is_closed ? on_diameter
                        : conic_combine(&arena, &on_diameter, conic_value(&arena, &chord, m),
                                        &chord, exact_negate(beyond)),
              from.at);
    if (exact_sign(beyond) > 0)
        require_circle_in_range(&arc, from.at);
    find_cuts(&arc, &chord, !is_closed);
    add_pieces(&arc, turn < 0 ? (Span){ends.to, ends.from} : ends);
    arena_release(&arena);
}

/* In barycentric coordinates (p, q, r) of its three points, the conic is q^2 = 4 w^2 p r. */
static Conic bezier_conic(Arena *arena, const Homogeneous points[3], Fraction weight)
{
    Homogeneous p = homogeneous_cross(arena, points[1], points[2]);
    Homogeneous q = homogeneous_cross(arena, points[2], points[0]);
    Homogeneous r = homogeneous_cross(arena, points[0], points[1]);
    Conic chord = conic_product(arena, q, q);
    Conic tangents = conic_product(arena, p, r);
    Exact below = exact_multiply(arena, weight.denominator, points[1].w);
    Exact above = exact_scale(arena, weight.numerator, 1);

    return conic_combine(
        arena, &chord, exact_multiply(arena, below, below), &tangents,
        exact_negate(exact_multiply(arena, exact_multiply(arena, above, above),
                                    exact_multiply(arena, points[0].w, points[2].w))));
}

void decompose_conic_arc(Decomposition *decomposition, Span ends, const Position *control,
                         const Position *weight)
{
    Position from = position_in(&decomposition->points, ends.from);
    Position to = position_in(&decomposition->points, ends.to);
    int turn = orientation(&from, control, &to);
    Arena arena;
    Arc arc = {.decomposition = decomposition, .arena = &arena};

    arena_init(&arena);
    Fraction w = position_coordinate(&arena, weight, AXIS_X);

    if (exact_sign(w.numerator) <= 0)
        decomposition_fail(decomposition, "Give a weight above 0. A weight of 1 makes a parabola.",
                           "has a CONICARC of weight %g", weight->at.x);
    if (turn == 0 && position_compare(&from, control) * position_compare(control, &to) < 0)
        decomposition_fail(decomposition, "Give a LINESTRING in its place.",
                           "has a CONICARC that doubles back along a line at (%g, %g)",
                           control->at.x, control->at.y);
    if (turn == 0) {
        decomposition_add_piece(decomposition, ends.from, ends.to, OWN_ENDS);
    } else {
        Homogeneous points[] = {checked_point(decomposition, &arena, &from),
                                checked_point(decomposition, &arena, control),
                                checked_point(decomposition, &arena, &to)};
        Conic fences[] = {fence(&arena, points[0], points[2], points[1]),
                          fence(&arena, points[0], points[1], points[2])};

        start_arc(&arc, EQUATION_CONIC, bezier_conic(&arena, points, w), from.at);
        find_cuts(&arc, fences, COUNT_OF(fences));
        add_pieces(&arc, turn < 0 ? (Span){ends.to, ends.from} : ends);
    }
    arena_release(&arena);
}

/* An ellipse with a radius of zero is a segment or a point, and has no inside. */
static void decompose_flat_ellipse(Decomposition *decomposition, Arena *arena, Homogeneous c,
                                   Homogeneous r)
{
    Exact w = exact_multiply(arena, c.w, r.w);
    uint32_t ends[2];

    for (int i = 0; i < 2; i++) {
        Exact turned = i ? exact_negate(c.w) : c.w;
        Position end = position_of_rational(rational_point_make(
            arena, (Fraction){exact_determinant(arena, c.x, r.x, turned, r.w), w},
            (Fraction){exact_determinant(arena, c.y, r.y, turned, r.w), w}));

        ends[i] = decomposition_add_point(decomposition, end);
        bounds_include(&decomposition->domain.window, end.at);
    }
    decomposition_add_piece(decomposition, ends[0], ends[1], OWN_ENDS);
    decomposition_add_piece(decomposition, ends[1], ends[0], OWN_ENDS);
    vector_push(
        &decomposition->zone_vertices,
        (ZoneVertex){ends[0], decomposition->shapes->parts.items[decomposition->part].owner});
}

void decompose_ellipse(Decomposition *decomposition, const Position *centre, const Position *radii)
{
    Arena arena;
    Arc arc = {.decomposition = decomposition, .arena = &arena};

    arena_init(&arena);
    Homogeneous c = checked_point(decomposition, &arena, centre);
    Homogeneous r = checked_point(decomposition, &arena, radii);

    if (exact_sign(r.x) < 0 || exact_sign(r.y) < 0)
        decomposition_fail(decomposition, "Give the centre, and then the radii along x and y.",
                           "has an ELLIPSE with a negative radius");
    if (exact_sign(r.x) == 0 || exact_sign(r.y) == 0) {
        decompose_flat_ellipse(decomposition, &arena, c, r);
    } else {
        Exact s = exact_multiply(&arena, r.y, r.w);
        Exact t = exact_multiply(&arena, r.x, r.w);
        Exact size = exact_multiply(&arena, exact_multiply(&arena, r.x, r.y), c.w);
        Conic conic =
            upright_form(&arena, c, c, exact_multiply(&arena, s, s), exact_multiply(&arena, t, t));

        conic.terms[TERM_1] =
            exact_subtract(&arena, conic.terms[TERM_1], exact_multiply(&arena, size, size));
        start_arc(&arc, exact_compare(r.x, r.y) == 0 ? EQUATION_CIRCLE : EQUATION_CONIC, conic,
                  centre->at);
        find_cuts(&arc, NULL, 0);
        add_pieces(&arc, (Span){arc.cuts[0], arc.cuts[0]});
    }
    arena_release(&arena);
}
