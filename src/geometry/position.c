/* Following recipes to exact coordinates, and filling tables of points. */
#include "geometry/position.h"

#include "base/limits.h"
#include "geometry/equation.h"

static int compare_x(const void *points, uint32_t a, uint32_t b)
{
    return COMPARE(((const Vec2 *)points)[a].x, ((const Vec2 *)points)[b].x);
}

static int compare_y(const void *points, uint32_t a, uint32_t b)
{
    return COMPARE(((const Vec2 *)points)[a].y, ((const Vec2 *)points)[b].y);
}

void sort_points(const Vec2 *points, uint32_t count, Axis axis, SortItems *order)
{
    vector_reserve(order, count);
    for (uint32_t i = 0; i < count; i++)
        vector_push(order, (SortItem){sort_key_of_double(vec2_get(points[i], axis)), i});
    sort_items(order, axis == AXIS_X ? compare_y : compare_x, points);
}

Position position_of_rational(const RationalPoint *rational)
{
    static const Recipe recipe = {.kind = RECIPE_RATIONAL};

    if (!rational->inexact)
        return position_of_doubles(rational->rounded);
    return (Position){.at = rational->rounded, .recipe = &recipe, .rational = rational};
}

Position position_copy(const Position *point, Words *digits)
{
    if (!point->recipe)
        return *point;
    digits->count = 0;
    vector_append(digits, point->rational, point->rational->bytes / sizeof(uint64_t));
    return position_of_rational((const void *)digits->items);
}

Homogeneous homogeneous_cross(Arena *arena, Homogeneous a, Homogeneous b)
{
    return (Homogeneous){exact_determinant(arena, a.y, a.w, b.y, b.w),
                         exact_determinant(arena, a.w, a.x, b.w, b.x),
                         exact_determinant(arena, a.x, a.y, b.x, b.y)};
}

Exact homogeneous_dot(Arena *arena, Homogeneous line, Homogeneous point)
{
    return exact_add(arena,
                     exact_determinant(arena, line.x, exact_negate(line.y), point.y, point.x),
                     exact_multiply(arena, line.w, point.w));
}

static Homogeneous line_through(Arena *arena, const PointTable *table, Span segment)
{
    if (support_has_equation(segment))
        return equation_line(table_equation(table, segment));
    Position from = position_in(table, segment.from);
    Position to = position_in(table, segment.to);

    return homogeneous_cross(arena, position_homogeneous(arena, &from),
                             position_homogeneous(arena, &to));
}

static Homogeneous crossing_homogeneous(Arena *arena, const PointTable *table, const Span *segments)
{
    return homogeneous_normalized(homogeneous_cross(arena, line_through(arena, table, segments[0]),
                                                    line_through(arena, table, segments[1])));
}

static Homogeneous midpoint_homogeneous(Arena *arena, const PointTable *table, Span ends)
{
    Position from = position_in(table, ends.from);
    Position to = position_in(table, ends.to);
    Homogeneous a = position_homogeneous(arena, &from);
    Homogeneous b = position_homogeneous(arena, &to);
    Exact w = exact_multiply(arena, a.w, b.w);

    return (Homogeneous){exact_determinant(arena, a.x, a.w, exact_negate(b.x), b.w),
                         exact_determinant(arena, a.y, a.w, exact_negate(b.y), b.w),
                         exact_add(arena, w, w)};
}

Vec2 homogeneous_round(Arena *arena, Homogeneous point)
{
    bool exact;

    return (Vec2){fraction_round(arena, (Fraction){point.x, point.w}, &exact),
                  fraction_round(arena, (Fraction){point.y, point.w}, &exact)};
}

Vec2 midpoint_rounded(const PointTable *table, Span ends)
{
    Arena arena;

    arena_init(&arena);
    Vec2 at = homogeneous_round(&arena, midpoint_homogeneous(&arena, table, ends));

    arena_release(&arena);
    return at;
}

static Homogeneous rational_homogeneous(Arena *arena, const RationalPoint *point)
{
    Fraction x = rational_point_coordinate(point, AXIS_X);
    Fraction y = rational_point_coordinate(point, AXIS_Y);

    return (Homogeneous){exact_multiply(arena, x.numerator, y.denominator),
                         exact_multiply(arena, y.numerator, x.denominator),
                         exact_multiply(arena, x.denominator, y.denominator)};
}

Homogeneous position_homogeneous(Arena *arena, const Position *position)
{
    if (!position->recipe)
        return (Homogeneous){exact_from_double(arena, position->at.x),
                             exact_from_double(arena, position->at.y), EXACT_ONE};
    if (position->recipe->kind == RECIPE_CROSSING)
        return crossing_homogeneous(arena, position->table, position->recipe->segments);
    if (position->recipe->kind == RECIPE_MIDPOINT)
        return midpoint_homogeneous(arena, position->table, position->recipe->segments[0]);
    return rational_homogeneous(arena, position->rational);
}

Fraction position_coordinate(Arena *arena, const Position *position, Axis axis)
{
    if (position_is(position, RECIPE_RATIONAL))
        return rational_point_coordinate(position->rational, axis);
    Homogeneous point = position_homogeneous(arena, position);

    return (Fraction){axis == AXIS_X ? point.x : point.y, point.w};
}

static Recipe copy_rational(PointTable *table, const RationalPoint *rational)
{
    Recipe recipe = {.kind = RECIPE_RATIONAL, .segments = {{0, 0}, {0, 0}}};
    size_t words = rational->bytes / sizeof(uint64_t);

    check_limit(vector_bytes(&table->rationals), LIMIT_MAP_BYTES, "bytes of fractions");
    recipe.offset = vector_size(&table->rationals);
    vector_append(&table->rationals, rational, words);
    return recipe;
}

void point_table_add_recipe(PointTable *table, const Position *position)
{
    Recipe recipe = position_is(position, RECIPE_RATIONAL)
                        ? copy_rational(table, position->rational)
                        : *position->recipe;

    marks_add(&table->inexact, vector_size(&table->rounded));
    vector_push(&table->recipes, recipe);
}

void point_table_clear(PointTable *table)
{
    table->rounded.count = 0;
    table->inexact.count = 0;
    table->recipes.count = 0;
    table->rationals.count = 0;
}

void point_table_free(PointTable *table)
{
    vector_free(&table->rounded);
    vector_free(&table->inexact);
    vector_free(&table->recipes);
    vector_free(&table->rationals);
    vector_free(&table->equations);
}
