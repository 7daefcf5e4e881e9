/* A freed block is the first to be used again, which is the worst that a reader can meet. */
#include "support/pages.h"

#include "support/check.h"

static TilePageHeader *copy_of(const TilePageHeader *page)
{
    return page ? memcpy(host_resize(NULL, page->bytes), page, page->bytes) : NULL;
}

static void free_blocks(Blocks *blocks)
{
    for (size_t i = 0; i < blocks->count; i++)
        host_free(blocks->items[i]);
    vector_free(blocks);
}

static size_t read_page(Pager *pager, uint32_t block, TilePage *page)
{
    MemoryPager *own = (MemoryPager *)pager;

    if (own->race && !own->holds_leaf && !own->holds_tree)
        own->race(own);
    const TilePageHeader *stored = block < own->blocks.count ? own->blocks.items[block] : NULL;

    if (!stored)
        return 0;
    memcpy(page, stored, stored->bytes);
    return stored->bytes;
}

static void write_pages(Pager *pager, const PageWrite *writes, size_t count)
{
    MemoryPager *own = (MemoryPager *)pager;

    if (own->writes_to_crash > 0 && --own->writes_to_crash == 0) {
        for (size_t i = 0; i < own->blocks.count; i++)
            vector_push(&own->at_crash, copy_of(own->blocks.items[i]));
    }
    for (const PageWrite *each = writes; each < writes + count; each++) {
        const TilePageHeader *old = own->blocks.items[each->block];

        if (old && each->page)
            CHECK(old->kind <= PAGE_NODES ? own->holds_tree : own->holds_leaf);
        host_free(own->blocks.items[each->block]);
        own->blocks.items[each->block] = each->page ? copy_of(&each->page->header) : NULL;
    }
}

static uint32_t create_page(Pager *pager, const TilePage *page)
{
    MemoryPager *own = (MemoryPager *)pager;
    uint32_t block = 0;

    while (block < own->blocks.count && own->blocks.items[block])
        block++;
    if (block == own->blocks.count)
        vector_push(&own->blocks, NULL);
    write_pages(pager, &(PageWrite){block, page}, 1);
    return block;
}

static void discard_page(Pager *pager, uint32_t block, uint64_t serial)
{
    const TilePageHeader *stored = ((MemoryPager *)pager)->blocks.items[block];

    if (stored && stored->serial == serial)
        write_pages(pager, &(PageWrite){block, NULL}, 1);
}

static void lock(Pager *pager, NodeAddress name)
{
    MemoryPager *own = (MemoryPager *)pager;

    CHECK(!own->holds_tree && (name.block == META_BLOCK || !own->holds_leaf));
    *(name.block == META_BLOCK ? &own->holds_tree : &own->holds_leaf) = true;
}

static void unlock(Pager *pager, NodeAddress name)
{
    MemoryPager *own = (MemoryPager *)pager;

    *(name.block == META_BLOCK ? &own->holds_tree : &own->holds_leaf) = false;
}

static uint64_t draw(Pager *pager)
{
    return random_next(&((MemoryPager *)pager)->random);
}

static uint32_t read_clock(Pager *pager)
{
    return ((MemoryPager *)pager)->clock;
}

static void fail(Pager *pager, uint32_t block, const char *cause)
{
    (void)pager;
    host_fail(FAULT_DAMAGED, "Build it again.", "block %u is damaged: %s", block, cause);
}

void memory_pager_init(MemoryPager *own, const Surface *surface, int page_bytes, uint64_t seed)
{
    TilePage pages[2];

    *own = (MemoryPager){.pager = {read_page, write_pages, create_page, discard_page, lock, unlock,
                                   draw, read_clock, fail, EMPTY_BOUNDS, 0},
                         .random = {seed},
                         .clock = UINT32_MAX - 3};
    debug_page_bytes = page_bytes;
    pages_create(&own->pager, surface, 0, pages);
    debug_page_bytes = 0;
    for (size_t i = 0; i < COUNT_OF(pages); i++)
        create_page(&own->pager, &pages[i]);
}

bool memory_pager_recover(MemoryPager *own)
{
    own->writes_to_crash = 0;
    if (own->at_crash.count == 0)
        return false;
    free_blocks(&own->blocks);
    own->blocks = own->at_crash;
    own->at_crash = (Blocks){0};
    return true;
}

size_t memory_pager_used(const MemoryPager *own)
{
    size_t used = 0;

    for (size_t i = 0; i < own->blocks.count; i++)
        used += own->blocks.items[i] != NULL;
    return used;
}

void memory_pager_free(MemoryPager *own)
{
    free_blocks(&own->blocks);
    free_blocks(&own->at_crash);
}
