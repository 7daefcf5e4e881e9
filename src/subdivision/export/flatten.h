/*
 * The course of edges as points in doubles, for pictures and export. Arcs are flattened, what
 * reaches to infinity is clipped, and edges of the sphere's chart become dense lines in degrees.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_FLATTEN_H
#define PTLOC_SUBDIVISION_EXPORT_FLATTEN_H

#include "arrangement/arrangement.h"

/* Zeroed, it is ready for use. */
typedef struct Course {
    bool keeps_circles; /* so that an arc of a circle gets just one point inside it */
    bool was_clipped;
    Vec2s points;
    VECTOR(bool) is_through; /* of each point: whether it is that one */
} Course;

/* Where a finite vertex is drawn. */
Vec2 course_vertex(const Arrangement *arrangement, uint32_t vertex);

/* Appends an edge from end to end; or nothing, if all of it is clipped. */
void course_add_edge(Course *course, const Arrangement *arrangement, uint32_t half_edge);

/* Appends a loop of half-edges around a face, without repeating its first point. */
void course_add_loop(Course *course, const Arrangement *arrangement, const uint32_t *half_edges,
                     size_t count);

static inline void course_clear(Course *course)
{
    course->points.count = course->is_through.count = 0;
}

void course_free(Course *course);

#endif
