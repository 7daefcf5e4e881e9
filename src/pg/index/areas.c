/*
 * The index holds only clipped parts, so a zone is measured from its rows in the table. A B-tree on
 * the ids finds those. Without one, a snapshot lists all rows once. An area is cached under the
 * versions of its rows, which name their shapes for good.
 */
#include "pg/index/areas.h"

#include "access/genam.h"
#include "access/stratnum.h"
#include "catalog/index.h"
#include "catalog/pg_am.h"
#include "common/hashfn.h"
#include "executor/executor.h"
#include "utils/hsearch.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"

#include "pg/index/owner.h"
#include "pg/index/row_reader.h"
#include "pg/server/progress.h"
#include "tiles/area.h"

typedef struct RowVersion {
    uint64 serial; /* of its member's index */
    uint64 row;
    TransactionId xmin;
    uint32 member;
} RowVersion;

typedef struct MeasuredZone {
    ZoneName name;
    VECTOR(RowVersion) rows;
    bool is_measured;
    Fraction area;
} MeasuredZone;

typedef struct AreaTable {
    HTAB *zones;
    Oid *btrees; /* for each member: one on its ids, or InvalidOid if its rows have all been listed
                  */
} AreaTable;

static uint32 hash_name(const void *key, Size size)
{
    const ZoneName *name = key;

    (void)size;
    return hash_bytes_uint32((uint32)name->id) ^
           hash_bytes((const unsigned char *)name->label.text, (int)name->label.length);
}

static int compare_names(const void *first, const void *second, Size size)
{
    const ZoneName *a = first;
    const ZoneName *b = second;

    (void)size;
    return a->id != b->id || label_compare(a->label, b->label) != 0;
}

static MeasuredZone *find_zone(IndexView *own, ZoneName name)
{
    bool is_known;

    name = own->view.zoning.has_ids ? (ZoneName){name.id, {"", 0}} : (ZoneName){0, name.label};
    if (name.label.length > 0 && !hash_search(own->areas->zones, &name, HASH_FIND, NULL))
        name.label.text = memcpy(MemoryContextAlloc(own->snapshot_memory, name.label.length),
                                 name.label.text, name.label.length);
    else if (name.label.length == 0)
        name.label.text = "";
    MeasuredZone *zone = hash_search(own->areas->zones, &name, HASH_ENTER, &is_known);

    if (!is_known)
        *zone = (MeasuredZone){.name = name};
    return zone;
}

/* Notes the rows of a scan under their zones, or only those of one zone. */
static void list_rows(IndexView *own, uint32 member, SysScanDesc scan, const MeasuredZone *only)
{
    MemoryContext per_row =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc row", ALLOCSET_SMALL_SIZES);
    MemoryContext caller = CurrentMemoryContext;

    for (HeapTuple tuple; (tuple = systable_getnext(scan)); MemoryContextReset(per_row)) {
        ZoneId id = {0};
        Datum value = slot_getattr(scan->slot, own->source.members.items[member].id, &id.is_null);

        CHECK_FOR_INTERRUPTS();
        MemoryContextSwitchTo(per_row);
        id = id.is_null ? id : id_reader_value(&own->ids, value);
        MemoryContextSwitchTo(own->snapshot_memory);
        MeasuredZone *zone = id.is_null || (own->view.zoning.has_ids && !id.is_number)
                                 ? NULL
                                 : find_zone(own, (ZoneName){id.id, id.label});

        if (zone && (!only || zone == only))
            vector_push(&zone->rows,
                        (RowVersion){own->source.members.items[member].serial,
                                     row_of_tid(&tuple->t_self),
                                     HeapTupleHeaderGetRawXmin(tuple->t_data), member});
        MemoryContextSwitchTo(caller);
    }
    systable_endscan(scan);
    MemoryContextDelete(per_row);
}

/* Only a plain id can be made again from its name. */
static Oid find_btree(const IndexView *own, Relation table, AttrNumber id)
{
    List *indexes = own->view.names_may_change ? NIL : RelationGetIndexList(table);
    Oid found = InvalidOid;

    for (int i = 0; !OidIsValid(found) && i < list_length(indexes); i++) {
        Relation index = index_open(list_nth_oid(indexes, i), AccessShareLock);
        const FormData_pg_index *form = index->rd_index;

        if (index->rd_rel->relam == BTREE_AM_OID && form->indisvalid && !form->indcheckxmin &&
            form->indkey.values[0] == id &&
            heap_attisnull(index->rd_indextuple, Anum_pg_index_indpred, NULL))
            found = RelationGetRelid(index);
        index_close(index, OidIsValid(found) ? NoLock : AccessShareLock);
    }
    return found;
}

static void start_table(IndexView *own)
{
    HASHCTL rules = {.keysize = sizeof(ZoneName),
                     .entrysize = sizeof(MeasuredZone),
                     .hash = hash_name,
                     .match = compare_names,
                     .hcxt = own->snapshot_memory};

    own->areas = MemoryContextAlloc(own->snapshot_memory, sizeof(AreaTable));
    own->areas->btrees =
        MemoryContextAlloc(own->snapshot_memory, own->source.members.count * sizeof(Oid));
    own->areas->zones = hash_create("ptloc areas", 16, &rules,
                                    HASH_ELEM | HASH_FUNCTION | HASH_COMPARE | HASH_CONTEXT);
    for (uint32 i = 0; i < own->source.members.count; i++) {
        Relation table = index_view_rows(own, i)->table;

        own->areas->btrees[i] = find_btree(own, table, own->source.members.items[i].id);
        if (!OidIsValid(own->areas->btrees[i]))
            list_rows(own, i,
                      systable_beginscan(table, InvalidOid, false, GetActiveSnapshot(), 0, NULL),
                      NULL);
    }
}

