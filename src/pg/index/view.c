/* Finding the view for a call, and binding it to the call's snapshot. */
#include "pg/index/view.h"

#include "access/xact.h"
#include "catalog/pg_type.h"
#include "pgstat.h"
#include "storage/predicate.h"
#include "utils/builtins.h"
#include "utils/guc.h"
#include "utils/inval.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"

#include "tiles/split.h"

/* The most views that are kept while no call has them. */
#define IDLE_VIEWS_MAX 16

uint64 view_epoch = 1;

/* This number grows whenever a transaction ends, or a part of one is rolled back. */
static uint64 transaction = 1;

/* The one that was last found comes first. */
static dlist_head views = DLIST_STATIC_INIT(views);

static void end_transaction(XactEvent event, void *argument)
{
    (void)event;
    (void)argument;
    transaction++;
    view_epoch++;
}

static void end_subtransaction(SubXactEvent event, SubTransactionId own, SubTransactionId parent,
                               void *argument)
{
    (void)own;
    (void)parent;
    if (event == SUBXACT_EVENT_ABORT_SUB)
        end_transaction(XACT_EVENT_ABORT, argument);
}

static void note_change(Datum argument, Oid relation)
{
    (void)argument;
    (void)relation;
    view_epoch++;
}

void index_view_init(void)
{
    RegisterXactCallback(end_transaction, NULL);
    RegisterSubXactCallback(end_subtransaction, NULL);
    CacheRegisterRelcacheCallback(note_change, 0);
    DefineCustomIntVariable("ptloc.debug_tile_corners",
                            "Sets the most corners that a tile should have.",
                            "This is for tests. 0 gives the usual size.", &debug_tile_corners, 0, 0,
                            1 << 20, PGC_SUSET, GUC_NOT_IN_SAMPLE, NULL, NULL, NULL);
    DefineCustomIntVariable("ptloc.debug_page_bytes", "Sets how full the pages of a new index get.",
                            "This is for tests. 0 fills them.", &debug_page_bytes, 0, 0,
                            PAGE_BYTES_MAX, PGC_SUSET, GUC_NOT_IN_SAMPLE, NULL, NULL, NULL);
}

static void require_ids(const Source *source, Needs needs)
{
    if (source->id == InvalidAttrNumber)
        ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
                errmsg("the zones of table \"%s\" have no ids", get_rel_name(source->table)),
                errhint("Give the table a primary key of one column, or create the index with "
                        "INCLUDE (column)."));
    if (source->id_type == JSONOID || source->id_type == JSONBOID)
        host_fail(FAULT_UNSUPPORTED, "Use a column of a number type, text or uuid.",
                  "an index cannot have ids of type %s", format_type_be(source->id_type));
    if (needs == NEEDS_IDS && !id_type_is_numeric(source->id_type))
        host_fail(FAULT_ARGUMENT,
                  "Use locate_label_in or locate_nearby_in, or take whole numbers as ids.",
                  "the zones of table \"%s\" have labels, and no ids", get_rel_name(source->table));
}

/* Its memory outlasts the query only once nothing can fail. */
static IndexView *make_view(const Source *source)
{
    MemoryContext memory =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc view", ALLOCSET_SMALL_SIZES);
    MemoryContext caller = MemoryContextSwitchTo(memory);
    IndexView *own = palloc0(sizeof(IndexView));
    View *view = &own->view;

    own->memory = memory;
    own->snapshot_memory = AllocSetContextCreate(memory, "ptloc snapshot", ALLOCSET_SMALL_SIZES);
    own->source = *source;
    memset(&own->source.members, 0, sizeof(own->source.members));
    own->members = palloc0(source->members.count * sizeof(MemberAccess));
    view->options = source->options;
    view->naming = id_type_naming(source->id_type);
    view->names_may_change = !id_type_is_plain(source->id_type);
    view->zoning.has_ids = id_type_is_numeric(source->id_type);
    view_init(view);
    index_view_connect(own);
    for (size_t i = 0; i < source->members.count; i++) {
        vector_push(&own->source.members, source->members.items[i]);
        own->members[i].pager = index_pager(NULL);
        member_init(vector_extend(&view->members, 1), &own->members[i].pager.pager);
    }
    MemoryContextSwitchTo(caller);
    MemoryContextSetParent(memory, TopMemoryContext);
    dlist_push_head(&views, &own->link);
    return own;
}

static bool options_are_equal(const Options *a, const Options *b)
{
    return a->method == b->method && surface_equal(&a->surface, &b->surface) &&
           a->overlap == b->overlap && a->srid == b->srid && a->index.seed == b->index.seed &&
           a->index.guarantee == b->index.guarantee && a->index.generator == b->index.generator &&
           a->index.count == b->index.count;
}

static bool sources_are_equal(const Source *a, const Source *b)
{
    bool are_equal = a->index == b->index && a->id_type == b->id_type &&
                     a->id_index == b->id_index && a->members.count == b->members.count &&
                     options_are_equal(&a->options, &b->options);

    for (size_t i = 0; are_equal && i < a->members.count; i++)
        are_equal = a->members.items[i].index == b->members.items[i].index &&
                    a->members.items[i].serial == b->members.items[i].serial;
    return are_equal;
}

