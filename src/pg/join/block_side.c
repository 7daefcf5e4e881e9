/*
 * Zones that stay in their table, for a join with keys. This side turns the join round: it hashes a
 * block of points by their keys, and passes over all the zones for each block.
 *
 * That suits many small shapes that each meet few points, as tenants' fences do. Copying those and
 * giving them sieves would cost more than all their scans.
 */
#include "pg/join/side.h"

#include "miscadmin.h"
#include "port/pg_bitutils.h"

#include "pg/join/keys.h"
#include "pg/types/geometry_polygon.h"

/* The shares of the join's budget, besides the block's. */
#define PAIRS_SHARE 6
#define ROWS_SHARE 8

/* A bucket has about this many points, if their keys all differ. */
#define BUCKET_POINTS 4

typedef struct BlockPoint {
    Vec2 at; /* or, for an odd one, NaN and the index of its lookup */
    uint32 hash;
    uint32 place; /* in the block */
} BlockPoint;

typedef struct Pair {
    Match zone;
    uint32 place;
} Pair;

typedef struct BlockSide {
    ZoneSide side;
    ExprState *gate;
    Operand shape;
    Keys zone_keys;
    Keys point_keys;

    /* The block. Once it is complete, its points are sorted into buckets. */
    size_t count;
    VECTOR(BlockPoint) points;
    VECTOR(Lookup) odd_lookups; /* all but those of points that have the block's SRID */
    int32 srid;
    Indexes buckets;

    /* The last pass, which was for a run of places. */
    size_t first;
    size_t end;
    size_t span; /* the most that a pass takes */
    VECTOR(Pair) pairs;
    Indexes starts; /* of each place's pairs in the following */
    Indexes order;

    /* The zone at hand. */
    GeometryPolygons polygons;
    bool is_in_place; /* whether those are set; if not, it has entries */
    Bag bag;
    Bytes entries;
} BlockSide;

/* Collecting a block. */

static bool find_group(ZoneSide *side, uint32 *root)
{
    return keys_hash(&((BlockSide *)side)->point_keys, side->join->node->ps_ExprContext, root);
}

static void begin(ZoneSide *side, const Lookup *lookups, size_t first, size_t count,
                  bool may_postpone)
{
    BlockSide *own = (BlockSide *)side;

    (void)may_postpone;
    if (first == 0) {
        own->points.count = own->odd_lookups.count = own->end = 0;
        own->srid = -1;
        table_rows_forget_copies(side->rows);
    }
    own->count = first + count;
    for (const Lookup *each = lookups; each < lookups + count; each++, first++) {
        BlockPoint point = {each->box.least, each->root, (uint32)first};

        if (each->kind == LOOKUP_NOTHING)
            continue;
        own->srid = own->srid < 0 ? each->srid : own->srid;
        if (each->kind != LOOKUP_POINT || each->srid != own->srid) {
            point.at = (Vec2){NAN, (double)own->odd_lookups.count};
            vector_push(&own->odd_lookups, *each);
        }
        vector_push(&own->points, point);
    }
}

static inline uint32 bucket_of(const BlockSide *own, uint32 hash)
{
    return hash & (vector_size(&own->buckets) - 3);
}

/* A counting sort in place, since memory is what limits a block. */
static void fill_buckets(BlockSide *own)
{
    BlockPoint *points = own->points.items;
    size_t count = own->points.count;

    vector_fill_zero(&own->buckets, pg_nextpower2_size_t(count / BUCKET_POINTS + 1) + 2);
    uint32 *buckets = own->buckets.items;

    own->order.count = 0;
    vector_reserve(&own->order, count);
    uint32 *targets = own->order.items;

    for (size_t i = 0; i < count; i++)
        buckets[bucket_of(own, points[i].hash) + 2]++;
    buckets_accumulate(&own->buckets);
    for (size_t i = 0; i < count; i++)
        targets[i] = buckets[bucket_of(own, points[i].hash) + 1]++;
    for (uint32 i = 0; i < count; i++) {
        check_interrupt_at(i);
        while (targets[i] != i) {
            uint32 target = targets[i];
            BlockPoint moved = points[target];

            points[target] = points[i];
            points[i] = moved;
            targets[i] = targets[target];
            targets[target] = target;
        }
    }
}

/* A pass. */

/*
 * Gets the shape in the scan tuple ready, with its envelope and SRID, or returns false if there is
 * none.
 */
static bool read_shape(BlockSide *own, Bounds *box, int32 *srid)
{
    bool is_null;
    Datum value = ExecEvalExpr(own->shape.values[0], own->shape.context, &is_null);

    own->is_in_place = !is_null && geometry_as_polygons(value, &own->polygons) &&
                       is_ordinary_point(own->polygons.box.least) &&
                       is_ordinary_point(own->polygons.box.most);
    if (likely(own->is_in_place)) {
        const Bounds *own_box = &own->polygons.box;
        double margin = FLT_EPSILON * (fabs(own_box->least.x) + fabs(own_box->most.x)) + FLT_MIN;

        *box = (Bounds){{own_box->least.x - margin, own_box->least.y},
                        {own_box->most.x + margin, own_box->most.y}};
        *srid = own->polygons.srid;
        return true;
    }
    bag_clear(&own->bag);
    if (!operand_add_zone(&own->shape, 0, &own->bag))
        return false;
    own->entries.count = 0;
    entries_write(&own->entries, &own->bag, &own->bag.parts);
    *box = envelope_around(part_list_bounds(&own->bag.parts));
    *srid = trait_srid(own->bag.rows.items[0].trait);
    return true;
}

