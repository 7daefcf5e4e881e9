/* Placing and writing sections. */
#include "map/sections.h"

#include "base/limits.h"

#define LARGE_SECTION_BYTES 4096

static size_t round_up(size_t offset, size_t alignment)
{
    return (offset + alignment - 1) / alignment * alignment;
}

/* Fills the table, and returns the offset at which the sections end. */
static size_t place_sections(const Layout *layout, size_t start, Section *table)
{
    size_t end = start + layout->count * sizeof(Section);

    for (uint32_t i = 0; i < layout->count; i++) {
        size_t bytes = layout->bytes[i];
        size_t offset =
            round_up(end, bytes >= LARGE_SECTION_BYTES ? CACHE_LINE : SECTION_ALIGNMENT);

        table[i] = (Section){(uint32_t)offset, (uint32_t)bytes};
        end = round_up(offset + bytes, SECTION_ALIGNMENT);
    }
    check_limit(end, LIMIT_OPEN_BYTES, "bytes with its index");
    return end;
}

size_t layout_end(const Layout *layout, size_t start)
{
    Section table[SECTIONS_MAX];

    return place_sections(layout, start, table);
}

void layout_write(const Layout *layout, char *block, size_t start)
{
    Section table[SECTIONS_MAX];
    size_t end = place_sections(layout, start, table);
    size_t written = start + layout->count * sizeof(Section);

    memcpy(block + start, table, layout->count * sizeof(Section));
    for (uint32_t i = 0; i < layout->count; i++) {
        memset(block + written, 0, table[i].offset - written);
        copy_interruptibly(block + table[i].offset, layout->data[i], table[i].bytes);
        written = (size_t)table[i].offset + table[i].bytes;
    }
    memset(block + written, 0, end - written);
}
