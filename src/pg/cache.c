/*
 * Maps that no running query holds are evicted, least recently used first, whenever all maps
 * together exceed ptloc.cache_size. A held map is never evicted, so a query on a map larger than
 * the setting still fetches it only once.
 */
#include "pg/cache.h"

#include "access/detoast.h"
#include "access/xact.h"
#include "utils/guc.h"
#include "utils/hsearch.h"
#include "utils/memutils.h"

#define DEFAULT_CACHE_KB (256 * 1024)

/* The table of TOAST pointers starts afresh when it has this many. */
#define TOAST_ENTRIES_MAX 65536

typedef struct ToastEntry {
    varatt_external pointer; /* the key */
    uint8 digest[DIGEST_SIZE];
} ToastEntry;

uint64 cache_epoch = 1;

static int cache_size_kb = DEFAULT_CACHE_KB;
static size_t cached_bytes;
static MemoryContext cache_context;
static HTAB *maps;
static dlist_head unpinned = DLIST_STATIC_INIT(unpinned);

/* The digests of the stored values met in this transaction, or NULL. */
static HTAB *toast_digests;

static HTAB *create_table(const char *name, size_t key_size, size_t entry_size)
{
    HASHCTL control = {.keysize = key_size, .entrysize = entry_size, .hcxt = cache_context};

    return hash_create(name, 16, &control, HASH_ELEM | HASH_BLOBS | HASH_CONTEXT);
}

static void forget_toast_pointers(void)
{
    hash_destroy(toast_digests);
    toast_digests = NULL;
}

static void end_transaction(XactEvent event, void *argument)
{
    (void)event;
    (void)argument;
    cache_epoch++;
    forget_toast_pointers();
}

static void evict_down_to(size_t bytes)
{
    while (cached_bytes > bytes && !dlist_is_empty(&unpinned)) {
        CachedMap *entry = dlist_container(CachedMap, unpinned, dlist_pop_head_node(&unpinned));

        cached_bytes -= entry->memory_bytes;
        MemoryContextDelete(entry->context);
        hash_search(maps, entry->digest, HASH_REMOVE, NULL);
    }
}

static void assign_cache_size(int kilobytes, void *extra)
{
    (void)extra;
    evict_down_to((size_t)kilobytes * 1024);
}

void cache_init(void)
{
    cache_context = AllocSetContextCreate(TopMemoryContext, "ptloc cache", ALLOCSET_SMALL_SIZES);
    maps = create_table("ptloc maps", DIGEST_SIZE, sizeof(CachedMap));
    RegisterXactCallback(end_transaction, NULL);
    DefineCustomIntVariable(
        "ptloc.cache_size",
        "Sets the most memory that a connection keeps for maps between queries.", NULL,
        &cache_size_kb, DEFAULT_CACHE_KB, 0, MAX_KILOBYTES, PGC_USERSET, GUC_UNIT_KB, NULL,
        assign_cache_size, NULL);
}

static void find_digest(Datum datum, uint8 digest[DIGEST_SIZE])
{
    varatt_external pointer;

    if (!VARATT_IS_EXTERNAL_ONDISK(DatumGetPointer(datum))) {
        value_read_digest(datum, digest);
        return;
    }
    VARATT_EXTERNAL_GET_POINTER(pointer, DatumGetPointer(datum));
    ToastEntry *entry =
        toast_digests ? hash_search(toast_digests, &pointer, HASH_FIND, NULL) : NULL;

    if (entry) {
        memcpy(digest, entry->digest, DIGEST_SIZE);
        return;
    }
    value_read_digest(datum, digest);
    if (toast_digests && hash_get_num_entries(toast_digests) >= TOAST_ENTRIES_MAX)
        forget_toast_pointers();
    if (!toast_digests)
        toast_digests = create_table("ptloc TOAST pointers", sizeof(pointer), sizeof(ToastEntry));
    entry = hash_search(toast_digests, &pointer, HASH_ENTER, NULL);
    memcpy(entry->digest, digest, DIGEST_SIZE);
}

/* The map's memory joins the cache only once nothing can fail, so that an error frees it. */
static CachedMap *load(Datum datum, const uint8 digest[DIGEST_SIZE])
{
    MemoryContext context =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc map", ALLOCSET_SMALL_SIZES);
    Map map;
    size_t value_bytes = VARSIZE(value_load(datum, context, &map));
    CachedMap *entry = hash_search(maps, digest, HASH_ENTER, NULL);

    MemoryContextSetParent(context, cache_context);
    entry->map = map;
    entry->value_bytes = value_bytes;
    entry->memory_bytes = sizeof(CachedMap) + MemoryContextMemAllocated(context, true);
    entry->context = context;
    entry->pins = 0;
    cached_bytes += entry->memory_bytes;
    return entry;
}

CachedMap *cache_acquire(Datum datum)
{
    uint8 digest[DIGEST_SIZE];

    find_digest(datum, digest);
    CachedMap *entry = hash_search(maps, digest, HASH_FIND, NULL);

    if (!entry)
        entry = load(datum, digest);
    else if (entry->pins == 0)
        dlist_delete(&entry->unpinned);
    entry->pins++;
    evict_down_to((size_t)cache_size_kb * 1024);
    return entry;
}

void cache_release(CachedMap *entry)
{
    if (--entry->pins == 0) {
        dlist_push_tail(&unpinned, &entry->unpinned);
        evict_down_to((size_t)cache_size_kb * 1024);
    }
}
