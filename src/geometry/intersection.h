/* Where two curves meet, and how they part, when at least one of them is an arc. */
#ifndef PTLOC_GEOMETRY_INTERSECTION_H
#define PTLOC_GEOMETRY_INTERSECTION_H

#include "geometry/curves.h"

#define MEETINGS_MAX POLYNOMIAL_DEGREE_MAX

/* A constructed point that owns its recipe. */
typedef struct Meeting {
    Vec2 at;
    Recipe recipe;
    bool is_rounded;
} Meeting;

static inline Meeting meeting_of(const Position *point)
{
    return (Meeting){point->at, point->recipe ? *point->recipe : (Recipe){0},
                     point->recipe != NULL};
}

static inline Position meeting_position(const PointTable *table, const Meeting *meeting)
{
    return (Position){
        .at = meeting->at, .recipe = meeting->is_rounded ? &meeting->recipe : NULL, .table = table};
}

/*
 * Finds the points, ascending, where two pieces cross or touch inside both, and returns their
 * number. Pieces that overlap have none. The table's equations grow.
 */
int pieces_meet(PointTable *table, Piece a, Piece b, Meeting meetings[MEETINGS_MAX]);

#endif
