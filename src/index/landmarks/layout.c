/* Writes the sections of the index of landmarks. */
#include "index/landmarks/layout.h"
#include "base/limits.h"
#include "index/hilbert.h"

/* Appends an array to the index, and returns its offset. */
static uint32_t add_section(Bytes *index, const void *items, size_t bytes)
{
    bytes_align(index, sizeof(double));
    uint32_t offset = vector_size(index);

    check_limit(offset + bytes, LIMIT_MAP_BYTES, "bytes of index");
    bytes_add(index, items, bytes);
    return offset;
}

static bool is_simple_loop(const Dcel *dcel, uint32_t face, const Indexes *half_edges)
{
    const uint32_t *starts = dcel->boundary_starts.items;

    if (face == OUTER_FACE || starts[face + 1] - starts[face] > 1 ||
        half_edges->count > LOOP_CORNERS_MAX)
        return false;
    for (size_t i = 0; i < half_edges->count; i++) {
        for (size_t j = 0; j < i; j++) {
            if (dcel_origin(dcel, half_edges->items[i]) == dcel_origin(dcel, half_edges->items[j]))
                return false;
        }
    }
    return true;
}

/* Appends the Loop of a small face. Its neighbours are face numbers until link_loops runs. */
static FaceLink add_loop(const Arrangement *arrangement, const UnitSquare *square, uint32_t face,
                         const Indexes *half_edges, Bytes *index)
{
    const Dcel *dcel = &arrangement->dcel;
    size_t bytes = sizeof(Loop) + half_edges->count * sizeof(LoopCorner);
    FaceLink link = vector_size(index);

    check_limit(link + bytes, LIMIT_MAP_BYTES, "bytes");
    Loop *loop = (void *)vector_extend(index, bytes);

    *loop = (Loop){face, (uint16_t)half_edges->count, 0};
    for (size_t i = 0, before = half_edges->count - 1; i < half_edges->count; before = i++) {
        uint32_t half_edge = half_edges->items[i];
        uint32_t vertex = dcel_origin(dcel, half_edge);
        Position behind =
            arrangement_vertex(arrangement, dcel_origin(dcel, half_edges->items[before]));
        Vec2 at;

        in_unit_square(square, arrangement->vertices.rounded.items[vertex], &at);
        loop->corners[i] = (LoopCorner){(float)at.x, (float)at.y, vertex, half_edge / 2,
                                        dcel->half_edges.items[half_edge ^ 1].face};
        if (edge_side(arrangement, half_edge / 2, &behind) == (half_edge % 2 ? 1 : -1))
            loop->reflex |= (uint16_t)(1U << i);
    }
    return link;
}

static FaceLink add_large_face(Layout *layout, uint32_t face)
{
    const Dcel *dcel = &layout->arrangement->dcel;
    FaceCursor cursor = face_cursor(dcel, face);
    Indexes boundary = {0};

    for (Element element; (element = face_cursor_next(dcel, &cursor)) != NONE;)
        vector_push(&boundary, element);
    vector_push(&layout->trees, (FaceTree){face, vector_size(&layout->elements),
                                           vector_size(&boundary), vector_size(&layout->boxes)});
    box_tree_build(layout->arrangement, &boundary, &layout->elements, &layout->boxes);
    vector_free(&boundary);
    return LARGE_FACE | (vector_size(&layout->trees) - 1);
}

static void link_loops(const Indexes *links, Bytes *index)
{
    for (size_t face = 0; face < links->count; face++) {
        if (links->items[face] & LARGE_FACE)
            continue;
        Loop *loop = (void *)(index->items + links->items[face]);

        for (uint32_t i = 0; i < loop->count; i++)
            loop->corners[i].neighbour = links->items[loop->corners[i].neighbour];
    }
}

/*
 * Orders the faces without a link along a Hilbert curve, so that a walk's next face is usually on
 * the same page of memory.
 */
static void order_faces(const Layout *layout, SortItems *order)
{
    const Dcel *dcel = &layout->arrangement->dcel;

    if (layout->links.items[OUTER_FACE] == NONE)
        vector_push(order, (SortItem){0, OUTER_FACE});
    for (uint32_t face = 1; face < dcel_face_count(dcel); face++) {
        check_interrupt_at(face);
        if (layout->links.items[face] != NONE)
            continue;
        uint32_t corner =
            dcel_origin(dcel, dcel->boundaries.items[dcel->boundary_starts.items[face]]);

        vector_push(order, (SortItem){hilbert_key_of_vertex(&layout->header->square,
                                                            &layout->arrangement->vertices, corner),
                                      face});
    }
    sort_items(order, NULL, NULL);
}

void layout_faces(Layout *layout)
{
    const Arrangement *arrangement = layout->arrangement;
    LandmarkIndex *header = layout->header;
    Bytes *index = layout->index;
    Indexes half_edges = {0};
    SortItems order = {0};

    order_faces(layout, &order);
    for (size_t i = 0; i < order.count; i++) {
        uint32_t face = order.items[i].index;

        host_check_interrupt();
        report_progress_at("laying out faces", i, order.count);
        half_edges.count = 0;
        dcel_list_boundary(&arrangement->dcel, face, &half_edges);
        layout->links.items[face] =
            arrangement_is_plain(arrangement) &&
                    is_simple_loop(&arrangement->dcel, face, &half_edges)
                ? add_loop(arrangement, &header->square, face, &half_edges, index)
                : add_large_face(layout, face);
    }
    link_loops(&layout->links, index);
    header->large_face_count = vector_size(&layout->trees);
    header->links = add_section(index, layout->links.items, vector_bytes(&layout->links));
    header->trees = add_section(index, layout->trees.items, vector_bytes(&layout->trees));
    header->elements = add_section(index, layout->elements.items, vector_bytes(&layout->elements));
    header->boxes = add_section(index, layout->boxes.items, vector_bytes(&layout->boxes));
    memcpy(index->items, header, sizeof(*header));
    vector_free(&order);
    vector_free(&half_edges);
    vector_free(&layout->trees);
    vector_free(&layout->elements);
    vector_free(&layout->boxes);
}

void layout_finish(Layout *layout, Landmarks *landmarks)
{
    LandmarkIndex *header = layout->header;
    Landmarks crown = {0};

    if (header->grid_side == 0) {
        landmarks_make_crown(landmarks, &crown);
        header->crown = add_section(layout->index, crown.items, vector_bytes(&crown));
        header->crown_count = vector_size(&crown);
    }
    header->landmarks = add_section(layout->index, landmarks->items, vector_bytes(landmarks));
    memcpy(layout->index->items, header, sizeof(*header));
    vector_free(landmarks);
    vector_free(&crown);
    vector_free(&layout->links);
}
