/* Laying out the landmarks as a kd-tree, and the large faces as trees of boxes, in O(n log n). */
#include "base/limits.h"
#include "index/landmarks/landmarks.h"

/* The landmarks of a range are kept sorted along both axes, and each split keeps both orders. */
typedef struct KdBuilder {
    const Landmark *landmarks;
    Landmark *tree;
    Indexes order[2];
    Indexes ranks[2]; /* of each landmark in the whole order */
    Indexes spare;
} KdBuilder;

static double half_spread(const KdBuilder *builder, Axis axis, uint32_t first, uint32_t end)
{
    const uint32_t *order = builder->order[axis].items;

    return vec2_get(builder->landmarks[order[end - 1]].at, axis) / 2 -
           vec2_get(builder->landmarks[order[first]].at, axis) / 2;
}

static void split_range(KdBuilder *builder, uint32_t first, uint32_t end)
{
    if (first == end)
        return;
    uint32_t middle = first + (end - first) / 2;
    Axis axis = half_spread(builder, AXIS_X, first, end) >= half_spread(builder, AXIS_Y, first, end)
                    ? AXIS_X
                    : AXIS_Y;
    uint32_t pivot = builder->order[axis].items[middle];
    const uint32_t *ranks = builder->ranks[axis].items;
    uint32_t *other = builder->order[axis == AXIS_X].items;
    uint32_t low = first;
    uint32_t high = middle + 1;

    check_interrupt_at(middle);
    builder->tree[middle] = builder->landmarks[pivot];
    builder->tree[middle].axis = (uint16_t)axis;
    for (uint32_t i = first; i < end; i++) {
        if (other[i] != pivot)
            builder->spare.items[ranks[other[i]] < ranks[pivot] ? low++ : high++] = other[i];
    }
    memcpy(other + first, builder->spare.items + first, (end - first) * sizeof(uint32_t));
    split_range(builder, first, middle);
    split_range(builder, middle + 1, end);
}

static void make_kd_tree(Landmarks *landmarks)
{
    uint32_t count = vector_size(landmarks);
    KdBuilder builder = {.landmarks = landmarks->items};
    Landmarks tree = {0};
    Vec2s points = {0};

    for (uint32_t i = 0; i < count; i++)
        vector_push(&points, landmarks->items[i].at);
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        SortItems sorted = {0};

        sort_points(points.items, count, axis, &sorted);
        vector_fill(&builder.order[axis], count, 0);
        vector_fill(&builder.ranks[axis], count, 0);
        for (uint32_t rank = 0; rank < count; rank++) {
            builder.order[axis].items[rank] = sorted.items[rank].index;
            builder.ranks[axis].items[sorted.items[rank].index] = rank;
        }
        vector_free(&sorted);
    }
    vector_free(&points);
    vector_fill(&builder.spare, count, 0);
    vector_fill(&tree, count, 0);
    builder.tree = tree.items;
    split_range(&builder, 0, count);
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        vector_free(&builder.order[axis]);
        vector_free(&builder.ranks[axis]);
    }
    vector_free(&builder.spare);
    vector_free(landmarks);
    *landmarks = tree;
}

/* Appends an array to the index, and returns its offset. */
static uint32_t add_section(Bytes *index, const void *items, size_t bytes)
{
    bytes_align(index, sizeof(double));
    uint32_t offset = vector_size(index);

    check_limit(offset + bytes, LIMIT_MAP_BYTES, "bytes");
    if (bytes > 0)
        bytes_add(index, items, bytes);
    return offset;
}

static void add_face_trees(const Arrangement *arrangement, LandmarkIndex *header, Bytes *index)
{
    const Dcel *dcel = &arrangement->dcel;
    VECTOR(FaceTree) trees = {0};
    Indexes tree_of_face = {0};
    Indexes elements = {0};
    Boxes boxes = {0};

    vector_fill(&tree_of_face, dcel_face_count(dcel), 0xFF);
    for (uint32_t face = 0; face < dcel_face_count(dcel); face++) {
        FaceCursor cursor = face_cursor(dcel, face);
        FaceTree tree = {vector_size(&elements), 0, vector_size(&boxes)};

        for (Element element; (element = face_cursor_next(dcel, &cursor)) != NONE;) {
            check_interrupt_at(elements.count + face);
            vector_push(&elements, element);
            tree.element_count++;
        }
        if (tree.element_count <= SMALL_FACE_MAX) {
            elements.count = tree.first_element;
            continue;
        }
        box_tree_build(arrangement, elements.items + tree.first_element, tree.element_count,
                       &boxes);
        tree_of_face.items[face] = vector_size(&trees);
        vector_push(&trees, tree);
    }
    header->large_face_count = vector_size(&trees);
    header->tree_of_face = add_section(index, tree_of_face.items, vector_bytes(&tree_of_face));
    header->trees = add_section(index, trees.items, vector_bytes(&trees));
    header->elements = add_section(index, elements.items, vector_bytes(&elements));
    header->boxes = add_section(index, boxes.items, vector_bytes(&boxes));
    vector_free(&tree_of_face);
    vector_free(&trees);
    vector_free(&elements);
    vector_free(&boxes);
}

void landmarks_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index)
{
    LandmarkIndex header = {.bounds = bounds_of_points(&arrangement->vertices)};
    Landmarks landmarks = {0};

    landmarks_generate(arrangement, settings, &header, &landmarks);
    if (header.grid_side == 0)
        make_kd_tree(&landmarks);
    add_section(index, &header, sizeof(header));
    header.landmarks = add_section(index, landmarks.items, vector_bytes(&landmarks));
    vector_free(&landmarks);
    add_face_trees(arrangement, &header, index);
    memcpy(index->items, &header, sizeof(header));
}
