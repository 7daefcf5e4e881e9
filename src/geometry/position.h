/*
 * Exact points of the plane, and tables of them.
 *
 * Nearly every point is a pair of doubles. The others carry a recipe for their exact coordinates
 * beside a copy rounded to nearest. Rounding to nearest never reverses an order, so wherever two
 * rounded coordinates differ they already compare as the exact ones do.
 */
#ifndef PTLOC_GEOMETRY_POSITION_H
#define PTLOC_GEOMETRY_POSITION_H

#include "base/marks.h"
#include "base/sort.h"
#include "geometry/rational.h"

/* Two points of a table. As a segment or an edge, `from` is the lesser by x, then y. */
typedef struct Span {
    uint32_t from;
    uint32_t to;
} Span;

typedef VECTOR(Span) Spans;

typedef enum RecipeKind {
    RECIPE_RATIONAL = 1,
    RECIPE_CROSSING = 2,
    RECIPE_MIDPOINT = 3 /* of the first segment, whatever its ends; never stored */
} RecipeKind;

/* Part of the stored format. */
typedef struct Recipe {
    uint32_t kind;
    union {
        Span segments[2]; /* which cross there; their ends are not crossings */
        uint32_t offset;  /* of a RationalPoint, in words */
    };
} Recipe;

typedef VECTOR(Vec2) Vec2s;

/* Fills an empty `order`: along the axis, then along the other. No coordinate may be -0. */
void sort_points(const Vec2 *points, uint32_t count, Axis axis, SortItems *order);

typedef struct PointTable {
    Vec2s rounded;
    Marks inexact; /* on the points that have a recipe */
    VECTOR(Recipe) recipes;
    VECTOR(uint64_t) rationals;
} PointTable;

/* A point, ready for the predicates. It borrows whatever it points to. */
typedef struct Position {
    Vec2 at;
    const Recipe *recipe; /* NULL if `at` is exact */
    union {
        const PointTable *table; /* that a crossing's segments refer to */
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

Homogeneous position_homogeneous(Arena *arena, const Position *position);
Fraction position_coordinate(Arena *arena, const Position *position, Axis axis);

/* The line through two points, positive on its left; or the point where two lines meet. */
Homogeneous homogeneous_cross(Arena *arena, Homogeneous a, Homogeneous b);

/* The doubles nearest to the middle of two points. */
Vec2 midpoint_rounded(const PointTable *table, Span ends);

/* Appends a point of another table. A crossing's segments are copied as they are. */
void point_table_add(PointTable *table, const Position *position);

void point_table_clear(PointTable *table);
void point_table_free(PointTable *table);

#endif