static void look_up_rows(IndexView *own, uint32 member, MeasuredZone *zone)
{
    Relation btree = index_open(own->areas->btrees[member], AccessShareLock);
    Label label = own->view.zoning.has_ids ? label_of_number(zone->name.id) : zone->name.label;
    Oid type = btree->rd_opcintype[0];
    Oid equals = get_opfamily_member(btree->rd_opfamily[0], type, type, BTEqualStrategyNumber);
    Oid input;
    Oid parameter;
    ScanKeyData key;

    getTypeInputInfo(own->source.id_type, &input, &parameter);
    ScanKeyEntryInitialize(
        &key, 0, own->source.members.items[member].id, BTEqualStrategyNumber, InvalidOid,
        btree->rd_indcollation[0], get_opcode(equals),
        OidInputFunctionCall(input, pnstrdup(label.text, label.length), parameter, -1));
    list_rows(own, member,
              systable_beginscan(index_view_rows(own, member)->table, RelationGetRelid(btree), true,
                                 GetActiveSnapshot(), 1, &key),
              zone);
    index_close(btree, NoLock);
}

/* Adds a run of one member's rows to a layer, if they are in its index. */
static void read_shapes(IndexView *own, const RowVersion *rows, size_t count, Layer *layer)
{
    Relation table = index_view_rows(own, rows->member)->table;
    Relation index = own->members[rows->member].pager.index;
    SavedRole saved = owner_begin(table);
    IndexInfo *info = BuildIndexInfo(index);
    EState *state = CreateExecutorState();
    ExprState *predicate = ExecPrepareQual(info->ii_Predicate, state);
    ExprContext *context = GetPerTupleExprContext(state);
    Datum values[INDEX_MAX_KEYS];
    bool nulls[INDEX_MAX_KEYS];
    RowReader reader;

    row_reader_init(&reader, index, own->source.options);
    context->ecxt_scantuple = table_slot_create(table, NULL);
    for (size_t i = 0; i < count; i++, ResetExprContext(context)) {
        ItemPointerData tid = tid_of_row(rows[i].row);

        if (!table_tuple_fetch_row_version(table, &tid, GetActiveSnapshot(),
                                           context->ecxt_scantuple) ||
            !ExecQual(predicate, context))
            continue;
        FormIndexDatum(info, context->ecxt_scantuple, state, values, nulls);
        if (row_reader_read(&reader, (IndexedRow){&tid, values, nulls}))
            layer_append(layer, &reader.layer, 0, (Label){0});
    }
    ExecDropSingleTupleTableSlot(context->ecxt_scantuple);
    FreeExecutorState(state);
    owner_end(saved);
}

static Bytes measure_rows(IndexView *own, const RowVersion *rows, size_t count)
{
    Layer layer = {.naming = NAMING_IDS};
    Bytes area = {0};

    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && rows[end].member == rows[first].member)
            end++;
        read_shapes(own, rows + first, end - first, &layer);
    }
    progress_start();
    area_write(&area, &layer, &own->source.options.surface);
    return area;
}

static void measure(IndexView *own, MeasuredZone *zone)
{
    Origin origin = {.is_temporary = own->source.is_temporary};
    ValueKey key = {.form = OPEN_AS_BYTES};

    for (uint32 i = 0; i < own->source.members.count; i++) {
        if (OidIsValid(own->areas->btrees[i]))
            look_up_rows(own, i, zone);
    }
    digest_bytes(&(Bytes){(char *)zone->rows.items, vector_bytes(&zone->rows), 0}, key.digest);
    CachedMap *entry = cache_acquire_made(&key, origin);

    if (!entry) {
        Bytes area = measure_rows(own, zone->rows.items, zone->rows.count);

        origin.bytes = &area;
        entry = cache_acquire_made(&key, origin);
    }
    void *copy =
        MemoryContextAllocExtended(own->snapshot_memory, entry->value.bytes, MCXT_ALLOC_NO_OOM);

    if (copy)
        memcpy(copy, entry->value.start, entry->value.bytes);
    cache_release(entry);
    if (!copy)
        ereport(ERROR, errcode(ERRCODE_OUT_OF_MEMORY), errmsg("out of memory"));
    zone->area = area_read(copy);
    zone->is_measured = true;
}

/* An error leaves the view without a table, since that might lack some rows. */
uint32 *areas_rank(IndexView *own, const Zones *zones)
{
    MemoryContext scratch =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc area", ALLOCSET_DEFAULT_SIZES);
    Fraction *areas = palloc(zones->ids.count * sizeof(Fraction));
    uint32 *ranks = MemoryContextAlloc(own->memory, zones->ids.count * sizeof(uint32));
    MemoryContext caller = MemoryContextSwitchTo(scratch);

    PG_TRY();
    {
        if (!own->areas)
            start_table(own);
        for (uint32 i = 0; i < zones->ids.count; i++, MemoryContextReset(scratch)) {
            MeasuredZone *zone = find_zone(own, zone_name(zones, i));

            if (!zone->is_measured)
                measure(own, zone);
            areas[i] = zone->area;
        }
        rank_areas(areas, vector_size(&zones->ids), ranks);
    }
    PG_CATCH();
    {
        own->areas = NULL;
        pfree(ranks);
        PG_RE_THROW();
    }
    PG_END_TRY();
    MemoryContextSwitchTo(caller);
    MemoryContextDelete(scratch);
    pfree(areas);
    return ranks;
}
