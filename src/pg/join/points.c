/* Filling batches. They start small where they can, so that a LIMIT reads few rows too many. */
#include "pg/join/points.h"

#include "catalog/pg_operator.h"
#include "catalog/pg_type.h"
#include "miscadmin.h"

#include "pg/join/recheck.h"

/* The shares of the join's budget. */
#define BATCH_SHARE 16
#define SORT_SHARE 8

/* With this many matches at hand, no further point is matched. */
#define MATCHES_WANTED 512

#define BLOCK_POINTS_MAX (1 << 28)

/* So many rows tell how large a block will be. */
#define BLOCK_SAMPLE 1024

static int find_plain_column(const PointSide *side)
{
    const Var *column = linitial(plan_exprs(side->join->node->plan, EXPRS_POINT));
    bool is_plain = side->point.form == FORM_GEOMETRY && side->point.rule < RULE_SPHERE &&
                    !side->point.distance && !side->gate && !side->zones->find_group;

    return is_plain && IsA(column, Var) ? column->varattno - 1 : -1;
}

void point_side_init(PointSide *side, JoinCommon *join, PlanState *child, ZoneSide *zones)
{
    side->join = join;
    side->child = child;
    side->zones = zones;
    side->gate = plan_test(join->node, EXPRS_POINT_GATE);
    operand_init(&side->point, join->node, EXPRS_POINT, &join->settings);
    side->plain_column = find_plain_column(side);
    vector_reserve(&side->rows, 1);
    vector_reserve(&side->matches, 1);
    point_side_reset(side);
}

void point_side_reset(PointSide *side)
{
    if (side->postponed) {
        ExecClearTuple(side->sorted_slot);
        tuplesort_end(side->postponed);
    }
    side->postponed = NULL;
    side->is_exhausted = side->is_sorted = false;
    side->rechecks_allowed = side->join->counts.of[PAIRS_RECHECKED] + RECHECKS_FEW;
    side->count = side->next = side->matched_count = side->next_matched = 0;
    side->wanted = side->join->settings.source == SOURCE_INDEXES  ? 1
                   : side->join->settings.source == SOURCE_BLOCKS ? BLOCK_POINTS_MAX
                                                                  : METHOD_BATCH_MAX;
}

/* Postponing. */

static void start_sort(PointSide *side)
{
    TupleDesc columns = CreateTemplateTupleDesc(2);
    EState *state = side->join->node->state;

    TupleDescInitEntry(columns, 1, NULL, INT8OID, -1, 0);
    TupleDescInitEntry(columns, 2, NULL, BYTEAOID, -1, 0);
    tuple_desc_finish(columns);
    if (!side->sorted_slot) {
        side->unsorted_slot = ExecInitExtraTupleSlot(state, columns, &TTSOpsVirtual);
        side->sorted_slot = ExecInitExtraTupleSlot(state, columns, &TTSOpsMinimalTuple);
    }
    side->postponed = tuplesort_begin_heap(
        columns, 1, (AttrNumber[]){1}, (Oid[]){Int8LessOperator}, (Oid[]){InvalidOid},
        (bool[]){false}, (int)Min(side->join->budget / SORT_SHARE / 1024, INT_MAX), NULL,
        TUPLESORT_NONE);
}

/* A point's row has no use for its tag, so the length of a bytea takes its place. */
NEVER_INLINE void postpone(PointSide *side, size_t start, uint64 order)
{
    PackedRow *row = (void *)(side->rows.items + start);

    if (!side->postponed)
        start_sort(side);
    TupleTableSlot *slot = ExecClearTuple(side->unsorted_slot);

    SET_VARSIZE(row, row->bytes);
    slot->tts_values[0] = UInt64GetDatum(order);
    slot->tts_values[1] = PointerGetDatum(row);
    slot->tts_isnull[0] = slot->tts_isnull[1] = false;
    tuplesort_puttupleslot(side->postponed, ExecStoreVirtualTuple(slot));
    side->join->counts.of[POINTS_POSTPONED]++;
}

static bool read_postponed(PointSide *side)
{
    bool is_null;

    if (!tuplesort_gettupleslot(side->postponed, true, false, side->sorted_slot, NULL))
        return false;
    Pointer row = DatumGetPointer(slot_getattr(side->sorted_slot, 2, &is_null));

    (void)vector_extend(&side->rows, VARHDRSZ);
    bytes_add(&side->rows, VARDATA_ANY(row), VARSIZE_ANY_EXHDR(row));
    return true;
}

/* Batches. */

static inline bool read_row(PointSide *side)
{
    if (unlikely(side->is_exhausted))
        return side->is_sorted && read_postponed(side);
    TupleTableSlot *slot = ExecProcNode(side->child);

    side->is_exhausted = TupIsNull(slot);
    if (!side->is_exhausted)
        row_pack_child(&side->join->point_columns, slot, 0, &side->rows);
    return !side->is_exhausted;
}

