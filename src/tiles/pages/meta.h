/* The meta page: what holds for a whole index. */
#ifndef PTLOC_TILES_PAGES_META_H
#define PTLOC_TILES_PAGES_META_H

#include "surface/surface.h"
#include "tiles/pages/page.h"

/* For tests. If it is not 0, a new index fills its pages only up to this many bytes. */
extern int debug_page_bytes;

/* Fills in the first two pages of an index without rows. */
void pages_create(Pager *pager, const Surface *surface, uint64_t rows_since, TilePage pages[2]);

/* This must come before any other page is read. It returns the surface that the index lies on. */
Surface meta_read(Pager *pager, TilePage *page);

/* Like meta_read. Returns whether the index was built for that surface, in its present version. */
bool meta_read_for(Pager *pager, const Surface *surface, TilePage *page);

/* The caller holds the tree's lock, and has read the page under it. */
void meta_write(Pager *pager, TilePage *page);

/* The place of a trait in the meta page, or NONE. */
uint32_t meta_find_trait(const Meta *meta, Trait trait);

/*
 * Widens the extent and the traits to those of a bag. This must come after its entries have been
 * written, so that VACUUM either meets those or finds its doubt lifted.
 */
void meta_include(Pager *pager, const Bag *bag, Bounds extent);

#endif
