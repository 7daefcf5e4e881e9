/* Finding a map in shared memory, or fetching it and putting it there. */
#include "pg/cache/share.h"

#include "access/detoast.h"
#include "catalog/pg_class.h"
#include "storage/ipc.h"
#include "utils/lsyscache.h"

#include "pg/cache/contents.h"
#include "pg/cache/loading.h"
#include "pg/cache/segment.h"
#include "pg/cache/space.h"

/* A map is about this many times as large as its borders. */
#define BORDERS_SHARE 4

/* One call of share_open. */
typedef struct Opening {
    Origin origin;
    SharedKey key;
    MemoryContext context;
    Value *value;
    MappingId mapping; /* set as soon as a use has begun */
} Opening;

/* A backend that is terminated runs no error handlers. */
static void leave(int code, Datum argument)
{
    (void)code;
    (void)argument;
    LWLockReleaseAll();
    space_settle(false);
    loading_end();
    mappings_close_all();
}

static bool enter(void)
{
    if (!directory && directory_open()) {
        before_shmem_exit(leave, 0);
        lock_tranche_name(directory->lock.tranche, "ptloc");
    }
    if (directory)
        space_keep_to_bound();
    return directory != NULL;
}

/* A map in memory may be made for one row, and no other connection reads a temporary table. */
static bool is_worth_sharing(Origin origin, const ValueKey *key)
{
    Datum datum = origin.datum;
    varatt_external pointer;

    if (origin.bordered)
        return !origin.bordered->block;
    if (key->form == OPEN_AS_TILE || key->form >= OPEN_AS_SIEVE)
        return !origin.is_temporary;
    if (!VARATT_IS_EXTERNAL_ONDISK(DatumGetPointer(datum)))
        return false;
    VARATT_EXTERNAL_GET_POINTER(pointer, DatumGetPointer(datum));
    return get_rel_persistence(pointer.va_toastrelid) != RELPERSISTENCE_TEMP;
}

static void borrow(Opening *opening, Place place)
{
    value_borrow(opening->value, opening->key.value.form,
                 mapping_start(opening->mapping) + place.offset, place.bytes);
}

static bool find(Opening *opening)
{
    Place place;

    if (!contents_find(&opening->key, &place) || !mapping_open(place.segment, &opening->mapping))
        return false;
    borrow(opening, place);
    return true;
}

/* Moves a private copy into shared memory. On failure the copy is left as it is. */
static bool publish(Opening *opening)
{
    Value *value = opening->value;
    Place place;

    if (!space_take(value->bytes, &place, &opening->mapping))
        return false;
    char *segment = mapping_for_writing(opening->mapping);

    if (!segment)
        return false;
    copy_interruptibly(segment + place.offset, value->start, value->bytes);
    if (!contents_add(&opening->key, place))
        return false;
    space_settle(true);
    value_free(value);
    borrow(opening, place);
    return true;
}

static void open_privately(const Opening *opening)
{
    if (opening->origin.bordered)
        value_open_borders(opening->value, &opening->origin.bordered->map, opening->context);
    else if (opening->origin.tile)
        value_open_tile(opening->value, opening->origin.tile, *opening->origin.options,
                        opening->context);
    else if (opening->origin.bytes)
        value_open_bytes(opening->value, opening->origin.bytes, opening->context);
    else
        value_open(opening->value, opening->origin.datum, opening->key.value.form,
                   opening->context);
}

static size_t expected_bytes(Origin origin)
{
    return origin.bordered ? origin.bordered->bytes / BORDERS_SHARE
           : origin.tile   ? origin.tile->points.rounded.count * TILE_BYTES_PER_CORNER
           : origin.bytes  ? origin.bytes->count
                           : toast_raw_datum_size(origin.datum);
}

/* Opens the value, and returns whether it is shared. */
static bool find_or_load(Opening *opening)
{
    if (find(opening))
        return true;
    if (!origin_is_known(opening->origin))
        return false;
    size_t bytes = expected_bytes(opening->origin);
    bool may_share = !shared_memory_was_refused() && space_could_fit(bytes);

    if (may_share) {
        loading_begin(&opening->key, bytes);
        if (find(opening))
            return true;
    }
    open_privately(opening);
    return may_share && publish(opening);
}

static void clean_up(Opening *opening, bool is_shared)
{
    space_settle(false);
    loading_end();
    if (!is_shared && opening->mapping.serial) {
        mapping_end_use(opening->mapping);
        opening->mapping = (MappingId){0};
    }
}

/* The opening belongs to the caller's frame, so that it is still valid after a long jump. */
static pg_noinline void open_and_clean_up(Opening *opening)
{
    PG_TRY();
    {
        clean_up(opening, find_or_load(opening));
    }
    PG_CATCH();
    {
        clean_up(opening, false);
        PG_RE_THROW();
    }
    PG_END_TRY();
}

MappingId share_open(Origin origin, const ValueKey *key, MemoryContext context, Value *value)
{
    Opening opening = {origin, {*key, stored_edition()}, context, value, {0}};

    if (is_worth_sharing(origin, key) && enter())
        open_and_clean_up(&opening);
    else if (origin_is_known(origin))
        open_privately(&opening);
    return opening.mapping;
}

static void list_map(SharedMaps *maps, const SharedKey *key, SharedMap map)
{
    memcpy(map.digest, key->value.digest, DIGEST_SIZE);
    vector_push(maps, map);
}

void share_list(SharedMaps *maps)
{
    Listings listings = {0};
    Load loads[DIRECTORY_LOADS];

    if (!enter())
        return;
    contents_list(&listings);
    directory_lock();
    memcpy(loads, directory->loads, sizeof(loads));
    directory_unlock();
    for (const Listing *each = listings.items; each < listings.items + listings.count; each++)
        if (each->key.value.form != OPEN_AS_BYTES)
            list_map(
                maps, &each->key,
                (SharedMap){{0}, "ready", each->place.bytes, segment_holders(each->place.segment)});
    for (const Load *load = loads; load < loads + DIRECTORY_LOADS; load++) {
        if (load->bytes > 0)
            list_map(maps, &load->key, (SharedMap){{0}, "loading", 0, 1});
    }
    vector_free(&listings);
}
