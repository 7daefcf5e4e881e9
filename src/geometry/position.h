/*
 * Exact points of the plane, and tables of them.
 *
 * Nearly every point is a pair of doubles. The others carry a recipe for their exact coordinates
 * beside a copy rounded to nearest. Rounding to nearest never reverses an order, so wherever two
 * rounded coordinates differ they already compare as the exact ones do.
 */
#ifndef PTLOC_GEOMETRY_POSITION_H
#define PTLOC_GEOMETRY_POSITION_H

#include <float.h>
#include <math.h>

#include "base/marks.h"
#include "base/sort.h"
#include "geometry/rational.h"

/* Two points of a table. As a segment or an edge, `from` is the lesser by x, then y. */
typedef struct Span {
    uint32_t from;
    uint32_t to;
} Span;

typedef VECTOR(Span) Spans;

/*
 * A support is the line or conic branch that a curve lies on. It is stored as a Span. For the line
 * through two points of a table, the Span holds those points. For a support that has an equation
 * (equation.h), `from` is one of these two values and `to` is the equation's offset.
 */
#define SUPPORT_UPPER NONE
#define SUPPORT_LOWER (NONE - 1)

typedef struct Equation Equation;

static inline Span support_of_equation(uint32_t offset, int branch)
{
    return (Span){branch > 0 ? SUPPORT_UPPER : SUPPORT_LOWER, offset};
}

static inline bool support_has_equation(Span support)
{
    return support.from >= SUPPORT_LOWER;
}

static inline int support_branch(Span support)
{
    return support.from == SUPPORT_LOWER ? -1 : 1;
}

typedef enum RecipeKind {
    RECIPE_RATIONAL = 1,
    RECIPE_CROSSING = 2,
    RECIPE_MIDPOINT = 3, /* the middle of segments[0], whose ends may be crossings; never stored */
    RECIPE_FAR = 4,
    RECIPE_ALGEBRAIC = 5
} RecipeKind;

/* A point on the frame at infinity (frame.h). A corner has both a column and a row, and no line. */
typedef struct Far {
    Span line;
    int32_t column; /* -1 on the left side and 1 on the right */
    int32_t row;    /* -1 on the bottom and 1 on the top */
} Far;

/* The point of an arc's support whose x is a root (root.h). */
typedef struct Algebraic {
    Span support;
    uint32_t root; /* the root's offset in the table's equations */
    uint32_t padding;
} Algebraic;

/* A recipe says how to compute a point exactly. It is part of the stored format. */
typedef struct Recipe {
    uint32_t kind;
    union {
        Span segments[2]; /* two straight supports that cross; their ends are not crossings */
        uint32_t offset;  /* the place of a RationalPoint in the table's rationals, in words */
        Far far;
        Algebraic algebraic;
    };
} Recipe;

typedef VECTOR(Vec2) Vec2s;

/*
 * Fills an empty `order` with the points, sorted along the axis and then along the other. No
 * coordinate may be -0.
 */
void sort_points(const Vec2 *points, uint32_t count, Axis axis, SortItems *order);

typedef struct PointTable {
    Vec2s rounded;
    Marks inexact; /* a mark on each point that has a recipe */
    VECTOR(Recipe) recipes;
    Words rationals;
    Words equations; /* equations and roots */
} PointTable;

static inline const Equation *table_equation(const PointTable *table, Span support)
{
    return (const void *)&table->equations.items[support.to];
}

/* A point, ready for the predicates. It borrows whatever it points to. */
typedef struct Position {
    Vec2 at;
    const Recipe *recipe; /* NULL if `at` is exact */
    union {
        const PointTable *table; /* the table that the recipe refers to */
        const RationalPoint *rational;
    };
} Position;

/* The point (x / w, y / w), with w > 0; or the line with those three coefficients. */
typedef struct Homogeneous {
    Exact x;
    Exact y;
    Exact w;
} Homogeneous;

static inline Position position_of_doubles(Vec2 at)
{
    return (Position){.at = at};
}

Position position_of_rational(const RationalPoint *rational);

/* A copy of a point of doubles or fractions that borrows only from `digits`, which it replaces. */
Position position_copy(const Position *point, Words *digits);

static inline Position position_in(const PointTable *table, uint32_t index)
{
    Position position = {.at = table->rounded.items[index]};
    uint32_t rank = marks_rank(&table->inexact, index);

    if (UNLIKELY(rank != NONE)) {
        position.recipe = &table->recipes.items[rank];
        if (position.recipe->kind == RECIPE_RATIONAL)
            position.rational = (const void *)&table->rationals.items[position.recipe->offset];
        else
            position.table = table;
    }
    return position;
}

static inline bool position_is(const Position *position, RecipeKind kind)
{
    return position->recipe && position->recipe->kind == kind;
}

/*
 * Twice the most that rounding has moved each coordinate. The slack absorbs the rounding of an
 * error bound that is computed from it.
 */
static inline Vec2 position_blur(const Position *point)
{
    if (!point->recipe)
        return (Vec2){0, 0};
    return (Vec2){DBL_EPSILON * fabs(point->at.x) + DBL_MIN,
                  DBL_EPSILON * fabs(point->at.y) + DBL_MIN};
}

/* These give exact coordinates. The point must be neither algebraic nor at infinity. */
Homogeneous position_homogeneous(Arena *arena, const Position *position);
Fraction position_coordinate(Arena *arena, const Position *position, Axis axis);

/* The same point with a positive w. Its w must not be 0. */
static inline Homogeneous homogeneous_normalized(Homogeneous point)
{
    if (exact_sign(point.w) > 0)
        return point;
    return (Homogeneous){exact_negate(point.x), exact_negate(point.y), exact_negate(point.w)};
}

/* The doubles nearest to a point. */
Vec2 homogeneous_round(Arena *arena, Homogeneous point);

/* The line through two points, positive on its left; or the point where two lines meet. */
Homogeneous homogeneous_cross(Arena *arena, Homogeneous a, Homogeneous b);

/*
 * The line on which the coordinate along an axis equals the point's. It is positive where that
 * coordinate is greater.
 */
static inline Homogeneous homogeneous_level(Homogeneous point, Axis axis)
{
    return axis == AXIS_X ? (Homogeneous){point.w, EXACT_ZERO, exact_negate(point.x)}
                          : (Homogeneous){EXACT_ZERO, point.w, exact_negate(point.y)};
}

/* The value of a line at a point, times w. */
Exact homogeneous_dot(Arena *arena, Homogeneous line, Homogeneous point);

/* The doubles nearest to the middle of two points. */
Vec2 midpoint_rounded(const PointTable *table, Span ends);

/* The first half of point_table_add, for a point that has a recipe. */
void point_table_add_recipe(PointTable *table, const Position *position);

/*
 * Appends a point, which may come from another table. A fraction is copied. Any points or equations
 * that the recipe refers to must have the same indexes in both tables.
 */
static inline void point_table_add(PointTable *table, const Position *position)
{
    if (UNLIKELY(position->recipe))
        point_table_add_recipe(table, position);
    vector_push(&table->rounded, position->at);
}

void point_table_clear(PointTable *table);
void point_table_free(PointTable *table);

#endif