static void read_rows(PointSide *side)
{
    bool is_block = side->join->settings.source == SOURCE_BLOCKS;
    size_t limit = is_block ? (size_t)(BLOCK_SHARE * (double)side->join->budget)
                            : side->join->budget / BATCH_SHARE;

    side->count = side->next = side->next_start = side->rows.count = 0;
    while (side->count < side->wanted &&
           side->rows.count + side->count * BLOCK_BYTES_PER_POINT <= limit && read_row(side)) {
        /* Doubling could take twice what a block may have. */
        if (unlikely(++side->count == BLOCK_SAMPLE))
            vector_reserve(&side->rows,
                           limit / (side->rows.count + side->count * BLOCK_BYTES_PER_POINT) *
                               side->rows.count);
    }
    if (side->wanted < METHOD_BATCH_MAX)
        side->wanted *= 2;
}

/* Puts a row into the scan tuple, and returns the start of the next. */
static inline size_t take_row(PointSide *side, size_t start)
{
    row_unpack(&side->join->point_columns, row_at(&side->rows, start), side->join->pair);
    return start + row_at(&side->rows, start)->bytes;
}

static void open_zones(PointSide *side)
{
    const PlanSettings *settings = &side->join->settings;
    bool are_few = side->is_exhausted && !settings->point_may_fail &&
                   !rule_measures(settings->rule) &&
                   (settings->source == SOURCE_PLAN || settings->source == SOURCE_TABLE);

    for (size_t i = 0, start = 0; are_few && i < side->count; i++) {
        start = take_row(side, start);
        operand_lookup(&side->point, &side->lookups[i]);
    }
    side->has_zones = side->zones->open(side->zones, are_few ? side->lookups : NULL, side->count);
}

NEVER_INLINE void evaluate_lookup(PointSide *side, size_t start, Lookup *lookup)
{
    ExprContext *context = side->join->node->ps_ExprContext;
    ZoneSide *zones = side->zones;
    uint32 root = 0;

    take_row(side, start);
    ResetExprContext(context);
    if (side->has_zones && ExecQual(side->gate, context) &&
        (!zones->find_group || zones->find_group(zones, &root))) {
        operand_lookup(&side->point, lookup);
        lookup->root = root;
    } else {
        *lookup = (Lookup){0};
    }
}

static void look_up(PointSide *side)
{
    int column = side->has_zones ? side->plain_column : -1;

    for (size_t first = 0, start = 0; first < side->count; first += METHOD_BATCH_MAX) {
        size_t count = Min(side->count - first, METHOD_BATCH_MAX);

        CHECK_FOR_INTERRUPTS();
        for (Lookup *lookup = side->lookups; lookup < side->lookups + count; lookup++) {
            const PackedRow *row = row_at(&side->rows, start);

            if (column < 0 || row->nulls[column] ||
                !geometry_lookup(row_value(&side->join->point_columns, row, column), lookup))
                evaluate_lookup(side, start, lookup);
            start += row->bytes;
        }
        side->zones->begin(side->zones, side->lookups, first, count, !side->is_sorted);
    }
}

static bool fill_batch(PointSide *side)
{
    read_rows(side);
    if (side->count == 0 && side->postponed && !side->is_sorted) {
        tuplesort_performsort(side->postponed);
        side->is_sorted = true;
        read_rows(side);
    }
    if (side->count > 0 && !side->zones->is_open)
        open_zones(side);
    if (side->count > 0 && !side->has_zones && !kind_keeps_lone_points(side->join->settings.kind)) {
        side->is_exhausted = true;
        side->count = 0;
    }
    if (side->count > 0)
        look_up(side);
    return side->count > 0;
}

bool point_side_match(PointSide *side)
{
    ZoneSide *zones = side->zones;
    Matches *matches = &side->matches;

    side->matched_count = side->next_matched = matches->count = 0;
    while (side->matched_count == 0 && (side->next < side->count || fill_batch(side))) {
        bool sorts_doubts =
            !side->is_sorted && side->join->counts.of[PAIRS_RECHECKED] >= side->rechecks_allowed;

        for (size_t end = Min(side->count, side->next + METHOD_BATCH_MAX);
             side->next < end && matches->count < MATCHES_WANTED; side->next++) {
            size_t start = side->next_start;
            size_t first = matches->count;

            side->next_start += row_at(&side->rows, start)->bytes;
            if (likely(zones->soles && zones->soles[side->next] != NOT_SOLE)) {
                vector_push(matches, (Match){candidate_row(zones->soles[side->next]), 0, 0, false});
                matches->count -= zones->soles[side->next] == 0;
                side->matched[side->matched_count++] = (MatchedPoint){start, first, matches->count};
                continue;
            }
            uint32 tile = zones->find(zones, side->next, matches);
            uint64 order = unlikely(sorts_doubts)
                               ? recheck_order(matches->items + first, matches->count - first)
                               : 0;

            if (unlikely(tile != NONE || order != 0)) {
                postpone(side, start, tile != NONE ? tile : order);
                matches->count = first;
            } else {
                side->matched[side->matched_count++] = (MatchedPoint){start, first, matches->count};
            }
        }
    }
    if (matches->count > 0)
        zones->rows->prefetch(zones->rows, matches);
    return side->matched_count > 0;
}
