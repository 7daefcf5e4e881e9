/*
 * A point has its windings from its own tile. An edge that is near it may lie only in the next tile
 * to its left or right, so a point close to such a side asks there too.
 */
#include "sieve/sifter.h"

#include "zoning/region.h"

static const union {
    Sieve sieve;
    char with_its_grid[sizeof(Sieve) + sizeof(Quad)];
} EMPTY = {.with_its_grid = {0}};

void sift_entry(const Sifting *sifting, Entry entry)
{
    const Lookup *lookup = sifting->lookup;

    if (!entry_serves_joins(entry.head))
        return;
    if (sifting->survey)
        survey_entry(sifting->survey, entry, &sifting->clip);
    else
        candidates_add(sifting->found, entry_row(entry.head),
                       lookup->kind == LOOKUP_POINT
                           ? entry_findings(entry, &sifting->clip, lookup->box.least)
                           : FOUND_NEAR);
}

void sifter_init(Sifter *sifter, const Surface *surface)
{
    *sifter = (Sifter){.surface = *surface};
    tiling_init(&sifter->tiling, surface);
    vector_push(&sifter->tiles, (SiftedTile){0});
}

uint32_t sifter_add_group(Sifter *sifter)
{
    sifter->has_groups = true;
    vector_push(&sifter->tiles, (SiftedTile){0});
    return tiling_add_root(&sifter->tiling);
}

static Bounds window_of(const Sifter *sifter)
{
    double polar_height = sifter->surface.type->polar_height;
    double height = polar_height > 0 ? polar_height : ORDINARY_MAX;

    return (Bounds){{-ORDINARY_MAX, -height}, {ORDINARY_MAX, height}};
}

void sifter_set_extent(Sifter *sifter, Bounds extent)
{
    sifter->extent = extent;
    sifter->dense = (Bounds){bounds_clamp(window_of(sifter), extent.least),
                             bounds_clamp(window_of(sifter), extent.most)};
    sifter->margin = NEAR_SHARE * fmin(fmax(extent.most.x - extent.least.x, 0), 2 * ORDINARY_MAX);
}

static double margin_at(const Sifter *sifter, double x)
{
    return sifter->margin + ROUNDING_SHARE * fmin(fabs(x), ORDINARY_MAX);
}

uint32_t sifter_divide(Sifter *sifter, uint32_t tile, Axis axis, double split)
{
    vector_append(&sifter->tiles, ((SiftedTile[2]){0}), 2);
    return tiling_divide(&sifter->tiling, tile, axis, split);
}

void sifter_build(const Sifter *sifter, uint32_t tile, const Bytes *entries, Bytes *sieve)
{
    sieve_build(entries, sifter->tiling.regions.items[tile], window_of(sifter), sieve);
}

void sifter_hold(Sifter *sifter, uint32_t tile, const Sieve *sieve)
{
    Bounds region = sifter->tiling.regions.items[tile];

    sifter->tiles.items[tile] = (SiftedTile){sieve ? sieve : &EMPTY.sieve,
                                             {region.least.x + margin_at(sifter, region.least.x),
                                              region.most.x - margin_at(sifter, region.most.x)}};
}

void sifter_release(Sifter *sifter, uint32_t tile)
{
    for (size_t i = 0; i < METHOD_BATCH_MAX; i++) {
        if (sifter->sieves[i] == sifter->tiles.items[tile].sieve)
            sifter->sieves[i] = NULL;
    }
    sifter->tiles.items[tile] = (SiftedTile){0};
}

void sifter_find_homes(Sifter *sifter, const Lookup *lookups, size_t count)
{
    Vec2 points[METHOD_BATCH_MAX];
    uint32_t *tiles = sifter->homes;

    if (count == 0)
        return;
    sifter->asked += (double)count;
    for (size_t i = 0; i < count; i++) {
        points[i] = lookups[i].box.least;
        tiles[i] = lookups[i].root;
    }
    if (sifter->has_groups) {
        tiling_descend(&sifter->tiling, points, count, tiles);
    } else {
        if (sifter->asked > METHOD_BATCH_MAX)
            tiling_prepare(&sifter->tiling, sifter->dense);
        tiling_find(&sifter->tiling, points, count, tiles);
    }
    for (size_t i = 0; i < count; i++) {
        const SiftedTile *tile = &sifter->tiles.items[tiles[i]];
        bool is_quick = (lookups[i].kind == LOOKUP_POINT) & (points[i].x > tile->inner.least) &
                        (points[i].x < tile->inner.most);

        sifter->sieves[i] = is_quick ? tile->sieve : NULL;
        prefetch(tile->sieve);
    }
}

void sifter_find_cells(Sifter *sifter, const Lookup *lookups, size_t count)
{
    const Sieve *sieves[METHOD_BATCH_MAX];
    Vec2 points[METHOD_BATCH_MAX];

    if (count == 0)
        return;
    for (size_t i = 0; i < count; i++) {
        points[i] = lookups[i].box.least;
        sieves[i] = sifter->sieves[i] ? sifter->sieves[i] : &EMPTY.sieve;
    }
    sieve_find_cells(sieves, points, count, sifter->cells);
    sieve_find_soles(sieves, points, sifter->cells, count, sifter->soles);
    for (size_t i = 0; i < count; i++)
        sifter->soles[i] |= -(Candidate)!sifter->sieves[i];
}

