/*
 * Filling and trimming the backend's cache. Maps that no running query holds are evicted, least
 * recently used first, whenever all maps together exceed ptloc.cache_size. A held map is never
 * evicted, so a query on a map larger than the setting still fetches it only once.
 */
#include "pg/cache/cache.h"

#include "access/xact.h"
#include "miscadmin.h"
#include "utils/guc.h"
#include "utils/hsearch.h"
#include "utils/memutils.h"

#include "base/random.h"
#include "pg/cache/pointers.h"
#include "pg/cache/space.h"

#define DEFAULT_CACHE_KB (256 * 1024)

/* A hash table never frees its rows, so the entries themselves lie in a slab. */
typedef struct Row {
    ValueKey key;
    CachedMap *entry;
} Row;

uint64 cache_epoch = 1;

static int cache_size_kb = DEFAULT_CACHE_KB;
static size_t cached_bytes;
static uint64 evictions;
static MemoryContext cache_context;
static MemoryContext entry_slab;
static HTAB *maps;
static dlist_head unpinned = DLIST_STATIC_INIT(unpinned);

static void evict(CachedMap *entry)
{
    assert(entry->pins == 0 && cached_bytes >= entry->memory_bytes);
    dlist_delete(&entry->unpinned);
    cached_bytes -= entry->memory_bytes;
    evictions++;
    if (entry->context)
        MemoryContextDelete(entry->context);
    hash_search(maps, &entry->key, HASH_REMOVE, NULL);
    pfree(entry);
}

static void evict_down_to(int kilobytes)
{
    while (cached_bytes > (size_t)kilobytes * 1024 && !dlist_is_empty(&unpinned))
        evict(dlist_head_element(CachedMap, unpinned, &unpinned));
}

static void end_transaction(XactEvent event, void *argument)
{
    (void)event;
    (void)argument;
    cache_epoch++;
    pointers_forget();
    mappings_end_transaction();
}

static void assign_cache_size(int kilobytes, void *extra)
{
    (void)extra;
    evict_down_to(kilobytes);
}

void cache_init(void)
{
    cache_context = AllocSetContextCreate(TopMemoryContext, "ptloc cache", ALLOCSET_SMALL_SIZES);
    entry_slab = SlabContextCreate(cache_context, "ptloc cache entries",
                                   (size_t)4 * SLAB_DEFAULT_BLOCK_SIZE, sizeof(CachedMap));
    HASHCTL rows = {.keysize = sizeof(ValueKey), .entrysize = sizeof(Row), .hcxt = cache_context};

    maps = hash_create("ptloc maps", 16, &rows, HASH_ELEM | HASH_BLOBS | HASH_CONTEXT);
    RegisterXactCallback(end_transaction, NULL);
    space_init();
    DefineCustomIntVariable(
        "ptloc.cache_size",
        "Sets the most memory that a connection keeps for maps between queries.", NULL,
        &cache_size_kb, DEFAULT_CACHE_KB, 0, MAX_KILOBYTES, PGC_USERSET, GUC_UNIT_KB, NULL,
        assign_cache_size, NULL);
}

static CachedMap *add_entry(const CachedMap *loaded)
{
    CachedMap *volatile entry = NULL;

    PG_TRY();
    {
        entry = MemoryContextAlloc(entry_slab, sizeof(CachedMap));
        ((Row *)hash_search(maps, &loaded->key, HASH_ENTER, NULL))->entry = entry;
    }
    PG_CATCH();
    {
        if (entry)
            pfree(entry);
        if (!loaded->context)
            mapping_end_use(loaded->mapping);
        PG_RE_THROW();
    }
    PG_END_TRY();
    *entry = *loaded;
    return entry;
}

