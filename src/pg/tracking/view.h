/*
 * A view: a tracked table as one version of its store has it. A connection keeps the views that it
 * has lately used. A call finds its view again whenever its snapshot or role has changed, which
 * costs one look at the store.
 */
#ifndef PTLOC_PG_TRACKING_VIEW_H
#define PTLOC_PG_TRACKING_VIEW_H

#include "pg/cache/call_site.h"

#include "miscadmin.h"
#include "utils/snapmgr.h"

#include "pg/tracking/store.h"
#include "tiles/tiled_map.h"

typedef struct View {
    TiledMap tiled;
    Tiling tiling;

    Tracking tracking;
    StoreVersion version; /* zeros for a table without rows */
    MemoryContext memory;
    dlist_node link;
    int users; /* the calls that have it; its tiles are pinned only while there are any */

    VECTOR(struct PinnedTile) pinned;
    size_t private_bytes; /* of those */
    Bytes was_loaded;     /* for each node, since the users came */
    size_t loads;
    size_t reloads;
    bool has_warned; /* of those */
} View;

/* What a call has last seen. Two snapshots of a transaction are the same if these fields are. */
typedef struct TableSite {
    View *view;
    Oid source;
    Oid role;
    uint64 epoch;
    CommandId command;
    TransactionId xmax;
    uint32 running;
    int32 running_within;
    MemoryContextCallback on_reset;
} TableSite;

/* This number grows whenever a transaction ends, or a part of one is rolled back. */
extern uint64 view_epoch;

void view_init(void);

View *view_find(FunctionCallInfo fcinfo, Needs needs);

/*
 * The view of the table in the first argument. It stays valid until this is called again for the
 * same site.
 */
static inline View *view_argument(FunctionCallInfo fcinfo, Needs needs)
{
    const TableSite *site = call_site(fcinfo)->table;

    if (unlikely(!site || !ActiveSnapshotSet()))
        return view_find(fcinfo, needs);
    const SnapshotData *snapshot = GetActiveSnapshot();

    if (likely(site->source == PG_GETARG_OID(0) && site->epoch == view_epoch &&
               site->command == snapshot->curcid && site->xmax == snapshot->xmax &&
               site->running == snapshot->xcnt && site->running_within == snapshot->subxcnt &&
               site->role == GetUserId()))
        return site->view;
    return view_find(fcinfo, needs);
}

static inline Zoning *tracked_zoning(FunctionCallInfo fcinfo, Needs needs)
{
    View *view = view_argument(fcinfo, needs);

    return likely(view->tiling.rows != 0) ? &view->tiled.zoning : NULL;
}

/*
 * A batch comes from a scan in the call's own plan, which has one snapshot from its first row to
 * its last. So that need not be checked again.
 */
static inline bool has_batch_of_table(const CallSite *site, Datum table)
{
    const TableSite *own = site->table;

    return own && own->view && site->ahead.zoning == &own->view->tiled.zoning &&
           own->source == DatumGetObjectId(table) && own->epoch == view_epoch;
}

/* Opens and locks a table by an OID that a user gave. */
Relation source_open(Oid source, LOCKMODE mode);

/*
 * Reads a store's version. Returns false if the source has no rows, and fails if only the store has
 * none.
 */
bool view_get_version(Relation source, const Store *store, StoreVersion *version);

#endif
