/* A leaf is scanned until that has cost as much as its sieve would, as in tiles/view.c. */
#include "pg/join/index_tiles.h"

#include "pg/cache/space.h"

#define COST_OF_PAGE 900
#define COST_OF_SIEVE 10000
#define COST_OF_SIEVE_CORNER 30
#define ADVANCE_PER_POINT 1000

/* A node that has been given no more lookups than this only scans. */
#define FEW_LOOKUPS 8

typedef struct LeafScan {
    EntryVisitor visitor;
    const Sifting *sifting;
} LeafScan;

static void visit_entry(EntryVisitor *visitor, Entry entry)
{
    sift_entry(((LeafScan *)visitor)->sifting, entry);
}

static SiftOutcome scan_leaf(IndexTiles *own, uint32 tile, const Leaf *leaf, const Sifting *sifting)
{
    LeafScan scan = {{visit_entry, 1}, sifting};
    bool is_whole = leaf_visit(leaf, sifting->box, &scan.visitor);

    own->sieves.counts->of[TILES_SCANNED] += own->accounts.items[tile].spent == 0;
    own->accounts.items[tile].spent += (float)(COST_OF_PAGE * scan.visitor.pages);
    return is_whole ? SIFT_SCANNED : SIFT_AGAIN;
}

static bool all_sieves_fit(IndexTiles *own)
{
    if (own->sieves_bytes == 0)
        own->sieves_bytes = (double)RelationGetNumberOfBlocks(own->pager.index) * BLCKSZ /
                            sizeof(Vec2) * SIEVE_BYTES_PER_CORNER;
    return own->sieves_bytes <=
           (double)Max(cache_size(), own->sieves.is_temporary ? 0 : space_bound());
}

static bool is_sieve_due(IndexTiles *own, uint32 tile, const Leaf *leaf)
{
    double cost = COST_OF_SIEVE + COST_OF_SIEVE_CORNER * (double)leaf->page.head.weight;

    if (own->sieves.private_bytes >= cache_size())
        return false;
    if (own->accounts.items[tile].spent >= cost)
        return true;
    if (own->advanced + cost > ADVANCE_PER_POINT * own->sieves.sifter.asked || !all_sieves_fit(own))
        return false;
    own->advanced += cost;
    return true;
}

/* Returns false if the leaf is to be scanned. */
static bool try_for_sieve(IndexTiles *own, uint32 tile, const Leaf *leaf)
{
    uint64 name[DIGEST_SIZE / sizeof(uint64)] = {leaf->page.header.serial, leaf->page.head.stamp};
    ValueKey key = sieve_key(name);
    bool was_sought = own->accounts.items[tile].is_sought;
    Bytes entries = {0};

    own->accounts.items[tile].is_sought = true;
    if (!was_sought && sieves_recall(&own->sieves, tile, &key))
        return true;
    if (!is_sieve_due(own, tile, leaf))
        return false;
    if (!(was_sought && sieves_recall(&own->sieves, tile, &key)) && leaf_read(leaf, &entries, NULL))
        sieves_build(&own->sieves, tile, &key, &entries);
    vector_free(&entries);
    return true;
}

static SiftOutcome open_tile(Sifter *sifter, uint32 tile, const Sifting *sifting)
{
    IndexTiles *own = (IndexTiles *)sifter;
    Leaf leaf;
    StoredNode cut = member_open(&own->member, sifter->tiling.regions.items[tile], &leaf);

    if (cut.axis != NODE_LEAF) {
        vector_append(&own->accounts, ((LeafAccount[2]){0}), 2);
        sifter_divide(sifter, tile, (Axis)cut.axis, cut.split);
    } else if (leaf.block == NO_BLOCK) {
        sifter_hold(sifter, tile, NULL);
    } else if (sifter->asked <= FEW_LOOKUPS || !try_for_sieve(own, tile, &leaf)) {
        return scan_leaf(own, tile, &leaf, sifting);
    }
    return SIFT_AGAIN;
}

IndexTiles *index_tiles_open(Relation index, RowFetcher *rows, Snapshot snapshot,
                             const PlanSettings *settings, Counts *counts)
{
    IndexTiles *own = palloc0(sizeof(IndexTiles));

    sieves_init(&own->sieves, settings->rule);
    own->sieves.sifter.open = open_tile;
    own->sieves.counts = counts;
    own->sieves.is_temporary = RelationUsesLocalBuffers(index);
    own->settings = settings;
    own->memory = CurrentMemoryContext;
    own->pager = index_pager(index);
    own->rows = rows;
    own->snapshot = snapshot;
    own->known_srid = -1;
    vector_fill_zero(&own->accounts, 1);
    member_init(&own->member, &own->pager.pager);
    Surface surface = member_begin(&own->member);

    if (!surface_equal(&surface, rule_surface(settings->rule)))
        elog(ERROR, "index \"%s\" has changed its surface", RelationGetRelationName(index));
    sifter_set_extent(&own->sieves.sifter, own->member.meta.meta.extent);
    return own;
}

static bool is_visible(void *context, uint64 row)
{
    const IndexTiles *own = context;

    return row_fetcher_find(own->rows, row, own->snapshot);
}

static bool has_row_that_clashes(IndexTiles *own, int32 srid)
{
    const Meta *meta = &own->member.meta.meta;

    for (const KnownTrait *each = meta->traits; each < meta->traits + meta->trait_count; each++) {
        if (srids_clash(own->settings->rule, trait_srid(each->trait), srid) &&
            member_has_trait(&own->member, each->trait, is_visible, own))
            return true;
    }
    return false;
}

bool index_tiles_clash(IndexTiles *tiles, const Lookup *lookup)
{
    if (lookup->kind != LOOKUP_NOTHING && lookup->srid != tiles->known_srid) {
        tiles->clashes = has_row_that_clashes(tiles, lookup->srid);
        tiles->known_srid = lookup->srid;
    }
    return tiles->clashes;
}

const Candidate *index_tiles_soles(IndexTiles *tiles, const Lookup *lookups, size_t count)
{
    return tiles->clashes ? NULL : sieves_soles(&tiles->sieves, lookups, count, tiles->known_srid);
}

void index_tiles_find_slowly(IndexTiles *tiles, const Lookup *lookup, size_t place,
                             Candidates *found)
{
    MemoryContext caller = MemoryContextSwitchTo(tiles->memory);

    if (index_tiles_clash(tiles, lookup))
        sieves_find(&tiles->sieves, (Lookup[]){lookup_for_clash(lookup, tiles->settings)}, NONE,
                    found);
    else
        sieves_find(&tiles->sieves, lookup, place, found);
    MemoryContextSwitchTo(caller);
}
