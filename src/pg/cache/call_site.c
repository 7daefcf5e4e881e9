/* Filling a call site's slots, and letting go of their maps when the query ends. */
#include "pg/cache/call_site.h"

static void release(const Slot *slot)
{
    cache_release(slot->entry);
    if (slot->overlay)
        cache_release(slot->overlay);
    if (slot->borders)
        cache_release(slot->borders);
}

static void release_all(void *argument)
{
    CallSite *site = argument;

    lookahead_forget(&site->ahead);
    while (site->used > 0)
        release(&site->slots[--site->used]);
}

CallSite *call_site_create(FunctionCallInfo fcinfo)
{
    MemoryContext context = fcinfo->flinfo->fn_mcxt;
    CallSite *site = MemoryContextAllocZero(context, sizeof(CallSite));

    site->on_reset.func = release_all;
    site->on_reset.arg = site;
    MemoryContextRegisterResetCallback(context, &site->on_reset);
    fcinfo->flinfo->fn_extra = site;
    return site;
}

/* A value in memory is known by its key. Its address means nothing: memory is used again. */
static Slot *find_by_key(CallSite *site, Pointer value)
{
    if (VARATT_IS_EXTENDED(value))
        return NULL;
    ValueKey key = value_key(PointerGetDatum(value));

    for (Slot *slot = site->slots; slot < site->slots + site->used; slot++) {
        if (value_keys_equal(&slot->entry->key, &key))
            return slot;
    }
    return NULL;
}

static Slot *find_by_pointer(CallSite *site, Pointer value)
{
    for (Slot *slot = site->slots; slot < site->slots + site->used; slot++) {
        if (slot_has_pointer(slot, value))
            return slot;
    }
    return NULL;
}

static Slot *vacate_slot(CallSite *site)
{
    if (site->used < CALL_SITE_SLOTS)
        return &site->slots[site->used++];
    Slot *slot = &site->slots[site->next_victim];

    site->next_victim = (site->next_victim + 1) % CALL_SITE_SLOTS;
    if (site->ahead.zoning == &slot->own.zoning)
        lookahead_forget(&site->ahead);
    release(slot);
    return slot;
}

static const Borders *pin_borders(Zoning *zoning, uint32 tile)
{
    Slot *slot = (Slot *)zoning;

    (void)tile;
    slot->borders = cache_acquire_borders(slot->entry);
    return &slot->borders->value.borders;
}

Slot *call_site_find(CallSite *site, Datum datum)
{
    Pointer value = DatumGetPointer(datum);
    Slot *known =
        VARATT_IS_EXTERNAL_ONDISK(value) ? find_by_pointer(site, value) : find_by_key(site, value);

    if (known)
        return known;
    CachedMap *entry = cache_acquire(datum);

    map_prefetch(&entry->value.map);
    Slot *slot = vacate_slot(site);

    *slot = (Slot){.entry = entry};
    map_zoning_init(&slot->own, &entry->value.map);
    slot->own.zoning.pin_borders = pin_borders;
    if (VARATT_IS_EXTERNAL_ONDISK(value)) {
        memcpy(slot->pointer, VARDATA_EXTERNAL(value), sizeof(slot->pointer));
        slot->epoch = cache_epoch;
    }
    return slot;
}

const Map *call_site_overlay(CallSite *site, Datum datum, const Map *sheets)
{
    Slot *slot = site->slots;

    while (&slot->entry->value.map != sheets)
        slot++;
    if (!slot->overlay)
        slot->overlay = cache_acquire_overlay(datum, slot->entry);
    return &slot->overlay->value.map;
}
