/* The steps of update.h. */
#include "tiles/update.h"

#include "tiles/chart.h"
#include "tiles/clip.h"
#include "tiles/records.h"
#include "tiles/split.h"

/*
 * The sizes of a batch and of a job's share, and the spool's memory, for each corner of a full
 * tile.
 */
#define BATCH_TILES 64
#define JOB_TILES 16
#define TAIL_BYTES 1024

/*
 * The sample has this many points for a full tile at first, and is thinned out when it has too
 * many.
 */
#define SAMPLE_PER_TILE 32
#define SAMPLE_POINTS_MAX (1 << 20)

static Chunk spool_add(Spool *spool, const Bag *bag, const PartList *parts, uint32_t node)
{
    Chunk chunk = {spool->spilt + spool->tail.count, 0, node};

    records_write(&spool->tail, bag, parts);
    chunk.size = spool->spilt + spool->tail.count - chunk.offset;
    if (spool->tail.count > TAIL_BYTES * tile_weight_max()) {
        spool->store->spill(spool->store, spool->tail.items, spool->tail.count);
        spool->spilt += spool->tail.count;
        spool->tail.count = 0;
    }
    return chunk;
}

static void spool_read(const Spool *spool, Chunk chunk, Bytes *records)
{
    char *target = vector_extend(records, chunk.size);

    if (chunk.offset < spool->spilt)
        spool->store->recall(spool->store, chunk.offset, target, chunk.size);
    else
        copy_interruptibly(target, spool->tail.items + (chunk.offset - spool->spilt), chunk.size);
}

void update_init(Update *update, const Rules *rules, Tiling *tiling, Spool *spool)
{
    *update = (Update){.rules = rules,
                       .tiling = tiling,
                       .spool = spool,
                       .batch = bag_under(rules),
                       .sample_stride = tile_weight_max() / SAMPLE_PER_TILE + 1};
}

static void sample_batch(Update *update)
{
    const Indexes *corners = &update->batch.parts.shapes.corners;
    Vec2s *sample = &update->sample;

    for (size_t i = update->corners % update->sample_stride; i < corners->count;
         i += update->sample_stride) {
        Role role = corner_role(corners->items[i]);

        /* A radius or a weight is no place, and the point before it stands in. */
        vector_push(sample, update->batch.points.rounded.items[corner_point(
                                corners->items[i - (role == ROLE_RADII || role == ROLE_WEIGHT)])]);
    }
    if (sample->count > SAMPLE_POINTS_MAX) {
        sample->count /= 2;
        for (size_t i = 0; i < sample->count; i++)
            sample->items[i] = sample->items[2 * i];
        update->sample_stride *= 2;
    }
}

static void end_batch(Update *update)
{
    if (update->has_removals)
        bag_net(&update->batch, &update->batch.parts);
    if (part_list_weight(&update->batch.parts) > 0) {
        sample_batch(update);
        update->corners += part_list_weight(&update->batch.parts);
        vector_push(&update->batches,
                    spool_add(update->spool, &update->batch, &update->batch.parts, 0));
    }
    bag_free(&update->batch);
}

/* A batch does not end after a removal, so that it mostly has the row that replaces it too. */
void update_add_row(Update *update, const Layer *row, int sign)
{
    const Options *options = &update->rules->options;
    MapKind kind = layer_kind(row, &options->surface);
    size_t weight_max = BATCH_TILES * tile_weight_max();

    if (kind & KIND_UNBOUNDED)
        host_fail(FAULT_UNSUPPORTED, "Give a LINESTRING that is long enough, or use a stored map.",
                  "%s has a RAY or a LINE, which a tracked table cannot hold", row->subject);
    options_require_support(options, kind);
    if (sign < 0 && part_list_weight(&update->batch.parts) >= weight_max)
        end_batch(update);
    update->has_removals |= sign < 0;
    if (kind & KIND_SEAMED)
        bag_add_charted(&update->batch, row, &options->surface, sign);
    else
        bag_add_layer(&update->batch, row, sign);
    if (sign > 0 && part_list_weight(&update->batch.parts) >= weight_max)
        end_batch(update);
}

static Aim aim_of(const Update *update, uint32_t node)
{
    return update->aims                           ? (Aim)update->aims->items[node]
           : tiling_is_leaf(update->tiling, node) ? AIM_AT
                                                  : AIM_THROUGH;
}

/* Takes parts that are clipped for a branch down to their targets, and frees them. */
static void distribute(Update *update, Bag *bag, PartList *parts, Branch branch)
{
    Aim aim = aim_of(update, branch.node);
    PartList halves[2] = {0};

    if (aim == AIM_AT && update->has_removals)
        bag_net(bag, parts);
    bool is_empty = part_list_weight(parts) == 0;

    if (aim == AIM_AT && !is_empty)
        vector_push(&update->chunks, spool_add(update->spool, bag, parts, branch.node));
    for (uint32_t half = 0; half < 2 && aim == AIM_THROUGH && !is_empty; half++) {
        Branch child = tiling_child(update->tiling, branch, half);

        if (aim_of(update, child.node) != AIM_PAST)
            clip_parts(bag, parts, child.region, &halves[half]);
    }
    part_list_free(parts);
    for (uint32_t half = 0; half < 2 && aim == AIM_THROUGH && !is_empty; half++)
        distribute(update, bag, &halves[half], tiling_child(update->tiling, branch, half));
}

static void distribute_bag(Update *update, Bag *bag, Branch branch)
{
    PartList parts = {0};

    clip_parts(bag, &bag->parts, branch.region, &parts);
    part_list_free(&bag->parts);
    distribute(update, bag, &parts, branch);
    bag_free(bag);
}

