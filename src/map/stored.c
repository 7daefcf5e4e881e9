/* Packing a map into one block, and opening such a block without copying it. */
#include "map/stored.h"

#include "base/limits.h"
#include "base/random.h"

#define MAGIC UINT32_C(0x434C5450) /* "PTLC" in little-endian order */
#define ALIGNMENT 8
#define LARGE_SECTION_BYTES 4096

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

/* The shapes' own points. Format 1 has only plain maps, and none of these sections. */
#define OWN_POINT_SECTIONS(X)                                                                      \
    X(subdivision.shapes.points.rounded)                                                           \
    X(subdivision.shapes.points.inexact)                                                           \
    X(subdivision.shapes.points.recipes)                                                           \
    X(subdivision.shapes.points.rationals)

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
    X(subdivision.arrangement.vertices.equations)                                                  \
    X(subdivision.arrangement.domain)                                                              \
    X(subdivision.arrangement.identities[CELL_FACE])                                               \
    X(subdivision.arrangement.identities[CELL_EDGE])                                               \
    X(subdivision.arrangement.identities[CELL_VERTEX])                                             \
    X(coast.trees[COAST_BUILT].elements)                                                           \
    X(coast.trees[COAST_BUILT].boxes)                                                              \
    X(coast.trees[COAST_ADDED].elements)                                                           \
    X(coast.trees[COAST_ADDED].boxes)                                                              \
    X(winners)                                                                                     \
    X(index)

/* An entry in the table of sections, which follows the header. */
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

#define COUNT_ONE(vector) +1 /* NOLINT(bugprone-macro-parentheses): a term of the sums below */

enum {
    SOURCE_COUNT = 1 SOURCE_SECTIONS(COUNT_ONE) OWN_POINT_SECTIONS(COUNT_ONE),
    WHOLE_COUNT = SOURCE_COUNT DERIVED_SECTIONS(COUNT_ONE)
};

/* What goes where in a value. */
typedef struct Plan {
    Bytes options;
    Block blocks[WHOLE_COUNT];
    Section sections[WHOLE_COUNT];
    uint32_t count;
    size_t size;
} Plan;

static size_t round_up(size_t offset, size_t alignment)
{
    return (offset + alignment - 1) / alignment * alignment;
}

/*
 * Lays out a value. The caller frees the plan's `options`. A large section starts a cache line, if
 * the value itself does.
 */
static Plan plan_value(const Map *whole, Extent extent)
{
    Map kept = *whole;
    const Map *map = &kept;
    Bytes options = {0};

    /* If the shapes have points of their own, the vertices are derived. */
    if (extent == EXTENT_SOURCE && kept.subdivision.shapes.points.rounded.count > 0)
        kept.subdivision.arrangement.vertices = (PointTable){0};

    options_write(&map->options, &options);
#define BLOCK(vector) {map->vector.items, vector_bytes(&map->vector)},
    Plan plan = {.options = options,
                 .blocks = {{options.items, options.count},
                            SOURCE_SECTIONS(BLOCK) OWN_POINT_SECTIONS(BLOCK)
                                DERIVED_SECTIONS(BLOCK)},
                 .count = extent == EXTENT_WHOLE ? WHOLE_COUNT : SOURCE_COUNT};
#undef BLOCK
    plan.size = sizeof(StoredHeader) + plan.count * sizeof(Section);
    for (size_t i = 0; i < plan.count; i++) {
        size_t bytes = plan.blocks[i].bytes;
        size_t offset = round_up(plan.size, bytes >= LARGE_SECTION_BYTES ? CACHE_LINE : ALIGNMENT);

        plan.sections[i] = (Section){(uint32_t)offset, (uint32_t)bytes};
        plan.size = round_up(offset + bytes, ALIGNMENT);
    }
    check_limit(plan.size, LIMIT_OPEN_BYTES, "bytes with its index");
    return plan;
}

size_t stored_size(const Map *map, Extent extent)
{
    Plan plan = plan_value(map, extent);

    vector_free(&plan.options);
    return plan.size;
}

static uint16_t layout_of(const Map *map)
{
    _Static_assert(STORED_LAYOUT == 3, "every map needs a later layout");
    return map->options.overlap == OVERLAP_SMALLEST_AREA &&
                   arrangement_is(&map->subdivision.arrangement, KIND_CURVED)
               ? STORED_LAYOUT
               : STORED_LAYOUT_BEFORE;
}

void stored_pack(const Map *map, Extent extent, StoredHeader *header)
{
    Plan plan = plan_value(map, extent);
    char *value = (char *)header;
    size_t end = sizeof(StoredHeader) + plan.count * sizeof(Section);

    *header = (StoredHeader){.magic = MAGIC,
                             .format = STORED_FORMAT,
                             .layout = extent == EXTENT_WHOLE ? layout_of(map) : STORED_LAYOUT_NONE,
                             .index_version = (uint16_t)map->options.method->version,
                             .naming = (uint16_t)map->subdivision.zones.naming,
                             .section_count = plan.count};
    memcpy(header + 1, plan.sections, plan.count * sizeof(Section));
    for (size_t i = 0; i < plan.count; i++) {
        Section section = plan.sections[i];

        memset(value + end, 0, section.offset - end);
        copy_interruptibly(value + section.offset, plan.blocks[i].data, section.bytes);
        end = (size_t)section.offset + section.bytes;
    }
    memset(value + end, 0, plan.size - end);
    vector_free(&plan.options);
}

uint32_t stored_edition(void)
{
    uint64_t edition = STORED_LAYOUT;

    for (size_t i = 0; METHODS[i]; i++)
        edition = scramble(edition) + METHODS[i]->version;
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
    map->subdivision.arrangement.surface = map->options.surface;
#define BORROW(vector)                                                                             \
    map->vector.items = next_section(&reader, sizeof(*map->vector.items), &map->vector.count);
    SOURCE_SECTIONS(BORROW)
    if (header->format < 2)
        return false;
    OWN_POINT_SECTIONS(BORROW)
    if ((header->layout != STORED_LAYOUT && header->layout != STORED_LAYOUT_BEFORE) ||
        header->index_version != map->options.method->version)
        return false;
    DERIVED_SECTIONS(BORROW)
#undef BORROW
    return header->layout == layout_of(map);
}
