/* Packing a map into one block, and opening such a block without copying it. */
#include "map/stored.h"

#include "base/limits.h"

#define MAGIC UINT32_C(0x434C5450) /* "PTLC" in little-endian order */
#define ALIGNMENT 8

/* The vectors of a Map, in stored order. The options' text comes before them. */
#define SOURCE_SECTIONS(X)                                                                         \
    X(subdivision.zones.ids)                                                                       \
    X(subdivision.zones.labels.ends)                                                               \
    X(subdivision.zones.labels.text)                                                               \
    X(subdivision.shapes.parts)                                                                    \
    X(subdivision.shapes.polylines)                                                                \
    X(subdivision.shapes.corners)                                                                  \
    X(subdivision.arrangement.vertices.rounded)                                                    \
    X(subdivision.arrangement.vertices.inexact)                                                    \
    X(subdivision.arrangement.vertices.recipes)                                                    \
    X(subdivision.arrangement.vertices.rationals)                                                  \
    X(options.index.sample)

#define DERIVED_SECTIONS(X)                                                                        \
    X(subdivision.arrangement.dcel.vertex_links)                                                   \
    X(subdivision.arrangement.dcel.edges)                                                          \
    X(subdivision.arrangement.dcel.half_edges)                                                     \
    X(subdivision.arrangement.dcel.boundary_starts)                                                \
    X(subdivision.arrangement.dcel.boundaries)                                                     \
    X(subdivision.arrangement.supported)                                                           \
    X(subdivision.arrangement.supports)                                                            \
    X(subdivision.covers.of_cell[CELL_FACE])                                                       \
    X(subdivision.covers.of_cell[CELL_EDGE])                                                       \
    X(subdivision.covers.of_cell[CELL_VERTEX])                                                     \
    X(subdivision.covers.nodes)                                                                    \
    X(coast.elements)                                                                              \
    X(coast.boxes)                                                                                 \
    X(winners)                                                                                     \
    X(index)

/* The table of these follows the header. */
typedef struct Section {
    uint32_t offset;
    uint32_t bytes;
} Section;

_Static_assert(sizeof(StoredHeader) == 56 && sizeof(Part) == 16 && sizeof(Polyline) == 8 &&
                   sizeof(MarkWord) == 8 && sizeof(Recipe) == 20 && sizeof(RationalPoint) == 40,
               "these structs are the stored format");

typedef struct Block {
    const void *data;
    size_t bytes;
} Block;

static size_t aligned(size_t size)
{
    return (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

static StoredHeader *pack_blocks(const Block *blocks, size_t count, size_t *size)
{
    size_t offset = sizeof(StoredHeader) + count * sizeof(Section);

    *size = offset;
    for (size_t i = 0; i < count; i++)
        *size += aligned(blocks[i].bytes);
    check_limit(*size, LIMIT_MAP_BYTES, "bytes");

    char *value = host_resize(NULL, *size);
    Section *sections = (void *)(value + sizeof(StoredHeader));

    for (size_t i = 0; i < count; i++) {
        size_t bytes = blocks[i].bytes;

        host_check_interrupt();
        sections[i] = (Section){(uint32_t)offset, (uint32_t)bytes};
        if (bytes > 0)
            memcpy(value + offset, blocks[i].data, bytes);
        memset(value + offset + bytes, 0, aligned(bytes) - bytes);
        offset += aligned(bytes);
    }
    return (void *)value;
}

StoredHeader *stored_pack(const Map *map, size_t *size)
{
    Bytes options = {0};

    options_write(&map->options, &options);
#define BLOCK(vector) {map->vector.items, vector_bytes(&map->vector)},
    const Block blocks[] = {{options.items, options.count},
                            SOURCE_SECTIONS(BLOCK) DERIVED_SECTIONS(BLOCK)};
#undef BLOCK
    StoredHeader *header = pack_blocks(blocks, COUNT_OF(blocks), size);

    *header = (StoredHeader){.magic = MAGIC,
                             .format = STORED_FORMAT,
                             .layout = STORED_LAYOUT,
                             .index_version = (uint16_t)map->options.method->version,
                             .naming = (uint16_t)map->subdivision.zones.naming,
                             .section_count = COUNT_OF(blocks)};
    vector_free(&options);
    return header;
}

void stored_fail_damaged(const char *cause)
{
    host_fail(FAULT_DAMAGED, REBUILD_HINT, "the stored map is damaged: %s", cause);
}

void stored_check_header(const StoredHeader *header, size_t size)
{
    if (size < sizeof(StoredHeader) || header->magic != MAGIC)
        stored_fail_damaged("it has no valid header");
}

typedef struct SectionReader {
    const StoredHeader *header;
    size_t size;
    uint32_t next;
} SectionReader;

static void *next_section(SectionReader *reader, size_t item_size, size_t *count)
{
    const Section *sections = (const void *)(reader->header + 1);

    if (reader->next >= reader->header->section_count ||
        sizeof(StoredHeader) + (reader->next + 1) * sizeof(Section) > reader->size)
        stored_fail_damaged("a section is missing");
    Section section = sections[reader->next++];

    if ((size_t)section.offset + section.bytes > reader->size || section.offset % ALIGNMENT != 0 ||
        section.bytes % item_size != 0)
        stored_fail_damaged("a section is out of place");
    *count = section.bytes / item_size;
    return (char *)reader->header + section.offset;
}

bool stored_open(Map *map, const StoredHeader *header, size_t size)
{
    SectionReader reader = {header, size, 0};
    size_t length;

    stored_check_header(header, size);
    if (header->format > STORED_FORMAT)
        host_fail(FAULT_UNSUPPORTED, "Install a newer release of ptloc.",
                  "the stored map has format %d, but this release reads up to format %d",
                  header->format, STORED_FORMAT);
    *map = (Map){.subdivision.zones.naming = (Naming)header->naming};
    const char *options = next_section(&reader, 1, &length);

    if (!options_read(&map->options, options, length))
        stored_fail_damaged("its options cannot be read");
#define BORROW(vector)                                                                             \
    map->vector.items = next_section(&reader, sizeof(*map->vector.items), &map->vector.count);
    SOURCE_SECTIONS(BORROW)
    if (header->layout != STORED_LAYOUT || header->index_version != map->options.method->version)
        return false;
    DERIVED_SECTIONS(BORROW)
#undef BORROW
    return true;
}

void stored_rebuild(Map *map, const Map *source)
{
    Layer layer = {0};

    subdivision_to_layer(&source->subdivision, &layer);
    map_build(map, &layer, source->options);
    layer_free(&layer);
}
