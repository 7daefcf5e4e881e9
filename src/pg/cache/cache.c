/*
 * Filling and trimming the backend's cache. Maps that no running query holds are evicted, least
 * recently used first, whenever all maps together exceed ptloc.cache_size. A held map is never
 * evicted, so a query on a map larger than the setting still fetches it only once.
 */
#include "pg/cache/cache.h"

#include "access/detoast.h"
#include "access/xact.h"
#include "miscadmin.h"
#include "utils/guc.h"
#include "utils/hsearch.h"
#include "utils/memutils.h"

#define DEFAULT_CACHE_KB (256 * 1024)

/* The table of TOAST pointers starts afresh when it has this many. */
#define TOAST_ENTRIES_MAX 65536

typedef struct ToastEntry {
    varatt_external pointer; /* what the table is searched by */
    ValueKey key;
} ToastEntry;

uint64 cache_epoch = 1;

static int cache_size_kb = DEFAULT_CACHE_KB;
static size_t cached_bytes;
static MemoryContext cache_context;
static HTAB *maps;
static bool has_new_shares; /* whether a shared map was opened since the last commit */
static dlist_head unpinned = DLIST_STATIC_INIT(unpinned);

/* The keys of the stored values met in this transaction, or NULL. */
static HTAB *toast_keys;

static HTAB *create_table(const char *name, size_t key_size, size_t entry_size)
{
    HASHCTL control = {.keysize = key_size, .entrysize = entry_size, .hcxt = cache_context};

    return hash_create(name, 16, &control, HASH_ELEM | HASH_BLOBS | HASH_CONTEXT);
}

static void forget_toast_pointers(void)
{
    hash_destroy(toast_keys);
    toast_keys = NULL;
}

static void evict(CachedMap *entry)
{
    assert(entry->pins == 0 && cached_bytes >= entry->memory_bytes);
    dlist_delete(&entry->unpinned);
    cached_bytes -= entry->memory_bytes;
    if (entry->share)
        share_close(entry->share);
    MemoryContextDelete(entry->context);
    hash_search(maps, &entry->key, HASH_REMOVE, NULL);
}

static void evict_down_to(size_t bytes)
{
    while (cached_bytes > bytes && !dlist_is_empty(&unpinned))
        evict(dlist_head_element(CachedMap, unpinned, &unpinned));
}

/* Detaches from the maps that have left the shared cache, which frees their slots. */
static void follow_shared_evictions(void)
{
    dlist_mutable_iter each;

    if (!share_evictions_are_new())
        return;
    dlist_foreach_modify (each, &unpinned) {
        CachedMap *entry = dlist_container(CachedMap, unpinned, each.cur);

        if (entry->share && share_is_evicted(entry->share))
            evict(entry);
    }
}

/* Detaches from all but the most recently used of the shared maps. */
static void limit_idle_shares(void)
{
    dlist_node *node = unpinned.head.prev;

    for (int kept = 0; node != &unpinned.head;) {
        CachedMap *entry = dlist_container(CachedMap, unpinned, node);

        node = node->prev;
        if (entry->share && ++kept > share_idle_max())
            evict(entry);
    }
}

static void end_transaction(XactEvent event, void *argument)
{
    (void)argument;
    cache_epoch++;
    forget_toast_pointers();
    if (event != XACT_EVENT_PRE_COMMIT)
        return;
    follow_shared_evictions();
    if (has_new_shares)
        limit_idle_shares();
    has_new_shares = false;
}

static void assign_cache_size(int kilobytes, void *extra)
{
    (void)extra;
    evict_down_to((size_t)kilobytes * 1024);
}

