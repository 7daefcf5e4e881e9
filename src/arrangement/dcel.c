/*
 * Linking half-edges and finding faces, without any geometry.
 *
 * Between two neighbouring edges the sweep line sees a gap. A gap opens between edges that start
 * at one vertex, and two gaps merge where edges end and none starts. A face is a class of gaps.
 * Until dcel_finish, every field for a face holds a gap.
 */
#include "arrangement/dcel.h"

#include "base/limits.h"
#include "base/union_find.h"

/*
 * Links the half-edges around the new vertex. One that arrives is followed by the one that leaves
 * along the next edge clockwise.
 */
static void link_around(Dcel *dcel, const Indexes *ending, uint32_t first_starting)
{
    HalfEdge *half_edges = dcel->half_edges.items;
    uint32_t end = dcel_edge_count(dcel);
    uint32_t clockwise = ending->count ? 2 * ending->items[0] + 1 : 2 * (end - 1);

    for (uint32_t leaving = 2 * first_starting; leaving < 2 * end; leaving += 2) {
        half_edges[leaving ^ 1].next = clockwise;
        clockwise = leaving;
    }
    for (size_t i = ending->count; i-- > 0;) {
        uint32_t leaving = 2 * ending->items[i] + 1;

        half_edges[leaving ^ 1].next = clockwise;
        clockwise = leaving;
    }
}

void dcel_add_vertex(DcelBuilder *builder, const Indexes *ending, uint32_t starting_count,
                     uint32_t edge_below)
{
    Dcel *dcel = builder->dcel;
    uint32_t vertex = dcel_vertex_count(dcel);
    uint32_t first = dcel_edge_count(dcel);
    uint32_t gap = dcel_face_over(dcel, edge_below);
    uint32_t top_gap = ending->count ? dcel_face_above(dcel, vector_last(ending)) : gap;

    check_limit((size_t)vertex + 1, LIMIT_VERTICES, "vertices");
    check_limit((size_t)first + starting_count, LIMIT_EDGES, "edges");
    if (vertex == 0)
        union_find_add(&builder->gaps);
    if (ending->count == 0 && starting_count == 0) {
        vector_push(&dcel->vertex_links, ISOLATED | gap);
        return;
    }
    for (size_t i = 0; i < ending->count; i++)
        dcel->edges.items[ending->items[i]].to = vertex;
    if (starting_count == 0)
        union_find_unite(&builder->gaps, gap, top_gap);
    for (uint32_t i = 0; i < starting_count; i++) {
        uint32_t gap_above = i + 1 < starting_count ? union_find_add(&builder->gaps) : top_gap;

        vector_push(&dcel->edges, (Span){vertex, NONE});
        vector_push(&dcel->half_edges, (HalfEdge){NONE, gap_above});
        vector_push(&dcel->half_edges, (HalfEdge){NONE, gap});
        gap = gap_above;
    }
    link_around(dcel, ending, first);
    vector_push(&dcel->vertex_links, starting_count ? 2 * first : 2 * ending->items[0] + 1);
}

/* Replaces gaps by faces, and returns the number of faces. */
static uint32_t number_faces(Dcel *dcel, Indexes *gaps)
{
    uint32_t *face_of = gaps->items;
    uint32_t count = 1;

    for (uint32_t gap = 1; gap < gaps->count; gap++)
        face_of[gap] = face_of[gap] == gap ? count++ : face_of[face_of[gap]];
    for (size_t i = 0; i < dcel->half_edges.count; i++)
        dcel->half_edges.items[i].face = face_of[dcel->half_edges.items[i].face];
    for (uint32_t vertex = 0; vertex < dcel_vertex_count(dcel); vertex++) {
        uint32_t *link = &dcel->vertex_links.items[vertex];

        if (*link & ISOLATED)
            *link = ISOLATED | face_of[*link & ~ISOLATED];
    }
    return count;
}

/* Lists the outer boundary of each bounded face, and then that of each connected component. */
static void list_boundaries(const Dcel *dcel, Indexes *boundaries)
{
    Indexes components = {0};

    union_find_init(&components, dcel_vertex_count(dcel));
    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        check_interrupt_at(edge);
        union_find_unite(&components, dcel->edges.items[edge].from, dcel->edges.items[edge].to);
        if (dcel_face_above(dcel, edge) > boundaries->count)
            vector_push(boundaries, 2 * edge);
    }

    /* The face around a component lies under the lowest edge of its first vertex. */
    for (uint32_t vertex = 0; vertex < components.count; vertex++) {
        uint32_t link = dcel->vertex_links.items[vertex];

        if (components.items[vertex] == vertex)
            vector_push(boundaries, link & ISOLATED ? ISOLATED | vertex : link ^ 1);
    }
    vector_free(&components);
}

void dcel_set_boundaries(Dcel *dcel, uint32_t face_count, const Indexes *boundaries)
{
    Indexes *starts = &dcel->boundary_starts;

    vector_fill_zero(starts, (size_t)face_count + 2);
    for (size_t i = 0; i < boundaries->count; i++)
        starts->items[dcel_face_of_boundary(dcel, boundaries->items[i]) + 2]++;
    buckets_accumulate(starts);
    vector_fill_zero(&dcel->boundaries, boundaries->count);
    for (size_t i = 0; i < boundaries->count; i++) {
        uint32_t face = dcel_face_of_boundary(dcel, boundaries->items[i]);

        dcel->boundaries.items[starts->items[face + 1]++] = boundaries->items[i];
    }
    starts->count--;
}

void dcel_finish(DcelBuilder *builder)
{
    uint32_t face_count = number_faces(builder->dcel, &builder->gaps);
    Indexes found = {0};

    list_boundaries(builder->dcel, &found);
    dcel_set_boundaries(builder->dcel, face_count, &found);
    vector_free(&found);
    vector_free(&builder->gaps);
}

void dcel_list_boundary(const Dcel *dcel, uint32_t face, Indexes *half_edges)
{
    const uint32_t *starts = dcel->boundary_starts.items;

    for (uint32_t i = starts[face]; i < starts[face + 1]; i++) {
        uint32_t first = dcel->boundaries.items[i];
        uint32_t half_edge = first;

        if (first & ISOLATED)
            continue;
        do {
            check_interrupt_at(half_edges->count);
            vector_push(half_edges, half_edge);
            half_edge = dcel->half_edges.items[half_edge].next;
        } while (half_edge != first);
    }
}

void dcel_free(Dcel *dcel)
{
    vector_free(&dcel->vertex_links);
    vector_free(&dcel->edges);
    vector_free(&dcel->half_edges);
    vector_free(&dcel->boundary_starts);
    vector_free(&dcel->boundaries);
}
