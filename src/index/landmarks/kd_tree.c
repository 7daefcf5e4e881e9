/* Orders landmarks as a kd-tree in O(n log n) time. Each range is split along its longer side. */
#include "index/landmarks/landmarks.h"

/* The most landmarks in a range below the crown. */
#define SHORT_RANGE 48

/* The landmarks of a range are kept sorted along both axes, and each split keeps both orders. */
typedef struct KdBuilder {
    const Landmark *landmarks;
    Landmark *tree;
    Indexes order[2];
    Indexes ranks[2]; /* each landmark's rank among all, along each axis */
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
    uint32_t *other = builder->order[axis == AXIS_X ? AXIS_Y : AXIS_X].items;
    uint32_t low = first;
    uint32_t high = middle + 1;

    check_interrupt_at(middle);
    builder->tree[middle] = builder->landmarks[pivot];
    builder->tree[middle].axis = axis == AXIS_Y;
    for (uint32_t i = first; i < end; i++) {
        if (other[i] != pivot)
            builder->spare.items[ranks[other[i]] < ranks[pivot] ? low++ : high++] = other[i];
    }
    memcpy(other + first, builder->spare.items + first, (end - first) * sizeof(uint32_t));
    split_range(builder, first, middle);
    split_range(builder, middle + 1, end);
}

void landmarks_make_kd_tree(Landmarks *landmarks)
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
        vector_fill_zero(&builder.order[axis], count);
        vector_fill_zero(&builder.ranks[axis], count);
        for (uint32_t rank = 0; rank < count; rank++) {
            builder.order[axis].items[rank] = sorted.items[rank].index;
            builder.ranks[axis].items[sorted.items[rank].index] = rank;
        }
        vector_free(&sorted);
    }
    vector_free(&points);
    vector_fill_zero(&builder.spare, count);
    vector_fill_zero(&tree, count);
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

static void copy_to_crown(const Landmarks *tree, uint32_t first, uint32_t end, size_t node,
                          Landmarks *crown)
{
    uint32_t middle = first + (end - first) / 2;

    if (node >= crown->count)
        return;
    crown->items[node] = tree->items[middle];
    copy_to_crown(tree, first, middle, 2 * node, crown);
    copy_to_crown(tree, middle + 1, end, 2 * node + 1, crown);
}

void landmarks_make_crown(const Landmarks *tree, Landmarks *crown)
{
    size_t count = 1;

    while (tree->count / count > SHORT_RANGE)
        count *= 2;
    vector_fill_zero(crown, count);
    copy_to_crown(tree, 0, vector_size(tree), 1, crown);
}
