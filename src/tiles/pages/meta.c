/* Creating, reading and widening the meta page. */
#include "tiles/pages/meta.h"

#include <stdio.h>

#include "base/limits.h"
#include "tiles/tiling.h"
#include "zoning/region.h"

int debug_page_bytes;

static size_t meta_bytes(const Meta *meta)
{
    return offsetof(Meta, traits) + meta->trait_count * sizeof(KnownTrait);
}

/* The caps of a chart are leaves of their own, since no grid can span their height. */
static void create_root(Pager *pager, const Surface *surface, TilePage *page)
{
    double height = cap_height(surface);
    StoredNode leaf = {.axis = NODE_LEAF};
    StoredNode capped[] = {
        {-height, ROOT_BLOCK, 1, AXIS_Y}, leaf, {height, ROOT_BLOCK, 3, AXIS_Y}, leaf, leaf};
    size_t bytes = height != 0 ? sizeof(capped) : sizeof(leaf);

    page_start(pager, PAGE_NODES, pager->random(pager), page);
    memcpy(page->nodes, height != 0 ? capped : &leaf, bytes);
    page_seal(page, bytes);
}

void pages_create(Pager *pager, const Surface *surface, uint64_t rows_since, TilePage pages[2])
{
    Meta *meta = &pages[META_BLOCK].meta;

    assert(surface->type->can_be_tiled);
    pager->chart = region_of_surface(surface);
    pager->page_bytes = debug_page_bytes != 0
                            ? (uint32_t)MAXIMUM(debug_page_bytes / 8 * 8, PAGE_BYTES_MIN)
                            : PAGE_BYTES_MAX;
    page_start(pager, PAGE_META, pager->random(pager), &pages[META_BLOCK]);
    *meta = (Meta){.magic = PAGES_MAGIC,
                   .version = PAGES_VERSION,
                   .period = surface->period,
                   .surface_version = surface->type->version,
                   .page_bytes = pager->page_bytes,
                   .rows_since = rows_since,
                   .extent = EMPTY_BOUNDS,
                   .last_nodes = ROOT_BLOCK};
    snprintf(meta->surface, sizeof(meta->surface), "%s", surface->type->name);
    page_seal(&pages[META_BLOCK], meta_bytes(meta));
    create_root(pager, surface, &pages[ROOT_BLOCK]);
}

Surface meta_read(Pager *pager, TilePage *page)
{
    const Meta *meta = &page->meta;

    if (!page_read(pager, META_BLOCK, PAGE_META, page) ||
        page_data_bytes(page) < offsetof(Meta, surface) || meta->magic != PAGES_MAGIC)
        page_fail(pager, META_BLOCK, "it is no meta page");
    if (meta->version > PAGES_VERSION)
        host_fail(FAULT_UNSUPPORTED, "Install a newer release of ptloc, or REINDEX the index.",
                  "the index has pages of version %u, but this release reads up to version %d",
                  meta->version, PAGES_VERSION);
    const Surface *row = page_data_bytes(page) >= offsetof(Meta, traits) &&
                                 meta->surface[sizeof(meta->surface) - 1] == '\0'
                             ? surface_find(meta->surface, false)
                             : NULL;

    if (!row || !row->type->can_be_tiled || page_data_bytes(page) != meta_bytes(meta) ||
        meta->page_bytes < PAGE_BYTES_MIN || meta->page_bytes > PAGE_BYTES_MAX ||
        meta->page_bytes % sizeof(uint64_t) != 0)
        page_fail(pager, META_BLOCK, "a field is out of range");
    Surface surface = {.type = row->type, .period = meta->period};

    pager->chart = region_of_surface(&surface);
    pager->page_bytes = meta->page_bytes;
    return surface;
}

bool meta_read_for(Pager *pager, const Surface *surface, TilePage *page)
{
    Surface own = meta_read(pager, page);

    return surface_equal(&own, surface) && page->meta.surface_version == own.type->version;
}

void meta_write(Pager *pager, TilePage *page)
{
    pager->write(pager, &(PageWrite){META_BLOCK, page_seal(page, meta_bytes(&page->meta))}, 1);
}

uint32_t meta_find_trait(const Meta *meta, Trait trait)
{
    for (uint32_t i = 0; i < meta->trait_count; i++) {
        if (meta->traits[i].trait == trait)
            return i;
    }
    return NONE;
}

/* Returns whether that has changed the page. */
static bool widen(Meta *meta, const Bag *bag, Bounds extent)
{
    bool has_changed =
        !bounds_hold(&meta->extent, extent.least) || !bounds_hold(&meta->extent, extent.most);

    bounds_unite(&meta->extent, extent);
    for (const BagRow *row = bag->rows.items; row < bag->rows.items + bag->rows.count; row++) {
        uint32_t place = meta_find_trait(meta, row->trait);

        has_changed |= place == NONE || meta->traits[place].is_doubted;
        if (place == NONE) {
            check_limit((size_t)meta->trait_count + 1, TRAITS_MAX, "different SRIDs");
            place = meta->trait_count++;
        }
        meta->traits[place] = (KnownTrait){row->trait, false};
    }
    return has_changed;
}

void meta_include(Pager *pager, const Bag *bag, Bounds extent)
{
    TilePage page;

    meta_read(pager, &page);
    if (!widen(&page.meta, bag, extent))
        return;
    pager->lock(pager, TREE_LOCK);
    meta_read(pager, &page);
    if (widen(&page.meta, bag, extent))
        meta_write(pager, &page);
    pager->unlock(pager, TREE_LOCK);
}
