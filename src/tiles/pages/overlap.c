/* A sample is the middle of the first entry of a leaf, to which a random path leads. */
#include "tiles/pages/overlap.h"

#include "base/random.h"

#define SAMPLES 4

typedef struct Sample {
    EntryVisitor visitor;
    NodeReader nodes;
    Leaf leaf;
    Vec2 middle;
    Bounds bounds;
    size_t entries;
} Sample;

static bool open_any_leaf(Sample *sample, Branch branch, uint64_t path)
{
    StoredNode node = tree_read(&sample->nodes, branch);

    if (node.axis == NODE_LEAF)
        return node.block != NO_BLOCK &&
               leaf_open(&sample->leaf, sample->nodes.pager, node.block, branch.region);
    return open_any_leaf(sample, tree_child(branch, node, path % 2), scramble(path)) ||
           open_any_leaf(sample, tree_child(branch, node, 1 - path % 2), scramble(path));
}

static void count_entry(EntryVisitor *visitor, Entry entry)
{
    Sample *sample = (Sample *)visitor;
    const FloatBox *box = &entry.head->box;

    bounds_unite(&sample->bounds, float_box_bounds(box));
    if (sample->entries++ == 0)
        sample->middle = (Vec2){box->least[AXIS_X] / 2.0 + box->most[AXIS_X] / 2.0,
                                box->least[AXIS_Y] / 2.0 + box->most[AXIS_Y] / 2.0};
}

Crowding pages_crowding(Pager *pager)
{
    Sample sample = {.visitor.visit = count_entry};
    Head *head = &sample.leaf.page.head;
    Crowding sum = {0};

    node_reader_init(&sample.nodes, pager);
    for (uint64_t i = 1; i <= SAMPLES && open_any_leaf(&sample, tree_root(pager), scramble(i));
         i++) {
        Head whole = *head;

        /* The first visit is to the first page alone. */
        head->bytes = head->mark_count > 1 ? head->marks[1].offset : head->bytes;
        head->mark_count = 1;
        sample.entries = 0;
        sample.bounds = EMPTY_BOUNDS;
        leaf_visit(&sample.leaf, WHOLE_PLANE, &sample.visitor);
        double side = 2 * bounds_half_size(sample.bounds);

        sum.density += side > 0 ? (double)sample.entries / (side * side) : 0;
        *head = whole;
        sample.entries = 0;
        leaf_visit(&sample.leaf, (Bounds){sample.middle, sample.middle}, &sample.visitor);
        sum.overlap += (double)sample.entries;
    }
    return (Crowding){fmax(sum.overlap / SAMPLES, 1), sum.density / SAMPLES};
}
