/* Any step on the table may have to attach or make a segment, so each runs in shared_memory_try. */
#include "pg/cache/contents.h"

#include "utils/memutils.h"

#include "pg/cache/segment.h"

static dsa_area *area;
static dshash_table *table;

/* Once the directory names the area or the table, it stays until the server stops. */
static void attach_or_make(void *unused)
{
    int tranche = directory->lock.tranche;
    dshash_parameters parameters = shared_table_of(sizeof(SharedKey), sizeof(Listing), tranche);
    MemoryContext caller = MemoryContextSwitchTo(TopMemoryContext);

    (void)unused;
    directory_lock();
    if (!area && directory->contents_area) {
        area = dsa_attach(directory->contents_area);
    } else if (!area) {
        area = dsa_create(tranche);
        dsa_pin(area);
        directory->contents_area = dsa_get_handle(area);
    }
    dsa_pin_mapping(area);
    table = directory->contents ? dshash_attach(area, &parameters, directory->contents, NULL)
                                : dshash_create(area, &parameters, NULL);
    directory->contents = dshash_get_hash_table_handle(table);
    directory_unlock();
    MemoryContextSwitchTo(caller);
}

/* Returns whether there is a table. Only a backend that has something to add makes one. */
static bool open_table(bool may_make)
{
    if (table)
        return true;
    directory_lock();
    bool exists = DsaPointerIsValid(directory->contents);

    directory_unlock();
    return (exists || may_make) && shared_memory_try(attach_or_make, NULL);
}

static void find(void *wanted)
{
    Listing *listing = dshash_find(table, wanted, false);

    if (listing) {
        *(Listing *)wanted = *listing;
        dshash_release_lock(table, listing);
    }
}

bool contents_find(const SharedKey *key, Place *place)
{
    Listing wanted = {.key = *key};

    if (open_table(false))
        shared_memory_try(find, &wanted);
    *place = wanted.place;
    return place->bytes > 0;
}

static void add(void *added)
{
    bool found;
    Listing *listing = dshash_find_or_insert(table, added, &found);

    *listing = *(Listing *)added;
    dshash_release_lock(table, listing);
}

bool contents_add(const SharedKey *key, Place place)
{
    return open_table(true) && shared_memory_try(add, &(Listing){*key, place});
}

static void forget_evicted(void *unused)
{
    dshash_seq_status scan;

    (void)unused;
    dshash_seq_init(&scan, table, true);
    for (const Listing *listing; (listing = dshash_seq_next(&scan));) {
        if (!segment_is_current(listing->place.segment))
            dshash_delete_current(&scan);
    }
    dshash_seq_term(&scan);
}

void contents_forget_evicted(void)
{
    if (open_table(false))
        shared_memory_try(forget_evicted, NULL);
}

/* A list with maps missing would mislead, so here an error stands. */
void contents_list(Listings *listings)
{
    dshash_seq_status scan;

    if (!open_table(false))
        return;
    dshash_seq_init(&scan, table, false);
    for (const Listing *listing; (listing = dshash_seq_next(&scan));) {
        if (segment_is_current(listing->place.segment))
            vector_push(listings, *listing);
    }
    dshash_seq_term(&scan);
}
