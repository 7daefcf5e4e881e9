/*
 * What one call in a query remembers from row to row: the last few maps it saw, and a layer to
 * read points into. With these, a row costs one comparison to find its map and allocates nothing.
 */
#ifndef PTLOC_PG_CACHE_CALL_SITE_H
#define PTLOC_PG_CACHE_CALL_SITE_H

#include "pg/cache/cache.h"

#include "access/detoast.h"
#include "access/tupdesc.h"

#include "pg/cache/lookahead.h"
#include "pg/types/shape.h"

#define CALL_SITE_SLOTS 8

typedef struct Slot {
    MapZoning own;
    char pointer[sizeof(varatt_external)]; /* the TOAST pointer that led to the map */
    uint64 epoch;                          /* the cache_epoch of that pointer; 0 if none */
    CachedMap *entry;                      /* the map, which the slot keeps pinned */

    /* These are pinned too, once the call has needed them. */
    CachedMap *overlay; /* of a map in sheets */
    CachedMap *borders;
} Slot;

typedef struct CallSite {
    int used;
    int next_victim;
    Slot slots[CALL_SITE_SLOTS];
    Layer layer;
    ShapeReader points;    /* for the forms of point that are read as shapes */
    bool has_checked_type; /* whether the next is known */
    bool is_geography;
    bool has_reported_jump; /* of a route */
    TupleDesc result;
    MemoryContextCallback on_reset;
    struct TableSite *table; /* for a call on an index, in place of the slots */
    Lookahead ahead;
} CallSite;

CallSite *call_site_create(FunctionCallInfo fcinfo);
Slot *call_site_find(CallSite *site, Datum datum);
const Map *call_site_overlay(CallSite *site, Datum datum, const Map *sheets);

static inline CallSite *call_site(FunctionCallInfo fcinfo)
{
    return likely(fcinfo->flinfo->fn_extra) ? fcinfo->flinfo->fn_extra : call_site_create(fcinfo);
}

/* Whether a slot was filled from this TOAST pointer in this epoch. An unused slot never was. */
static inline bool slot_has_pointer(const Slot *slot, Pointer value)
{
    return memcmp(slot->pointer, VARDATA_EXTERNAL(value), sizeof(slot->pointer)) == 0 &&
           slot->epoch == cache_epoch;
}

static inline bool is_in_first_slot(const CallSite *site, Pointer value)
{
    return likely(VARATT_IS_EXTERNAL_ONDISK(value)) && likely(slot_has_pointer(site->slots, value));
}

/* The map in the first argument. It stays valid until this is called again for the same site. */
static inline Slot *slot_argument(FunctionCallInfo fcinfo)
{
    CallSite *site = call_site(fcinfo);

    return is_in_first_slot(site, PG_GETARG_POINTER(0)) ? site->slots
                                                        : call_site_find(site, PG_GETARG_DATUM(0));
}

/* A table whose id column is text has no ids to give, and a stored map always has. */
typedef enum Needs {
    NEEDS_NO_IDS,
    NEEDS_IDS,
    NEEDS_ARCS /* no ids, but whether any shape has an arc */
} Needs;

/* Reads the first argument as a zoning. It gives NULL for a table without shapes. */
typedef Zoning *(*ZoningReader)(FunctionCallInfo fcinfo, Needs needs);

static inline Zoning *stored_zoning(FunctionCallInfo fcinfo, Needs needs)
{
    (void)needs;
    return &slot_argument(fcinfo)->own.zoning;
}

static inline bool has_batch_of_map(const CallSite *site, Datum map)
{
    return site->ahead.zoning == &site->slots->own.zoning &&
           is_in_first_slot(site, DatumGetPointer(map));
}

static inline const Map *map_argument(FunctionCallInfo fcinfo)
{
    return &slot_argument(fcinfo)->entry->value.map;
}

/* The result of map_argument as one overlay, for calls that need cells. It may have to be built. */
static inline const Map *overlay_of(FunctionCallInfo fcinfo, const Map *map)
{
    return map_has_sheets(map) ? call_site_overlay(call_site(fcinfo), PG_GETARG_DATUM(0), map)
                               : map;
}

static inline const Map *overlay_argument(FunctionCallInfo fcinfo)
{
    return overlay_of(fcinfo, map_argument(fcinfo));
}

#endif
