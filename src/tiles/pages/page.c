/* Sealing pages, and checking them as they are read. */
#include "tiles/pages/page.h"

#include <stdlib.h>

#include "base/random.h"

/* Fletcher's two sums, over 64-bit words. They notice any change of one word. */
static uint64_t checksum_of(const TilePage *page)
{
    uint64_t sum = 0;
    uint64_t sum_of_sums = 0;

#pragma GCC unroll 4
    for (size_t at = sizeof(uint64_t); at < page->header.bytes; at += sizeof(uint64_t)) {
        uint64_t word;

        memcpy(&word, (const char *)page + at, sizeof(word));
        sum += word;
        sum_of_sums += sum;
    }
    return scramble(sum) ^ sum_of_sums;
}

void page_fail(Pager *pager, uint32_t block, const char *cause)
{
    pager->fail(pager, block, cause);
    abort();
}

bool page_read_any(Pager *pager, uint32_t block, TilePage *page)
{
    size_t bytes = pager->read(pager, block, page);

    if (bytes == 0)
        return false;
    if (bytes < sizeof(TilePageHeader) || bytes != page->header.bytes ||
        bytes % sizeof(uint64_t) != 0 || page->header.checksum != checksum_of(page))
        page_fail(pager, block, "its checksum is wrong");
    return true;
}

void page_start(Pager *pager, PageKind kind, uint64_t serial, TilePage *page)
{
    page->header = (TilePageHeader){.serial = serial,
                                    .made_at = pager->clock(pager),
                                    .kind = (uint16_t)kind,
                                    .bytes = sizeof(TilePageHeader)};
}

const TilePage *page_seal(TilePage *page, size_t data_bytes)
{
    assert(data_bytes <= PAGE_DATA_MAX && data_bytes % sizeof(uint64_t) == 0);
    page->header.bytes = (uint16_t)(sizeof(TilePageHeader) + data_bytes);
    page->header.checksum = checksum_of(page);
    return page;
}
