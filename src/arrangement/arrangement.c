/* The operations on a whole arrangement that are not inline. */
#include "arrangement/arrangement.h"

#include "arrangement/element.h"

typedef struct Sought {
    const Arrangement *arrangement;
    const Position *point;
} Sought;

static int test_vertex(const void *context, uint32_t vertex, Span open)
{
    const Sought *sought = context;

    (void)open;
    return vertex_side(sought->arrangement, vertex, sought->point);
}

VertexRank vertex_rank(const Arrangement *arrangement, const Position *point)
{
    return search_vertices(arrangement, test_vertex, &(Sought){arrangement, point});
}

/* An unbounded face is the outer one, or has a hidden edge, at infinity, on its boundary. */
bool face_is_bounded(const Arrangement *arrangement, uint32_t face)
{
    if (face == OUTER_FACE || !arrangement_clip(arrangement))
        return face != OUTER_FACE;
    FaceCursor cursor = face_cursor(&arrangement->dcel, face);

    for (Element element; (element = face_cursor_next(&arrangement->dcel, &cursor)) != NONE;) {
        if (arrangement_visible_cell(arrangement, element_cell(element)).index == NONE)
            return false;
    }
    return true;
}

void arrangement_free(Arrangement *arrangement)
{
    point_table_free(&arrangement->vertices);
    dcel_free(&arrangement->dcel);
    vector_free(&arrangement->supported);
    vector_free(&arrangement->supports);
    vector_free(&arrangement->domain);
    for (int kind = 0; kind < CELL_KINDS; kind++)
        vector_free(&arrangement->identities[kind]);
}
