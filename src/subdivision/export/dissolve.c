/* A dissolved edge keeps its number. The cycles around it pass it by. */
#include "subdivision/export/dissolve.h"

#include "base/union_find.h"

static bool is_dissolved(const Dcel *dcel, const uint32_t *classes, uint32_t edge)
{
    uint32_t above = classes[dcel_face_above(dcel, edge)];

    return above != KEPT_APART && above == classes[dcel_face_below(dcel, edge)];
}

static void merge_faces(Indexes *merged, const Dcel *dcel, const uint32_t *classes)
{
    union_find_init(merged, dcel_face_count(dcel));
    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        check_interrupt_at(edge);
        if (is_dissolved(dcel, classes, edge))
            union_find_unite(merged, dcel_face_above(dcel, edge), dcel_face_below(dcel, edge));
    }
    for (uint32_t face = 0; face < merged->count; face++)
        merged->items[face] = union_find_root(merged, face);
}

/* A face's first half-edge is on its outer ring, so the cycles are taken in that order. */
void dissolve(Dcel *result, Indexes *merged, const Dcel *dcel, const uint32_t *classes)
{
    Indexes boundaries = {0};

    merge_faces(merged, dcel, classes);
    result->vertex_links = (Indexes){dcel->vertex_links.items, dcel->vertex_links.count, 0};
    result->edges = (Spans){dcel->edges.items, dcel->edges.count, 0};
    for (size_t i = 0; i < dcel->half_edges.count; i++)
        vector_push(&result->half_edges,
                    (HalfEdge){NONE, merged->items[dcel->half_edges.items[i].face]});
    HalfEdge *links = result->half_edges.items;

    for (uint32_t first = 0; first < dcel->half_edges.count; first++) {
        if (links[first].next != NONE || is_dissolved(dcel, classes, first / 2))
            continue;
        vector_push(&boundaries, first);
        for (uint32_t at = first; links[at].next == NONE; at = links[at].next) {
            uint32_t next = dcel->half_edges.items[at].next;

            check_interrupt_at(at);
            while (is_dissolved(dcel, classes, next / 2))
                next = dcel_clockwise(dcel, next);
            links[at].next = next;
        }
    }
    dcel_set_boundaries(result, dcel_face_count(dcel), &boundaries);
    vector_free(&boundaries);
}
