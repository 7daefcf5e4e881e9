/*
 * The server as the host of views (tiles/view.h). A connection keeps those that it has lately used.
 * Calls with the same snapshot share one, and a call finds its view again whenever its snapshot,
 * its role or the catalog has changed.
 */
#ifndef PTLOC_PG_INDEX_VIEW_H
#define PTLOC_PG_INDEX_VIEW_H

#include "pg/cache/call_site.h"

#include "miscadmin.h"
#include "utils/snapmgr.h"

#include "pg/index/heap.h"
#include "pg/index/source.h"
#include "pg/types/zone_id.h"
#include "tiles/view.h"

/* Between two changes of view_epoch, snapshots are the same if these fields are. */
typedef struct SnapshotKey {
    CommandId command;
    TransactionId xmax;
    uint32 running;
    int32 running_within;
} SnapshotKey;

static inline bool snapshot_has_key(const SnapshotData *snapshot, SnapshotKey key)
{
    return key.command == snapshot->curcid && key.xmax == snapshot->xmax &&
           key.running == snapshot->xcnt && key.running_within == snapshot->subxcnt;
}

/* Its relations are open only while the core is at work. */
typedef struct MemberAccess {
    IndexPager pager;
    RowFetcher rows;
} MemberAccess;

typedef struct IndexView {
    View view;
    Source source;
    MemberAccess *members;
    MemoryContext memory;
    dlist_node link;
    int users; /* the calls that have it */
    bool is_at_work;

    /* The rest is for the snapshot that it serves while it has users. */
    MemoryContext snapshot_memory;
    uint64 transaction; /* 0 until it is ready */
    SnapshotKey snapshot;
    char *later_snapshot; /* a serialized one that takes its place, or NULL */
    IdReader ids;
    VECTOR(struct PinnedTile) pinned;
    size_t private_bytes; /* of those */
    double maps_bytes;    /* about what all its maps would take; 0 until that is needed */
    struct AreaTable *areas;
} IndexView;

/* What a call has last seen. */
typedef struct TableSite {
    IndexView *view;
    Oid source;
    Oid role;
    uint64 epoch;
    SnapshotKey snapshot;
    MemoryContextCallback on_reset;
} TableSite;

/* This number grows whenever all calls must find their views again, and forget their batches. */
extern uint64 view_epoch;

void index_view_init(void);

IndexView *index_view_find(FunctionCallInfo fcinfo, Needs needs);

/* The zoning of the first argument, or NULL if it has no shapes. It lasts until the site's next
 * call. */
static inline Zoning *tracked_zoning(FunctionCallInfo fcinfo, Needs needs)
{
    const TableSite *site = call_site(fcinfo)->table;
    bool is_known = site && site->source == PG_GETARG_OID(0) && site->epoch == view_epoch &&
                    ActiveSnapshotSet() && snapshot_has_key(GetActiveSnapshot(), site->snapshot) &&
                    site->role == GetUserId();
    IndexView *own = likely(is_known) ? site->view : index_view_find(fcinfo, needs);

    return likely(own->view.has_rows) ? &own->view.zoning : NULL;
}

/*
 * A batch comes from a scan in the call's own plan, which has one snapshot from its first row to
 * its last. So that need not be checked again.
 */
static inline bool has_batch_of_table(const CallSite *site, Datum table)
{
    const TableSite *own = site->table;

    return own && own->view && site->ahead.zoning == &own->view->view.zoning &&
           own->source == DatumGetObjectId(table) && own->epoch == view_epoch;
}

/* Binds a view to the active snapshot once, for the errors that a query would get. */
void index_view_check(Oid source);

/* The rest is for host.c and areas.c. */

/* Sets the view's host and its zoning's callbacks. */
void index_view_connect(IndexView *own);

/* Runs a step of the core, with the relations open and the view's snapshot active. */
void index_view_work(IndexView *own, void (*step)(IndexView *own, void *context), void *context);

void index_view_unpin(IndexView *own);

/* A member's fetcher, with its table open. */
RowFetcher *index_view_rows(IndexView *own, uint32 member);

/* The name of the row in a slot. Its label may borrow from that, or lie in the current context. */
ZoneName index_view_name(IndexView *own, uint32 member, TupleTableSlot *slot);

#endif
