/*
 * A plane graph of straight edges that is being changed, edge by edge.
 *
 * As in the Dcel, edge e has the half-edges 2e and 2e + 1, and a half-edge has its face on its
 * left. An edge keeps its number until it is removed, and a later edge then takes that number.
 */
#ifndef PTLOC_TRIANGULATION_MESH_H
#define PTLOC_TRIANGULATION_MESH_H

#include "geometry/kernel.h"

/* A direction around a face. */
typedef enum Way {
    BACKWARDS = 0,
    FORWARDS = 1
} Way;

typedef struct MeshHalf {
    uint32_t origin;       /* NONE once removed */
    uint32_t neighbour[2]; /* the previous and the next half-edge, indexed by Way */
    bool is_fixed;         /* whether the edge is a constraint, which stays and blocks the view */
} MeshHalf;

typedef VECTOR(Position) Positions;

/* A mesh is ready for use once it is zeroed and given its points. */
typedef struct Mesh {
    const Position *points; /* the position of each vertex; borrowed, and distinct */
    VECTOR(MeshHalf) halves;
    Indexes vacant; /* the even half of each removed edge */
} Mesh;

static inline uint32_t mesh_step(const Mesh *mesh, uint32_t half, Way way)
{
    return mesh->halves.items[half].neighbour[way];
}

static inline uint32_t mesh_origin(const Mesh *mesh, uint32_t half)
{
    return mesh->halves.items[half].origin;
}

static inline uint32_t mesh_target(const Mesh *mesh, uint32_t half)
{
    return mesh_origin(mesh, half ^ 1);
}

/* The vertex one step after a half-edge's target, or before its origin, around its face. */
static inline uint32_t mesh_beyond(const Mesh *mesh, uint32_t half, Way way)
{
    uint32_t neighbour = mesh_step(mesh, half, way);

    return way == FORWARDS ? mesh_target(mesh, neighbour) : mesh_origin(mesh, neighbour);
}

/* -1, 0 or 1 as three vertices turn right, not at all or left. */
static inline int mesh_turn(const Mesh *mesh, uint32_t a, uint32_t b, uint32_t c)
{
    if (c == a || c == b)
        return 0;
    return orientation(&mesh->points[a], &mesh->points[b], &mesh->points[c]);
}

static inline bool mesh_is_left_of(const Mesh *mesh, uint32_t half, uint32_t vertex)
{
    return mesh_turn(mesh, mesh_origin(mesh, half), mesh_target(mesh, half), vertex) > 0;
}

/* The third corner of the triangle on a half-edge's left, or NONE outside the hull. */
static inline uint32_t mesh_apex(const Mesh *mesh, uint32_t half)
{
    uint32_t apex = mesh_beyond(mesh, half, FORWARDS);

    return mesh_is_left_of(mesh, half, apex) ? apex : NONE;
}

/* Makes one half-edge follow another around their face. */
static inline void mesh_link(Mesh *mesh, uint32_t first, uint32_t second)
{
    mesh->halves.items[first].neighbour[FORWARDS] = second;
    mesh->halves.items[second].neighbour[BACKWARDS] = first;
}

static inline void mesh_set_fixed(Mesh *mesh, uint32_t half, bool is_fixed)
{
    mesh->halves.items[half].is_fixed = is_fixed;
    mesh->halves.items[half ^ 1].is_fixed = is_fixed;
}

/* Adds an edge that is linked to no other, and returns its even half, which leaves `from`. */
uint32_t mesh_add_edge(Mesh *mesh, uint32_t from, uint32_t to);

/* Adds an edge, and returns its half that follows `before` and is followed by `after`. */
uint32_t mesh_connect(Mesh *mesh, uint32_t before, uint32_t after);

void mesh_remove(Mesh *mesh, uint32_t half);
void mesh_free(Mesh *mesh);

#endif
