/* Packing a map into one block, and opening such a block without copying it. */
#include "map/stored.h"

#include "base/random.h"
#include "map/sections.h"
#include "map/topology.h"

#define MAGIC UINT32_C(0x434C5450) /* "PTLC" in little-endian order */

/* The vectors of a Map, in stored order. The options' text comes before them. */
#define SOURCE_SECTIONS(X)                                                                         \
    X(subdivision.zones.ids)                                                                       \
    X(subdivision.zones.labels.ends)                                                               \
    X(subdivision.zones.labels.text)                                                               \
    X(subdivision.shapes.parts)                                                                    \
    X(subdivision.shapes.polylines)                                                                \
    X(subdivision.shapes.corners)                                                                  \
    VERTEX_SECTIONS(X)                                                                             \
    X(options.index.sample)

/* The shapes' own points. Format 1 has only plain maps, and none of these sections. */
#define OWN_POINT_SECTIONS(X)                                                                      \
    X(subdivision.shapes.points.rounded)                                                           \
    X(subdivision.shapes.points.inexact)                                                           \
    X(subdivision.shapes.points.recipes)                                                           \
    X(subdivision.shapes.points.rationals)

/* A map in sheets has these derived sections, in place of an overlay's. */
#define SHEETS_SECTIONS(X)                                                                         \
    X(subdivision.arrangement.domain)                                                              \
    X(sheets.list)                                                                                 \
    X(sheets.quadtree.nodes)                                                                       \
    X(sheets.quadtree.lists)                                                                       \
    X(sheets.block)

_Static_assert(sizeof(StoredHeader) == 56 && sizeof(Part) == 16 && sizeof(Polyline) == 8 &&
                   sizeof(MarkWord) == 8 && sizeof(Recipe) == 20 && sizeof(RationalPoint) == 40,
               "these structs are the stored format");

/* Lays out a value. The caller frees the text of the `options`. */
static void lay_out(Layout *layout, const Map *whole, Extent extent, Bytes *options)
{
    Map kept = *whole;
    const Map *map = &kept;

    /* If the shapes have points of their own, the vertices are derived. */
    if (extent == EXTENT_SOURCE && kept.subdivision.shapes.points.rounded.count > 0)
        kept.subdivision.arrangement.vertices = (PointTable){0};
    options_write(&map->options, options);
    layout_add(layout, options->items, options->count);
    SOURCE_SECTIONS(ADD_SECTION)
    OWN_POINT_SECTIONS(ADD_SECTION)
    if (extent == EXTENT_SOURCE)
        return;
    if (map_has_sheets(map)) {
        SHEETS_SECTIONS(ADD_SECTION)
    } else {
        OVERLAY_SECTIONS(ADD_SECTION)
    }
    if (stored_is_compact(map))
        ADD_SECTION(topology)
}

size_t stored_size(const Map *map, Extent extent)
{
    Layout layout = {0};
    Bytes options = {0};

    lay_out(&layout, map, extent, &options);
    vector_free(&options);
    return layout_end(&layout, sizeof(StoredHeader));
}

static uint16_t layout_of(const Map *map)
{
    return map_has_sheets(map)      ? STORED_LAYOUT_SHEETS
           : stored_is_compact(map) ? STORED_LAYOUT_COMPACT
                                    : STORED_LAYOUT;
}

static uint16_t index_version_of(const Options *options)
{
    return (uint16_t)(options->surface.type->version << 8 | options->method->version);
}

void stored_pack(const Map *map, Extent extent, StoredHeader *header)
{
    Layout layout = {0};
    Bytes options = {0};

    lay_out(&layout, map, extent, &options);
    *header = (StoredHeader){.magic = MAGIC,
                             .format = STORED_FORMAT,
                             .layout = extent == EXTENT_WHOLE ? layout_of(map) : STORED_LAYOUT_NONE,
                             .index_version = index_version_of(&map->options),
                             .naming = (uint16_t)map->subdivision.zones.naming,
                             .section_count = layout.count};
    layout_write(&layout, (char *)header, sizeof(StoredHeader));
    vector_free(&options);
}

Map stored_compact(const Map *map, Bytes *topology)
{
    Map compact = *map;

    if (map_has_sheets(map))
        return compact;
    topology_encode(map, topology);
    compact.topology = (Bytes){topology->items, topology->count, 0};
#define LEAVE_OUT(vector) memset(&compact.vector, 0, sizeof(compact.vector));
    TOPOLOGY_VECTORS(LEAVE_OUT)
#undef LEAVE_OUT
    return compact;
}

void *stored_expand(Map *map)
{
    void *block = stored_is_compact(map) ? topology_decode(map, &map->topology) : NULL;

    map->topology = (Bytes){0};
    return block;
}

uint32_t stored_edition(void)
{
    uint64_t edition = scramble(STORED_LAYOUT) + STORED_LAYOUT_SHEETS;

    for (size_t i = 0; METHODS[i]; i++)
        edition = scramble(edition) + METHODS[i]->version;
    for (size_t i = 0; SURFACES[i]; i++)
        edition = scramble(edition) + SURFACES[i]->type->version;
    return (uint32_t)scramble(edition);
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

    if ((size_t)section.offset + section.bytes > reader->size ||
        section.offset % SECTION_ALIGNMENT != 0 || section.bytes % item_size != 0)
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
    map->subdivision.arrangement.surface = map->options.surface;
#define BORROW(vector)                                                                             \
    map->vector.items = next_section(&reader, sizeof(*map->vector.items), &map->vector.count);
    SOURCE_SECTIONS(BORROW)
    if (header->format < 2)
        return false;
    OWN_POINT_SECTIONS(BORROW)
    if (header->index_version != index_version_of(&map->options))
        return false;
    if (header->layout == STORED_LAYOUT_SHEETS) {
        SHEETS_SECTIONS(BORROW)
        return map_has_sheets(map);
    }
    _Static_assert(STORED_LAYOUT == 3, "the other two share its sections");
    if (header->layout != STORED_LAYOUT && header->layout != STORED_LAYOUT_COMPACT &&
        header->layout != STORED_LAYOUT_ROUNDED_AREAS)
        return false;
    OVERLAY_SECTIONS(BORROW)
    if (header->layout == STORED_LAYOUT_COMPACT) {
        BORROW(topology)
        return false;
    }
#undef BORROW
    return header->layout == STORED_LAYOUT || map->options.overlap != OVERLAP_SMALLEST_AREA ||
           !arrangement_is(&map->subdivision.arrangement, KIND_CURVED);
}
