/*
 * Between bags and tiles. The counts of a tile are stored as pairs, in network byte order: the
 * 32-bit place of a part in the order of bag_sort, and its 64-bit count. Parts that count once are
 * left out.
 */
#include "tiles/job.h"

#include "format/binary.h"
#include "tiles/records.h"
#include "tiles/split.h"

/* No table has more rows. Sums of such counts cannot overflow. */
#define COUNT_MAX (INT64_C(1) << 48)

typedef struct Job {
    Splitter splitter;
    Options options; /* those of a tile */
    TileSink *sink;
} Job;

static void divide(Splitter *splitter, Axis axis, double split)
{
    TileSink *sink = ((Job *)splitter)->sink;

    sink->divide(sink, axis, split);
}

static void build_tile(Splitter *splitter, const Bag *bag, PartList *parts)
{
    const Job *job = (Job *)splitter;
    Layer layer = {.naming = bag->naming, .labels_have_ids = bag->labels_have_ids};

    bag_net(bag, parts);
    BuiltTile tile = {.weight = (uint32_t)part_list_weight(parts)};

    if (tile.weight == 0) {
        job->sink->leaf(job->sink, NULL);
        return;
    }
    for (uint32_t i = 0; i < parts->notes.count; i++) {
        Part part = parts->shapes.parts.items[i];
        int64_t count = parts->notes.items[i].count;

        shapes_copy_part(&parts->shapes, &bag->points, part, &layer);
        layer_end_row(&layer, bag->ids.items[part.owner], bag_label(bag, part.owner));
        tile.debts += count < 0;
        if (count != 1) {
            binary_write(&tile.counts, i, sizeof(i));
            binary_write(&tile.counts, (uint64_t)count, sizeof(count));
        }
    }
    map_build(&tile.map, &layer, job->options);
    assert(tile.map.subdivision.shapes.corners.count == tile.weight);
    layer_free(&layer);
    job->sink->leaf(job->sink, &tile);
    vector_free(&tile.counts);
}

/*
 * A tile lies in the plane of the chart. Its winners by area depend on other tiles, and are not
 * kept.
 */
static Options tile_options(const Rules *rules)
{
    return (Options){.method = rules->options.method,
                     .surface = PLANE_SURFACE,
                     .is_tile = true,
                     .index = rules->options.index};
}

void job_run(const Rules *rules, Branch branch, const char *records, size_t size, TileSink *sink)
{
    Job job = {{tile_weight_max(), divide, build_tile}, tile_options(rules), sink};
    Bag bag = bag_under(rules);

    records_read(&bag, records, size);
    bag_net(&bag, &bag.parts);
    split_parts(&job.splitter, &bag, &bag.parts, branch);
    bag_free(&bag);
}

static void apply_counts(Bag *bag, const Bytes *counts, int sign)
{
    BinaryReader reader = {.data = (const void *)counts->items,
                           .size = counts->count,
                           .subject = "the counts of a tile",
                           .hint = "Call ptloc_track on the table again."};
    SortItems order = {0};

    bag_sort(bag, &bag->parts, &order);
    while (reader.offset < reader.size) {
        uint64_t place = binary_read(&reader, sizeof(uint32_t));
        int64_t count = (int64_t)binary_read(&reader, sizeof(int64_t));

        if (place >= order.count || count > COUNT_MAX || count < -COUNT_MAX)
            binary_fail(&reader, sizeof(uint32_t) + sizeof(int64_t),
                        "a part or a count is out of range");
        bag->parts.notes.items[order.items[place].index].count = sign * count;
    }
    vector_free(&order);
}

void bag_add_tile(Bag *bag, const Map *map, const Bytes *counts, int sign)
{
    Layer layer = {0};

    assert(bag->ids.count == 0);
    subdivision_to_layer(&map->subdivision, NONE, &layer);
    if (layer.naming != bag->naming || (layer_kind(&layer, &PLANE_SURFACE) & KIND_UNBOUNDED))
        stored_fail_damaged("it is no tile of this table");
    bag_add_layer(bag, &layer, sign);
    layer_free(&layer);
    if (counts->count > 0)
        apply_counts(bag, counts, sign);
}