static void add_cell_in_doubt(void *found, const Sieve *sieve, const RunListing *cell)
{
    (void)sieve;
    for (const RunListing *run = cell; run; run = listing_after(run))
        candidates_add(found, listing_row(run), FOUND_NEAR);
}

static void add_cell_to_survey(void *survey, const Sieve *sieve, const RunListing *cell)
{
    survey_cells(survey, sieve, &cell, 1);
}

static SiftOutcome read_tile(Sifter *sifter, uint32_t tile, Sifting *sifting)
{
    const Sieve *sieve = sifter->tiles.items[tile].sieve;
    const Lookup *lookup = sifting->lookup;
    const RunListing *cell;

    if (!sieve) {
        host_check_interrupt();
        sifting->clip = clip_box(sifter->tiling.regions.items[tile]);
        return sifter->open(sifter, tile, sifting);
    }
    if (sifting->survey) {
        sieve_visit(sieve, sifting->box, add_cell_to_survey, sifting->survey);
    } else if (lookup->kind == LOOKUP_POINT) {
        sieve_find_cells(&sieve, &lookup->box.least, 1, &cell);
        sieve_read(sieve, cell, &lookup->box.least, sifting->found);
    } else {
        sieve_visit(sieve, sifting->box, add_cell_in_doubt, sifting->found);
    }
    return SIFT_SCANNED;
}

SiftOutcome sifter_ask_host(Sifter *sifter, uint32_t tile, Bounds box, Survey *survey)
{
    survey->box = box;
    SiftOutcome outcome = read_tile(sifter, tile, &(Sifting){.survey = survey, .box = box});

    survey->box = WHOLE_PLANE;
    return outcome;
}

/* What a survey has met in a tile is true even if the tile must be read again. */
static bool survey_node(Sifter *sifter, uint32_t tile, Sifting *sifting)
{
    for (;;) {
        TileNode node = sifter->tiling.nodes.items[tile];

        if (node.axis == NODE_LEAF) {
            SiftOutcome outcome = read_tile(sifter, tile, sifting);

            sifter->postponed = tile;
            if (outcome != SIFT_AGAIN)
                return outcome == SIFT_SCANNED;
            continue;
        }
        uint32_t first = vec2_get(sifting->box.least, (Axis)node.axis) >= node.split;
        uint32_t last = vec2_get(sifting->box.most, (Axis)node.axis) >= node.split;

        if (first < last) {
            host_check_interrupt();
            if (!survey_node(sifter, node.child, sifting))
                return false;
        }
        tile = node.child + last;
    }
}

bool sifter_survey(Sifter *sifter, uint32_t root, Bounds box, Survey *survey)
{
    survey->box = box;
    return !bounds_meet(&sifter->extent, &box) ||
           survey_node(sifter, root, &(Sifting){.survey = survey, .root = root, .box = box});
}

/* One lookup. Each tile's candidates are gathered apart, since they may have to be dropped. */
typedef struct Search {
    Sifter *sifter;
    Sifting sifting;
    Candidates *found;
} Search;

static bool search_node(Search *search, uint32_t tile, bool holds_point)
{
    Sifter *sifter = search->sifter;
    Sifting *sifting = &search->sifting;
    SiftOutcome outcome = SIFT_AGAIN;

    while (outcome == SIFT_AGAIN && sifter->tiling.nodes.items[tile].axis == NODE_LEAF) {
        host_check_interrupt();
        sifting->found->count = 0;
        outcome = read_tile(sifter, tile, sifting);
    }
    if (outcome == SIFT_LATER) {
        sifter->postponed = tile;
        return false;
    }
    if (outcome == SIFT_SCANNED) {
        for (size_t i = 0; i < sifting->found->count; i++) {
            if (holds_point || sifting->found->items[i] & FOUND_NEAR)
                vector_push(search->found, sifting->found->items[i]);
        }
        return true;
    }
    TileNode node = sifter->tiling.nodes.items[tile];
    bool is_second = vec2_get(sifting->lookup->box.least, (Axis)node.axis) >= node.split;

    return (vec2_get(sifting->box.least, (Axis)node.axis) >= node.split ||
            search_node(search, node.child, holds_point && !is_second)) &&
           (vec2_get(sifting->box.most, (Axis)node.axis) < node.split ||
            search_node(search, node.child + 1, holds_point && is_second));
}

bool sifter_find_alone(Sifter *sifter, const Lookup *lookup, Candidates *found)
{
    Candidates in_tile = {0};
    Search search = {
        sifter,
        {.lookup = lookup, .root = lookup->root, .box = lookup->box, .found = &in_tile},
        found};

    found->count = 0;
    search.sifting.box.least.x -= margin_at(sifter, lookup->box.least.x);
    search.sifting.box.most.x += margin_at(sifter, lookup->box.most.x);
    if (lookup->kind == LOOKUP_NOTHING || !bounds_meet(&sifter->extent, &search.sifting.box))
        return true;
    bool is_whole = search_node(&search, lookup->root, true);

    vector_free(&in_tile);
    candidates_merge(found);
    return is_whole;
}

void sifter_free(Sifter *sifter)
{
    tiling_free(&sifter->tiling);
    vector_free(&sifter->tiles);
}
