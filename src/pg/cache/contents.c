/*
 * The table is an array with linear probing, in a segment of its own, under the directory's lock.
 * Listings of evicted maps stay until it is full. The others then move to a new segment.
 *
 * The server's own shared hash table takes memory while it holds its locks, and so could not go on
 * after a refusal. Here segments are made and attached only while no lock is held.
 */
#include "pg/cache/contents.h"

#include "common/hashfn.h"
#include "miscadmin.h"

#include "pg/cache/segment.h"

#define CAPACITY_MIN 256

/* A table is full at three quarters of its capacity, and a new one starts at a third. */
#define CAPACITY_PER_LISTING 3

static dsm_segment *attached;
static uint64 attached_version;

static Listing *listings_in(dsm_segment *segment)
{
    return dsm_segment_address(segment);
}

static bool is_current(const Listing *listing)
{
    return listing->place.bytes > 0 && segment_is_current(listing->place.segment);
}

/* The listing with that key, or else the free one where it belongs. */
static Listing *probe(Listing *listings, size_t capacity, const SharedKey *key)
{
    size_t i = hash_bytes((const unsigned char *)key, sizeof(*key)) % capacity;

    while (listings[i].place.bytes > 0 && memcmp(&listings[i].key, key, sizeof(*key)) != 0)
        i = (i + 1) % capacity;
    return &listings[i];
}

static void replace_attached(dsm_segment *segment, uint64 version)
{
    if (attached)
        dsm_detach(attached);
    attached = segment;
    attached_version = segment ? version : 0;
}

/*
 * Takes the directory's lock, with the table attached if there is one. Returns false, without the
 * lock, if the system refuses that.
 */
static bool lock_table(LWLockMode mode)
{
    for (uint64 refused = 0;;) {
        LWLockAcquire(&directory->lock, mode);
        Contents table = directory->contents;

        if (table.version == attached_version)
            return true;
        directory_unlock();
        if (table.version == refused)
            return false;
        replace_attached(NULL, 0);
        replace_attached(segment_attach(table.handle), table.version);
        refused = table.version;
    }
}

/* Moves the listings into a new segment, unless another backend has just done so. */
static void move_listings(Contents *table, dsm_segment *segment, Contents larger)
{
    memset(listings_in(segment), 0, larger.capacity * sizeof(Listing));
    for (size_t i = 0; i < table->capacity; i++) {
        const Listing *listing = &listings_in(attached)[i];

        if (is_current(listing)) {
            *probe(listings_in(segment), larger.capacity, &listing->key) = *listing;
            larger.used++;
        }
    }
    *table = larger;
}

/* The table is full, and locked. This releases the lock, and returns false after a refusal. */
static bool renew_and_unlock(void)
{
    Contents old = directory->contents;
    Contents renewed = {.version = old.version + 1, .capacity = CAPACITY_MIN};

    for (size_t i = 0; i < old.capacity; i++)
        renewed.capacity += is_current(&listings_in(attached)[i]) ? CAPACITY_PER_LISTING : 0;
    directory_unlock();
    if (!segment_create(renewed.capacity * sizeof(Listing), &renewed.handle))
        return false;
    dsm_segment *segment = segment_attach(renewed.handle);

    directory_lock();
    bool is_first = segment && directory->contents.version == old.version;

    if (is_first)
        move_listings(&directory->contents, segment, renewed);
    directory_unlock();
    if (is_first)
        replace_attached(segment, renewed.version);
    else if (segment)
        dsm_detach(segment);
    if (!is_first || old.version > 0)
        segment_destroy(is_first ? old.handle : renewed.handle);
    return segment != NULL;
}

bool contents_find(const SharedKey *key, Place *place)
{
    if (!lock_table(LW_SHARED))
        return false;
    *place = attached ? probe(listings_in(attached), directory->contents.capacity, key)->place
                      : (Place){0};
    directory_unlock();
    return place->bytes > 0;
}

bool contents_add(const SharedKey *key, Place place)
{
    Contents *table = &directory->contents;

    for (bool has_room = true; has_room && lock_table(LW_EXCLUSIVE);) {
        if (4 * table->used < 3 * table->capacity) {
            Listing *listing = probe(listings_in(attached), table->capacity, key);

            table->used += listing->place.bytes == 0;
            *listing = (Listing){*key, place};
            directory_unlock();
            return true;
        }
        /* A segment that is neither named nor destroyed would stay until the server stops. */
        HOLD_INTERRUPTS();
        has_room = renew_and_unlock();
        RESUME_INTERRUPTS();
    }
    return false;
}

void contents_list(Listings *listings)
{
    if (!lock_table(LW_SHARED))
        ereport(ERROR, errcode(ERRCODE_OUT_OF_MEMORY),
                errmsg("could not attach to the list of shared maps"));
    for (size_t i = 0; i < directory->contents.capacity; i++) {
        if (is_current(&listings_in(attached)[i]))
            vector_push(listings, listings_in(attached)[i]);
    }
    directory_unlock();
}