void cache_init(void)
{
    cache_context = AllocSetContextCreate(TopMemoryContext, "ptloc cache", ALLOCSET_SMALL_SIZES);
    maps = create_table("ptloc maps", sizeof(ValueKey), sizeof(CachedMap));
    RegisterXactCallback(end_transaction, NULL);
    share_init(follow_shared_evictions);
    DefineCustomIntVariable(
        "ptloc.cache_size",
        "Sets the most memory that a connection keeps for maps between queries.", NULL,
        &cache_size_kb, DEFAULT_CACHE_KB, 0, MAX_KILOBYTES, PGC_USERSET, GUC_UNIT_KB, NULL,
        assign_cache_size, NULL);
}

static ValueKey find_key(Datum datum)
{
    varatt_external pointer;

    if (!VARATT_IS_EXTERNAL_ONDISK(DatumGetPointer(datum)))
        return value_key(datum);
    VARATT_EXTERNAL_GET_POINTER(pointer, DatumGetPointer(datum));
    ToastEntry *entry = toast_keys ? hash_search(toast_keys, &pointer, HASH_FIND, NULL) : NULL;

    if (entry)
        return entry->key;
    ValueKey key = value_key(datum);

    if (toast_keys && hash_get_num_entries(toast_keys) >= TOAST_ENTRIES_MAX)
        forget_toast_pointers();
    if (!toast_keys)
        toast_keys = create_table("ptloc TOAST pointers", sizeof(pointer), sizeof(ToastEntry));
    entry = hash_search(toast_keys, &pointer, HASH_ENTER, NULL);
    return entry->key = key;
}

static CachedMap *add_entry(const ValueKey *key, Share *share)
{
    CachedMap *volatile entry = NULL;

    PG_TRY();
    {
        entry = hash_search(maps, key, HASH_ENTER, NULL);
    }
    PG_CATCH();
    {
        if (share)
            share_close(share);
        PG_RE_THROW();
    }
    PG_END_TRY();
    return entry;
}

/* The map's memory joins the cache only once nothing can fail, so that an error frees it. */
static CachedMap *load(Datum datum, const ValueKey *key)
{
    MemoryContext context =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc map", ALLOCSET_SMALL_SIZES);
    CachedMap loaded = {.key = *key, .context = context};

    loaded.share = share_open(datum, key, context, &loaded.value);
    loaded.memory_bytes = sizeof(CachedMap) + MemoryContextMemAllocated(context, true);
    CachedMap *entry = add_entry(key, loaded.share);

    has_new_shares |= loaded.share != NULL;
    MemoryContextSetParent(context, cache_context);
    *entry = loaded;
    cached_bytes += entry->memory_bytes;
    return entry;
}

/* Readies an entry without pins for use. Returns NULL if it has left the shared cache. */
static CachedMap *revive(CachedMap *entry)
{
    if (entry->share && !share_begin_use(entry->share)) {
        evict(entry);
        return NULL;
    }
    dlist_delete(&entry->unpinned);
    return entry;
}

CachedMap *cache_acquire(Datum datum)
{
    ValueKey key = find_key(datum);

    follow_shared_evictions();
    CachedMap *entry = hash_search(maps, &key, HASH_FIND, NULL);

    if (entry && entry->pins == 0)
        entry = revive(entry);
    if (!entry)
        entry = load(datum, &key);
    entry->pins++;
    entry->role = GetUserId();
    evict_down_to((size_t)cache_size_kb * 1024);
    return entry;
}

void cache_release(CachedMap *entry)
{
    assert(entry->pins > 0);
    if (--entry->pins > 0)
        return;
    if (entry->share)
        share_end_use(entry->share);
    dlist_push_tail(&unpinned, &entry->unpinned);
    evict_down_to((size_t)cache_size_kb * 1024);
}

void cache_list(CachedMaps *entries)
{
    HASH_SEQ_STATUS scan;

    follow_shared_evictions();
    vector_reserve(entries, (size_t)hash_get_num_entries(maps));
    hash_seq_init(&scan, maps);
    for (const CachedMap *entry; (entry = hash_seq_search(&scan));)
        vector_push(entries, *entry);
}
