/* The predicates on segments, where the inline filters of kernel.h leave them undecided. */
#include "geometry/kernel.h"

#include "geometry/curves.h"

static int compare_coordinates(const Position *a, const Position *b, Axis axis)
{
    Arena arena;

    if (!position_is_rational(a) || !position_is_rational(b))
        return axis == AXIS_X ? general_compare_x(a, b) : general_compare_y(a, b);
    arena_init(&arena);
    int order = fraction_compare(&arena, position_coordinate(&arena, a, axis),
                                 position_coordinate(&arena, b, axis));

    arena_release(&arena);
    return order;
}

int position_compare_x(const Position *a, const Position *b)
{
    if (a->at.x != b->at.x || (!a->recipe && !b->recipe))
        return COMPARE(a->at.x, b->at.x);
    return compare_coordinates(a, b, AXIS_X);
}

int position_compare_y(const Position *a, const Position *b)
{
    return a->at.y != b->at.y ? COMPARE(a->at.y, b->at.y) : compare_coordinates(a, b, AXIS_Y);
}

int position_compare_exactly(const Position *a, const Position *b)
{
    int order = compare_coordinates(a, b, AXIS_X);

    return order != 0 ? order : position_compare_y(a, b);
}

/* A difference of coordinates, and a bound on what the rounding of its two points adds to it. */
typedef struct Difference {
    double value;
    double error;
} Difference;

static Difference difference(const Position *to, const Position *from, Axis axis)
{
    double end = vec2_get(to->at, axis);
    double start = vec2_get(from->at, axis);

    return (Difference){end - start,
                        vec2_get(position_blur(to), axis) + vec2_get(position_blur(from), axis)};
}

static double product_error(Difference a, Difference b)
{
    return FILTER_RELATIVE * fabs(a.value * b.value) + fabs(a.value) * b.error +
           fabs(b.value) * a.error + a.error * b.error;
}

static bool is_zero(Difference a)
{
    return a.value == 0 && a.error == 0;
}

static int side_of_line(const Position *from, const Position *to, const Position *point)
{
    Arena arena;

    arena_init(&arena);
    Homogeneous line = homogeneous_cross(&arena, position_homogeneous(&arena, from),
                                         position_homogeneous(&arena, to));
    Conic form = conic_of_line(line);
    int side = position_is_rational(point)
                   ? exact_sign(homogeneous_dot(&arena, line, position_homogeneous(&arena, point)))
                   : position_sign(point, &form);

    arena_release(&arena);
    return side;
}

#define UNSURE 2

/* The orientation if doubles can tell it, and otherwise UNSURE. */
static inline int filter_orientation(const Position *from, const Position *to,
                                     const Position *point)
{
    Difference run = difference(to, from, AXIS_X);
    Difference rise = difference(to, from, AXIS_Y);
    Difference dx = difference(point, from, AXIS_X);
    Difference dy = difference(point, from, AXIS_Y);
    double determinant = run.value * dy.value - rise.value * dx.value;

    if (fabs(determinant) > product_error(run, dy) + product_error(rise, dx) + FILTER_ABSOLUTE)
        return determinant > 0 ? 1 : -1;

    /* Points along horizontal and vertical segments are common, and need no arithmetic. */
    return (is_zero(run) || is_zero(dy)) && (is_zero(rise) || is_zero(dx)) ? 0 : UNSURE;
}

int orientation_exactly(const Position *from, const Position *to, const Position *point)
{
    int side = filter_orientation(from, to, point);

    return side == UNSURE ? side_of_line(from, to, point) : side;
}

bool line_surely_misses(const Position *from, const Position *to, Vec2 least, Vec2 most)
{
    int first = 0;

    /* Two corners decide, where the line's direction is exact. */
    if (LIKELY(!from->recipe && !to->recipe)) {
        bool goes_right = to->at.x > from->at.x;
        bool goes_up = to->at.y > from->at.y;
        Vec2 leftmost = {goes_up ? least.x : most.x, goes_right ? most.y : least.y};
        Vec2 rightmost = {goes_up ? most.x : least.x, goes_right ? least.y : most.y};

        return sure_side(from->at, to->at, leftmost) < 0 ||
               sure_side(from->at, to->at, rightmost) > 0;
    }
    for (int i = 0; i < 4; i++) {
        Position corner = {
            .at = {i == 0 || i == 2 ? least.x : most.x, i == 0 || i == 3 ? least.y : most.y}};
        int side = filter_orientation(from, to, &corner);

        if (side == UNSURE || side == 0 || side == -first)
            return false;
        first = side;
    }
    return true;
}

bool pieces_will_cross(const PointTable *table, Piece lower, Piece upper)
{
    if (lower.ends.to == upper.ends.to)
        return false;

    /* They cross if the one that ends first ends on the far side of the other. */
    bool lower_ends_first = lower.ends.to < upper.ends.to;
    Curve longer = curve_of_piece(table, lower_ends_first ? upper : lower);
    Position end = position_in(table, lower_ends_first ? lower.ends.to : upper.ends.to);

    return curve_side(&longer, &end) == (lower_ends_first ? 1 : -1);
}

static bool separates_ends(const PointTable *table, Piece line, Span segment)
{
    Curve curve = curve_of_piece(table, line);
    Curve ends = curve_in(table, segment);

    return curve_side(&curve, &ends.from) * curve_side(&curve, &ends.to) < 0;
}

bool pieces_cross(const PointTable *table, Piece a, Piece b)
{
    return a.ends.from < b.ends.to && b.ends.from < a.ends.to && a.ends.from != b.ends.from &&
           a.ends.to != b.ends.to && separates_ends(table, a, b.ends) &&
           separates_ends(table, b, a.ends);
}
