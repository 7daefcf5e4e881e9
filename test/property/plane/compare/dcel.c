/* Checking a DCEL against itself. This needs no geometry, so it serves maps of any size. */
#include "property/plane/compare/compare.h"
#include "support/check.h"

/* What the boundaries have listed so far. */
typedef struct Listed {
    bool *half_edges;
    bool *vertices;
    size_t count;
} Listed;

static bool half_edges_are_sound(const Dcel *dcel)
{
    const HalfEdge *halves = dcel->half_edges.items;
    size_t count = dcel->half_edges.count;
    bool *has_previous = pool_take(count, sizeof(bool));

    if (!CHECK(count == 2 * (size_t)dcel_edge_count(dcel)))
        return false;
    for (uint32_t half = 0; half < count; half++) {
        uint32_t next = halves[half].next;

        if (!CHECK(next < count && !has_previous[next]) ||
            !CHECK(halves[next].face == halves[half].face) ||
            !CHECK(dcel_origin(dcel, next) == dcel_origin(dcel, half ^ 1)) ||
            !CHECK(!dcel_is_isolated(dcel, dcel_origin(dcel, half))))
            return false;
        has_previous[next] = true;
    }
    return true;
}

/* Also counts the isolated vertices. */
static bool links_are_sound(const Dcel *dcel, size_t *isolated)
{
    for (uint32_t vertex = 0; vertex < dcel_vertex_count(dcel); vertex++) {
        uint32_t link = dcel->vertex_links.items[vertex];

        if (link & ISOLATED)
            ++*isolated;
        else if (!CHECK(link < dcel->half_edges.count && dcel_origin(dcel, link) == vertex))
            return false;
    }
    return true;
}

/* Returns the boundary's least vertex, or NONE if it is of another face or was listed before. */
static uint32_t list_boundary(const Dcel *dcel, uint32_t face, uint32_t boundary, Listed *listed)
{
    uint32_t least = NONE;

    if (boundary & ISOLATED) {
        uint32_t vertex = boundary & ~ISOLATED;

        if (!CHECK(vertex < dcel_vertex_count(dcel) && !listed->vertices[vertex]) ||
            !CHECK(dcel->vertex_links.items[vertex] == (ISOLATED | face)))
            return NONE;
        listed->vertices[vertex] = true;
        listed->count++;
        return vertex;
    }
    if (!CHECK(boundary < dcel->half_edges.count && !listed->half_edges[boundary]) ||
        !CHECK(dcel->half_edges.items[boundary].face == face))
        return NONE;
    for (uint32_t half = boundary; !listed->half_edges[half];
         half = dcel->half_edges.items[half].next) {
        listed->half_edges[half] = true;
        listed->count++;
        if (dcel_origin(dcel, half) < least)
            least = dcel_origin(dcel, half);
    }
    return least;
}

/* An outer boundary surrounds the others without touching them, so it has the least vertex. */
static bool face_is_sound(const Dcel *dcel, uint32_t face, Listed *listed)
{
    uint32_t first = dcel->boundary_starts.items[face];
    uint32_t end = dcel->boundary_starts.items[face + 1];
    uint32_t least_of_outer = 0;

    if (!CHECK(end <= dcel->boundaries.count && (face == OUTER_FACE || first < end)))
        return false;
    for (uint32_t i = first; i < end; i++) {
        uint32_t least = list_boundary(dcel, face, dcel->boundaries.items[i], listed);

        if (i == first)
            least_of_outer = least;
        if (least == NONE || !CHECK(face == OUTER_FACE || i == first || least > least_of_outer))
            return false;
    }
    return true;
}

/* Each connected component is one boundary that is not an outer one. */
static bool meets_euler(const Dcel *dcel)
{
    int64_t faces = dcel_face_count(dcel);
    int64_t components = (int64_t)dcel->boundaries.count - (faces - 1);

    return CHECK((int64_t)dcel_vertex_count(dcel) - dcel_edge_count(dcel) + faces ==
                 1 + components);
}

bool dcel_is_sound(const Dcel *dcel)
{
    Listed listed = {pool_take(dcel->half_edges.count, sizeof(bool)),
                     pool_take(dcel_vertex_count(dcel), sizeof(bool)), 0};
    size_t isolated = 0;
    bool sound = half_edges_are_sound(dcel) && links_are_sound(dcel, &isolated);

    for (uint32_t face = 0; sound && face < dcel_face_count(dcel); face++)
        sound = face_is_sound(dcel, face, &listed);
    return sound && CHECK(listed.count == dcel->half_edges.count + isolated) && meets_euler(dcel);
}