static unsigned findings_at(const BlockSide *own, Vec2 at)
{
    unsigned findings = 0;

    if (likely(own->is_in_place))
        return geometry_findings(&own->polygons, at);
    for (size_t i = 0; i < own->entries.count; i += entry_at(&own->entries, i).head->bytes)
        findings =
            findings_merge(findings, entry_findings(entry_at(&own->entries, i), &WHOLE_PLANE, at));
    return findings;
}

static Verdict judge(const BlockSide *own, const BlockPoint *point, Bounds box, int32 srid)
{
    const PlanSettings *settings = &own->side.join->settings;
    Lookup lookup = isnan(point->at.x)
                        ? own->odd_lookups.items[(size_t)point->at.y]
                        : (Lookup){{point->at, point->at}, .srid = own->srid, .kind = LOOKUP_POINT};

    if (unlikely(srids_clash(settings->rule, srid, lookup.srid)))
        lookup = lookup_for_clash(&lookup, settings);
    if (unlikely(lookup.kind == LOOKUP_BOX))
        return bounds_meet(&lookup.box, &box) ? VERDICT_DOUBT : VERDICT_MISS;
    return candidate_verdict(findings_at(own, lookup.box.least), settings->rule);
}

static void meet_points(BlockSide *own, Match zone, uint32 hash)
{
    const uint32 *bucket = own->buckets.items + bucket_of(own, hash);
    const BlockPoint *end = own->points.items + bucket[1];
    bool is_copied = false;
    Bounds box;
    int32 srid;

    if (bucket[0] == bucket[1])
        return;
    for (const BlockPoint *point = own->points.items + bucket[0]; point < end; point += 2)
        prefetch(point);
    if (!read_shape(own, &box, &srid))
        return;
    Bounds reach = srids_clash(own->side.join->settings.rule, srid, own->srid) ? WHOLE_PLANE : box;

    for (const BlockPoint *point = own->points.items + bucket[0]; point < end; point++) {
        if (likely(!(bounds_hold(&reach, point->at) | isnan(point->at.x))) || point->hash != hash ||
            point->place < own->first || point->place >= own->end)
            continue;
        Verdict verdict = judge(own, point, box, srid);

        CHECK_FOR_INTERRUPTS();
        if (verdict == VERDICT_MISS)
            continue;
        if (!is_copied)
            table_rows_copy(own->side.rows, &zone, own->side.join->budget / ROWS_SHARE);
        is_copied = true;
        zone.is_in_doubt = verdict == VERDICT_DOUBT;
        vector_push(&own->pairs, (Pair){zone, (uint32)(point->place - own->first)});
    }
}

static void sort_pairs(BlockSide *own)
{
    vector_fill_zero(&own->starts, own->end - own->first + 2);
    for (size_t i = 0; i < own->pairs.count; i++)
        own->starts.items[own->pairs.items[i].place + 2]++;
    buckets_accumulate(&own->starts);
    own->order.count = 0;
    vector_reserve(&own->order, own->pairs.count + PREFETCH_DISTANCE);
    for (uint32 i = 0; i < own->pairs.count; i++)
        own->order.items[own->starts.items[own->pairs.items[i].place + 1]++] = i;
    memset(own->order.items + own->pairs.count, 0, PREFETCH_DISTANCE * sizeof(uint32));
}

/* Returns false if its points have too many pairs. */
static bool pass(BlockSide *own)
{
    const JoinCommon *join = own->side.join;
    ExprContext *context = join->node->ps_ExprContext;
    ZoneRows *rows = own->side.rows;
    size_t pairs_max = own->end - own->first > 1
                           ? Min(join->budget / PAIRS_SHARE / sizeof(Pair), NONE / 2)
                           : SIZE_MAX;
    Match zone;
    uint32 hash;

    own->pairs.count = 0;
    while (own->points.count > 0 && own->pairs.count <= pairs_max && rows->next(rows, &zone)) {
        ResetExprContext(context);
        if (ExecQual(own->gate, context) && keys_hash(&own->zone_keys, context, &hash))
            meet_points(own, zone, hash);
    }
    rows->rewind(rows);
    sort_pairs(own);
    return own->pairs.count <= pairs_max;
}

static uint32 find(ZoneSide *side, size_t place, Matches *matches)
{
    BlockSide *own = (BlockSide *)side;

    if (unlikely(place == 0))
        fill_buckets(own);
    while (unlikely(place >= own->end)) {
        own->first = place;
        own->end = place + Min(own->span, own->count - place);
        if (!pass(own)) {
            own->span = (own->end - place) / 2;
            own->end = place;
        }
    }
    const uint32 *starts = own->starts.items + (place - own->first);

    for (uint32 i = starts[0]; i < starts[1]; i++) {
        prefetch(&own->pairs.items[own->order.items[i + PREFETCH_DISTANCE]]);
        vector_push(matches, own->pairs.items[own->order.items[i]].zone);
    }
    return NONE;
}

static bool open_side(ZoneSide *side, const Lookup *few, size_t count)
{
    (void)few;
    (void)count;
    side->is_open = true;
    return true;
}

ZoneSide *block_side_make(JoinCommon *join, List *children)
{
    BlockSide *own = palloc0(sizeof(BlockSide));

    own->side = (ZoneSide){.open = open_side,
                           .find_group = find_group,
                           .begin = begin,
                           .find = find,
                           .join = join,
                           .rows = table_rows_make(join, children)};
    own->gate = plan_test(join->node, EXPRS_ZONE_GATE);
    own->zone_keys = keys_make(join->node, EXPRS_ZONE_KEYS);
    own->point_keys = keys_make(join->node, EXPRS_POINT_KEYS);
    own->span = SIZE_MAX;
    operand_init(&own->shape, join->node, EXPRS_SHAPE, &join->settings);
    return &own->side;
}