/* The map's memory joins the cache only once nothing can fail, so that an error frees it. */
static CachedMap *load(Origin origin, const ValueKey *key)
{
    MemoryContext context =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc map", ALLOCSET_SMALL_SIZES);
    CachedMap loaded = {.key = *key, .memory_bytes = sizeof(CachedMap) + sizeof(Row)};

    loaded.mapping = share_open(origin, key, context, &loaded.value);
    if (loaded.mapping.serial) {
        MemoryContextDelete(context);
    } else if (!origin_is_known(origin)) {
        MemoryContextDelete(context);
        return NULL;
    } else {
        loaded.context = context;
        loaded.memory_bytes += MemoryContextMemAllocated(context, true);
    }
    CachedMap *entry = add_entry(&loaded);

    if (entry->context)
        MemoryContextSetParent(context, cache_context);
    cached_bytes += entry->memory_bytes;
    return entry;
}

/* Readies an entry for a pin. One that has left the shared cache is evicted, and gives false. */
static bool revive(CachedMap *entry)
{
    if (entry->pins > 0)
        return true;
    if (!entry->context && !mapping_begin_use(entry->mapping)) {
        evict(entry);
        return false;
    }
    dlist_delete(&entry->unpinned);
    return true;
}

static CachedMap *find_or_load(Origin origin, ValueKey key)
{
    const Row *row = hash_search(maps, &key, HASH_FIND, NULL);
    CachedMap *entry = row ? row->entry : NULL;

    return entry && revive(entry) ? entry : load(origin, &key);
}

/* A pointer's shortcut spares the search by key, as long as no entry at all has been freed. */
static CachedMap *follow_pointer(Datum datum)
{
    KnownPointer *known = pointers_find(datum);

    if (likely(known->entry && known->evictions == evictions && revive(known->entry)))
        return known->entry;
    known->entry = find_or_load((Origin){.datum = datum}, known->key);
    known->evictions = evictions;
    return known->entry;
}

static CachedMap *pin(CachedMap *entry)
{
    assert(entry);
    entry->pins++;
    entry->role = GetUserId();
    evict_down_to(cache_size_kb);
    return entry;
}

CachedMap *cache_acquire(Datum datum)
{
    return pin(VARATT_IS_EXTERNAL_ONDISK(DatumGetPointer(datum))
                   ? follow_pointer(datum)
                   : find_or_load((Origin){.datum = datum}, value_key(datum)));
}

CachedMap *cache_acquire_overlay(Datum datum, const CachedMap *sheets)
{
    ValueKey key = sheets->key;

    key.form = OPEN_AS_OVERLAY;
    return pin(find_or_load((Origin){.datum = datum}, key));
}

/* Borders name the cells of each sheet, and two openings of one value may cut it differently. */
CachedMap *cache_acquire_borders(const CachedMap *map)
{
    const Sheets *sheets = &map->value.map.sheets;
    ValueKey key = map->key;

    key.form = OPEN_AS_BORDERS;
    for (size_t i = 0; i < sheets->list.count; i++)
        key.checksum = (uint32)scramble((uint64)key.checksum << 32 | sheets->list.items[i].end);
    return pin(find_or_load((Origin){.bordered = &map->value}, key));
}

CachedMap *cache_acquire_made(const ValueKey *key, Origin origin)
{
    CachedMap *entry = find_or_load(origin, *key);

    return entry ? pin(entry) : NULL;
}

size_t cache_size(void)
{
    return (size_t)cache_size_kb * 1024;
}

void cache_release(CachedMap *entry)
{
    assert(entry->pins > 0);
    if (--entry->pins > 0)
        return;
    if (!entry->context)
        mapping_end_use(entry->mapping);
    dlist_push_tail(&unpinned, &entry->unpinned);
    evict_down_to(cache_size_kb);
}

void cache_discard(CachedMap *entry)
{
    if (entry->pins > 1 || !entry->context) {
        cache_release(entry);
        return;
    }
    entry->pins = 0;
    dlist_push_tail(&unpinned, &entry->unpinned);
    evict(entry);
}

void cache_visit(void (*visit)(const CachedMap *entry, void *context), void *context)
{
    HASH_SEQ_STATUS scan;

    hash_seq_init(&scan, maps);
    for (const Row *row; (row = hash_seq_search(&scan));) {
        if (row->key.form != OPEN_AS_BYTES &&
            (row->entry->context || mapping_is_current(row->entry->mapping)))
            visit(row->entry, context);
    }
}