/* Moves a leaf's tile into an empty bag, and leaves the leaf empty. */
static void take_tile(Update *update, uint32_t node, Bag *bag)
{
    TileStore *store = update->spool->store;
    Tile *tile = &update->tiling->tiles.items[node];

    if (tile->number != 0) {
        store->load(store, tile, bag, 1);
        store->drop(store, tile);
    }
    *tile = (Tile){0};
}

typedef struct Planner {
    Splitter splitter;
    Graft graft;
} Planner;

static void plan_division(Splitter *splitter, Axis axis, double split)
{
    TileSink *sink = &((Planner *)splitter)->graft.sink;

    sink->divide(sink, axis, split);
}

static void plan_leaf(Splitter *splitter, const Bag *bag, PartList *parts)
{
    TileSink *sink = &((Planner *)splitter)->graft.sink;

    (void)bag;
    (void)parts;
    sink->leaf(sink, NULL);
}

/* Divides each leaf that has more than a job's share of the sample. Frees the points. */
static void plan_jobs(Update *update, Bag *sample, PartList *points, Branch branch)
{
    Planner planner = {.splitter = {JOB_TILES * tile_weight_max() / update->sample_stride,
                                    plan_division, plan_leaf}};
    Bag old = bag_under(update->rules);

    if (part_list_weight(points) > planner.splitter.weight_max &&
        tiling_is_leaf(update->tiling, branch.node)) {
        take_tile(update, branch.node, &old);
        graft_init(&planner.graft, update->tiling, NULL, branch.node);
        split_parts(&planner.splitter, sample, points, branch);
        distribute_bag(update, &old, branch);
    }
    for (uint32_t half = 0; half < 2 && part_list_weight(points) > planner.splitter.weight_max;
         half++) {
        Branch child = tiling_child(update->tiling, branch, half);
        PartList within = {0};

        clip_parts(sample, points, child.region, &within);
        plan_jobs(update, sample, &within, child);
    }
    part_list_free(points);
}

static void plan_by_sample(Update *update)
{
    Bag sample = {0};

    for (size_t i = 0; i < update->sample.count; i++) {
        part_list_add_corner(&sample.parts, &sample.points,
                             bag_add_point(&sample, position_of_doubles(update->sample.items[i])));
        part_list_end_part(&sample.parts, &sample.points, PART_POINT, 0, 1);
    }
    plan_jobs(update, &sample, &sample.parts, tiling_root(update->tiling));
    bag_free(&sample);
}

/* `starts` has the place in `order` of each node's first chunk, or NONE. */
static void list_targets(Update *update, const Indexes *starts, Branch branch)
{
    Aim aim = aim_of(update, branch.node);
    Span chunks = {starts->items[branch.node], starts->items[branch.node]};

    for (uint32_t half = 0; half < 2 && aim == AIM_THROUGH; half++)
        list_targets(update, starts, tiling_child(update->tiling, branch, half));
    while (chunks.to < update->order.count && update->order.items[chunks.to].key == branch.node)
        chunks.to++;
    if (aim == AIM_AT && (update->aims || chunks.from != NONE))
        vector_push(&update->targets, (Target){branch, chunks});
}

void update_distribute(Update *update)
{
    Indexes starts = {0};

    if (update->batches.count == 0 && update->has_removals)
        bag_net(&update->batch, &update->batch.parts);
    if (update->batches.count > 0)
        end_batch(update);
    if (update->batches.count > 0 && !update->aims)
        plan_by_sample(update);
    distribute_bag(update, &update->batch, tiling_root(update->tiling));
    for (size_t i = 0; i < update->batches.count; i++) {
        Bytes records = {0};

        host_report_progress("cutting shapes into tiles", i, update->batches.count);
        spool_read(update->spool, update->batches.items[i], &records);
        records_read(&update->batch, records.items, records.count);
        vector_free(&records);
        distribute_bag(update, &update->batch, tiling_root(update->tiling));
    }
    for (uint32_t i = 0; i < update->chunks.count; i++)
        vector_push(&update->order, (SortItem){update->chunks.items[i].node, i});
    sort_items(&update->order, NULL, NULL);
    vector_fill_none(&starts, update->tiling->nodes.count);
    for (uint32_t i = vector_size(&update->order); i-- > 0;)
        starts.items[update->order.items[i].key] = i;
    list_targets(update, &starts, tiling_root(update->tiling));
    vector_free(&starts);
}

void update_read_target(const Update *update, const Target *target, Bytes *records)
{
    for (uint32_t i = target->chunks.from; i < target->chunks.to; i++)
        spool_read(update->spool, update->chunks.items[update->order.items[i].index], records);
}

void update_take_job(Update *update, const Target *target, Bytes *records)
{
    Bag old = bag_under(update->rules);

    take_tile(update, target->branch.node, &old);
    records_write(records, &old, &old.parts);
    bag_free(&old);
    update_read_target(update, target, records);
}

void update_run_jobs(Update *update)
{
    Bytes records = {0};

    for (size_t i = 0; i < update->targets.count; i++, records.count = 0) {
        const Target *target = &update->targets.items[i];

        host_report_stage("building tiles", i, update->targets.count);
        update_take_job(update, target, &records);
        graft_job(update->rules, update->tiling, update->spool->store, target->branch, &records);
    }
    host_report_stage(NULL, 0, 0);
    vector_free(&records);
}

void update_free(Update *update)
{
    bag_free(&update->batch);
    vector_free(&update->batches);
    vector_free(&update->sample);
    vector_free(&update->chunks);
    vector_free(&update->order);
    vector_free(&update->targets);
}
