/* Attaching, aliasing and detaching segments, and counting this backend's uses of each. */
#include "pg/cache/mapping.h"

#include "pg/cache/alias.h"
#include "pg/cache/segment.h"

typedef struct Mapping {
    SegmentId segment;
    uint32 serial; /* 0 if it is closed */
    uint32 uses;
    bool closes_after_use;
    dsm_segment *attachment; /* with an alias, this is kept only while the backend writes there */
    Alias alias;
} Mapping;

static Mapping mappings[DIRECTORY_SLOTS];
static bool may_be_attached;

static void detach(Mapping *mapping)
{
    if (mapping->attachment)
        dsm_detach(mapping->attachment);
    mapping->attachment = NULL;
}

static bool attach(Mapping *mapping)
{
    may_be_attached = true;
    mapping->attachment = segment_attach(directory->slots[mapping->segment.slot].handle);
    return mapping->attachment != NULL;
}

static void close_mapping(Mapping *mapping)
{
    assert(mapping->uses == 0);
    alias_close(&mapping->alias);
    detach(mapping);
    *mapping = (Mapping){0};
}

void mappings_close_evicted(void)
{
    for (Mapping *mapping = mappings; mapping < mappings + DIRECTORY_SLOTS; mapping++) {
        if (mapping->serial && !segment_is_current(mapping->segment))
            close_mapping(mapping);
    }
}

/*
 * The slot may change hands before the segment is held, and the wrong one be attached. Then it
 * cannot be held, and is never read.
 */
static bool map_segment(Mapping *mapping, SegmentId segment)
{
    static uint32 last_serial;

    mappings_close_evicted();
    assert(!mapping->serial);
    mapping->segment = segment;
    if (!attach(mapping))
        return false;
    last_serial = last_serial % PG_UINT32_MAX + 1;
    mapping->serial = last_serial;
    mapping->alias = alias_open(mapping->attachment);
    if (mapping->alias.start)
        detach(mapping);
    return true;
}

bool mapping_open(SegmentId segment, MappingId *id)
{
    Mapping *mapping = &mappings[segment.slot];
    bool is_mapped = mapping->serial && mapping->segment.generation == segment.generation;

    if (!is_mapped && !(segment_is_current(segment) && map_segment(mapping, segment)))
        return false;
    MappingId opened = {segment.slot, mapping->serial};

    if (!mapping_begin_use(opened))
        return false;
    *id = opened;
    return true;
}

bool mapping_begin_use(MappingId id)
{
    Mapping *mapping = &mappings[id.slot];

    if (mapping->serial != id.serial || (mapping->uses == 0 && !segment_hold(mapping->segment)))
        return false;
    mapping->uses++;
    return true;
}

void mapping_end_use(MappingId id)
{
    Mapping *mapping = &mappings[id.slot];

    if (mapping->serial != id.serial || --mapping->uses > 0)
        return;
    segment_release(mapping->segment);
    if (mapping->closes_after_use)
        close_mapping(mapping);
}

bool mapping_is_current(MappingId id)
{
    return mappings[id.slot].serial == id.serial && segment_is_current(mappings[id.slot].segment);
}

char *mapping_start(MappingId id)
{
    const Mapping *mapping = &mappings[id.slot];

    return mapping->alias.start ? mapping->alias.start : dsm_segment_address(mapping->attachment);
}

void mapping_ask_for_huge_pages(MappingId id)
{
    alias_ask_for_huge_pages(&mappings[id.slot].alias);
}

/* The next map most likely goes into the same segment, so that one alone stays attached. */
char *mapping_for_writing(MappingId id)
{
    Mapping *mapping = &mappings[id.slot];

    if (!mapping->attachment) {
        for (Mapping *other = mappings; other < mappings + DIRECTORY_SLOTS; other++) {
            if (other->alias.start)
                detach(other);
        }
        if (!attach(mapping))
            return NULL;
    }
    return dsm_segment_address(mapping->attachment);
}

/* PL/pgSQL and a failed query let go of their maps only after this has run. */
void mappings_end_transaction(void)
{
    for (Mapping *mapping = mappings; may_be_attached && mapping < mappings + DIRECTORY_SLOTS;
         mapping++) {
        if (mapping->alias.start)
            detach(mapping);
        else if (mapping->uses == 0)
            close_mapping(mapping);
        else
            mapping->closes_after_use = true;
    }
    may_be_attached = false;
}

void mappings_close_all(void)
{
    for (Mapping *mapping = mappings; mapping < mappings + DIRECTORY_SLOTS; mapping++) {
        if (mapping->uses > 0)
            segment_release(mapping->segment);
        mapping->uses = 0;
        close_mapping(mapping);
    }
}
