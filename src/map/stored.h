/*
 * The stored value: a header, a table of sections, and the sections (sections.h), in the machine's
 * byte order. docs/format.md has the full layout.
 *
 * The header and the source sections (options, zones, shapes, their points and the sample) are the
 * format, which every later release reads. All other sections follow from those. A release that
 * does not know their version builds them again when it loads the value. So a map that is too
 * large for a datum is stored without them.
 */
#ifndef PTLOC_MAP_STORED_H
#define PTLOC_MAP_STORED_H

#include "map/map.h"

#define STORED_FORMAT 2

/*
 * The layouts of an overlay and of a map in sheets. When a derived section other than the index
 * changes, each that has it needs a number that no release has used.
 */
#define STORED_LAYOUT 3
#define STORED_LAYOUT_SHEETS 4

/*
 * This one is only read. It differs from STORED_LAYOUT in the winners of curved maps under
 * smallest_area, which it ranked by areas that could overflow. Those maps are built again.
 */
#define STORED_LAYOUT_ROUNDED_AREAS 2

/* An overlay as STORED_LAYOUT has it, but with one string for several vectors (topology.h). */
#define STORED_LAYOUT_COMPACT 5

/* The layout of a value that has no derived sections. */
#define STORED_LAYOUT_NONE 0

#define DIGEST_SIZE 32

typedef struct StoredHeader {
    uint32_t length_word; /* belongs to the host, which keeps the value's length here */
    uint32_t checksum;    /* covers everything after it; set and checked by the host */
    uint32_t magic;
    uint16_t format;
    uint16_t layout;
    uint8_t digest[DIGEST_SIZE]; /* a hash of the binary external form; set by the host */
    uint16_t
        index_version; /* the surface's version in the high byte, and the method's in the low */
    uint16_t naming;
    uint32_t section_count;
} StoredHeader;

/* A number that differs between releases whose derived sections differ. */
uint32_t stored_edition(void);

/* Which sections a value has. */
typedef enum Extent {
    EXTENT_SOURCE,
    EXTENT_WHOLE
} Extent;

size_t stored_size(const Map *map, Extent extent);

/* Packs a map into a block of stored_size bytes, with the host's fields zeroed. */
void stored_pack(const Map *map, Extent extent, StoredHeader *header);

/*
 * A datum holds an overlay in a compact form, which is a third smaller, and a cache holds it in the
 * form that can be searched. The first of these gives the compact form, which borrows from the map
 * and from `topology`. The second turns it back, and returns the block that the caller must free
 * after the map. Both leave alone a map that has no such form.
 */
Map stored_compact(const Map *map, Bytes *topology);
void *stored_expand(Map *map);

static inline bool stored_is_compact(const Map *map)
{
    return map->topology.count > 0;
}

/* Fails unless the first `size` bytes of a value hold a header. Every format has the same one. */
void stored_check_header(const StoredHeader *header, size_t size);

/*
 * Points a map into a value whose checksum is right. Returns false if the derived sections are
 * absent or of another version. The map then holds only the source, which is enough for
 * map_rebuild and for its external forms. It also returns false for a compact map.
 */
bool stored_open(Map *map, const StoredHeader *header, size_t size);

#define REBUILD_HINT "Build the map again from its shapes, or restore it from a backup."

_Noreturn void stored_fail_damaged(const char *cause);

#endif
