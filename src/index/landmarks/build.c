/* Laying out the index of landmarks: the small faces as loops, the others as trees of boxes. */
#include "base/limits.h"
#include "index/hilbert.h"
#include "index/landmarks/landmarks.h"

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

/* For now, each neighbour is a face's number. */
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

typedef struct LargeFaces {
    VECTOR(FaceTree) trees;
    BoxItems elements;
    Boxes boxes;
} LargeFaces;

static FaceLink add_large_face(const Arrangement *arrangement, uint32_t face, LargeFaces *large)
{
    FaceCursor cursor = face_cursor(&arrangement->dcel, face);
    Indexes boundary = {0};

    for (Element element; (element = face_cursor_next(&arrangement->dcel, &cursor)) != NONE;)
        vector_push(&boundary, element);
    vector_push(&large->trees, (FaceTree){face, vector_size(&large->elements),
                                          vector_size(&boundary), vector_size(&large->boxes)});
    box_tree_build(arrangement, &boundary, &large->elements, &large->boxes);
    vector_free(&boundary);
    return LARGE_FACE | (vector_size(&large->trees) - 1);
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

/* Along a Hilbert curve, so that a walk's next face is usually on the same page of memory. */
static void order_faces(const Arrangement *arrangement, const UnitSquare *square, SortItems *order)
{
    const Dcel *dcel = &arrangement->dcel;

    vector_reserve(order, dcel_face_count(dcel));
    vector_push(order, (SortItem){0, OUTER_FACE});
    for (uint32_t face = 1; face < dcel_face_count(dcel); face++) {
        uint32_t corner =
            dcel_origin(dcel, dcel->boundaries.items[dcel->boundary_starts.items[face]]);

        check_interrupt_at(face);
        vector_push(
            order, (SortItem){hilbert_key_of_vertex(square, &arrangement->vertices, corner), face});
    }
    sort_items(order, NULL, NULL);
}

static void add_faces(const Arrangement *arrangement, LandmarkIndex *header, Indexes *links,
                      Bytes *index)
{
    const Dcel *dcel = &arrangement->dcel;
    LargeFaces large = {0};
    Indexes half_edges = {0};
    SortItems order = {0};

    order_faces(arrangement, &header->square, &order);
    vector_fill(links, order.count, 0);
    for (size_t i = 0; i < order.count; i++) {
        uint32_t face = order.items[i].index;

        host_check_interrupt();
        report_progress_at("laying out faces", i, order.count);
        half_edges.count = 0;
        dcel_list_boundary(dcel, face, &half_edges);
        links->items[face] =
            !arrangement_traits(arrangement) && is_simple_loop(dcel, face, &half_edges)
                ? add_loop(arrangement, &header->square, face, &half_edges, index)
                : add_large_face(arrangement, face, &large);
    }
    vector_free(&order);
    link_loops(links, index);
    header->large_face_count = vector_size(&large.trees);
    header->links = add_section(index, links->items, vector_bytes(links));
    header->trees = add_section(index, large.trees.items, vector_bytes(&large.trees));
    header->elements = add_section(index, large.elements.items, vector_bytes(&large.elements));
    header->boxes = add_section(index, large.boxes.items, vector_bytes(&large.boxes));
    vector_free(&half_edges);
    vector_free(&large.trees);
    vector_free(&large.elements);
    vector_free(&large.boxes);
}

void landmarks_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index)
{
    LandmarkIndex header = {.bounds = arrangement_window(arrangement)};
    Landmarks landmarks = {0};
    Landmarks crown = {0};
    Indexes links = {0};

    header.square = unit_square_fit(header.bounds);
    add_section(index, &header, sizeof(header));
    add_faces(arrangement, &header, &links, index);
    landmarks_generate(arrangement, settings, &header, &landmarks);
    for (size_t i = 0; i < landmarks.count; i++)
        landmarks.items[i].face = links.items[landmarks.items[i].face] & INT32_MAX;
    if (header.grid_side == 0) {
        landmarks_make_kd_tree(&landmarks);
        landmarks_make_crown(&landmarks, &crown);
        header.crown = add_section(index, crown.items, vector_bytes(&crown));
        header.crown_count = vector_size(&crown);
    }
    header.landmarks = add_section(index, landmarks.items, vector_bytes(&landmarks));
    memcpy(index->items, &header, sizeof(header));
    vector_free(&landmarks);
    vector_free(&crown);
    vector_free(&links);
}