/* One that serves the snapshot, or else an idle one. On the way it frees those that are of no more
 * use. */
static IndexView *known_view(const Source *source, Snapshot snapshot)
{
    dlist_mutable_iter each;
    IndexView *found = NULL;
    int idle = 0;

    dlist_foreach_modify (each, &views) {
        IndexView *own = dlist_container(IndexView, link, each.cur);

        if (sources_are_equal(&own->source, source) && (own->users > 0 || !found)) {
            if (own->users == 0 || (own->transaction == transaction && !own->is_at_work &&
                                    snapshot_has_key(snapshot, own->snapshot)))
                found = own;
        } else if (own->users == 0 &&
                   (own->source.index == source->index || ++idle > IDLE_VIEWS_MAX)) {
            dlist_delete(&own->link);
            MemoryContextDelete(own->memory);
        }
    }
    if (found)
        dlist_move_head(&views, &found->link);
    return found;
}

/*
 * A query that names a table locks it before it takes its snapshot, and planner/locks.c arranges
 * that for most calls too. Any other may have waited for a TRUNCATE since. It then gets the
 * snapshot that it would have had.
 */
static void catch_up(IndexView *own, Snapshot snapshot)
{
    if (IsolationUsesXactSnapshot() || !source_is_newer(&own->source, snapshot))
        return;
    if (IsInParallelMode())
        ereport(ERROR, errcode(ERRCODE_T_R_SERIALIZATION_FAILURE),
                errmsg("table \"%s\" was replaced after this parallel query had begun",
                       get_rel_name(own->source.table)),
                errhint("The statement might succeed if retried."));
    SnapshotData later = *GetLatestSnapshot();

    later.curcid = snapshot->curcid;
    own->later_snapshot = MemoryContextAlloc(own->snapshot_memory, EstimateSnapshotSpace(&later));
    SerializeSnapshot(&later, own->later_snapshot);
}

/* Under SERIALIZABLE, an answer counts as a read of the whole table. */
static void begin(IndexView *own, void *context)
{
    (void)context;
    for (uint32 i = 0; i < own->view.members.count; i++) {
        if (IsolationIsSerializable())
            PredicateLockRelation(index_view_rows(own, i)->table, GetActiveSnapshot());
        pgstat_count_index_scan(own->members[i].pager.index);
        member_begin(&own->view.members.items[i]);
    }
    view_begin(&own->view);
}

static void look_for_arcs(IndexView *own, void *context)
{
    (void)context;
    view_look_for_arcs(&own->view);
}

static void let_go(IndexView *own)
{
    if (!own || --own->users > 0)
        return;
    index_view_unpin(own);
    view_end(&own->view);
    MemoryContextReset(own->snapshot_memory);
    own->transaction = 0;
    own->later_snapshot = NULL;
    own->areas = NULL;
    own->maps_bytes = 0;
}

static void leave_site(void *argument)
{
    TableSite *site = argument;
    IndexView *own = site->view;

    site->view = NULL;
    site->source = InvalidOid;
    let_go(own);
}

/* The site counts as a user from the start, but has no source until the view is ready. */
static void bind_site(TableSite *site, Oid given, Needs needs)
{
    if (!ActiveSnapshotSet())
        elog(ERROR, "cannot ask an index without a snapshot");
    Source source = source_resolve(given);
    Snapshot snapshot = GetActiveSnapshot();
    uint64 epoch = view_epoch;

    require_ids(&source, needs);
    IndexView *own = known_view(&source, snapshot);

    own = own ? own : make_view(&source);
    vector_free(&source.members);
    own->users++;
    leave_site(site);
    site->view = own;
    site->snapshot =
        (SnapshotKey){snapshot->curcid, snapshot->xmax, snapshot->xcnt, snapshot->subxcnt};
    if (own->transaction == 0) {
        id_reader_init(&own->ids, source.id_type, own->snapshot_memory);
        catch_up(own, snapshot);
        index_view_work(own, begin, NULL);
        own->transaction = transaction;
        own->snapshot = site->snapshot;
    }
    if (needs == NEEDS_ARCS)
        index_view_work(own, look_for_arcs, NULL);
    site->source = given;
    site->role = GetUserId();
    site->epoch = epoch;
}

static TableSite *make_site(MemoryContext memory)
{
    TableSite *site = MemoryContextAllocZero(memory, sizeof(TableSite));

    site->on_reset = (MemoryContextCallback){.func = leave_site, .arg = site};
    MemoryContextRegisterResetCallback(memory, &site->on_reset);
    return site;
}

IndexView *index_view_find(FunctionCallInfo fcinfo, Needs needs)
{
    CallSite *call = call_site(fcinfo);

    if (!call->table)
        call->table = make_site(fcinfo->flinfo->fn_mcxt);
    lookahead_forget(&call->ahead);
    bind_site(call->table, PG_GETARG_OID(0), needs);
    return call->table->view;
}

void index_view_check(Oid source)
{
    TableSite *site = make_site(CurrentMemoryContext);

    bind_site(site, source, NEEDS_NO_IDS);
    leave_site(site);
}
