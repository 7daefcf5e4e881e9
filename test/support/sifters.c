#include "support/sifters.h"

#include "tiles/chart.h"
#include "zoning/region.h"

static SifterHost *host_of(Splitter *splitter)
{
    return (SifterHost *)(void *)((char *)splitter - offsetof(SifterHost, splitter));
}

static void take_cut(Splitter *splitter, Axis axis, double split)
{
    SifterHost *host = host_of(splitter);
    uint32_t child =
        sifter_divide(&host->sifter, host->awaited.items[--host->awaited.count], axis, split);

    vector_append(&host->entries, ((Bytes[2]){0}), 2);
    vector_append(&host->awaited, ((uint32_t[]){child + 1, child}), 2);
}

static void take_leaf(Splitter *splitter, const Bag *bag, const PartList *parts, Bounds region)
{
    SifterHost *host = host_of(splitter);

    (void)region;
    entries_write(&host->entries.items[host->awaited.items[--host->awaited.count]], bag, parts);
}

static SiftOutcome open_tile(Sifter *sifter, uint32_t tile, const Sifting *sifting)
{
    SifterHost *host = (SifterHost *)sifter;
    const Bytes *entries = &host->entries.items[tile];

    if (host->builds) {
        vector_push(&host->sieves, (Bytes){0});
        sifter_build(sifter, tile, entries, &vector_last(&host->sieves));
        sifter_hold(sifter, tile, (const void *)vector_last(&host->sieves).items);
        return SIFT_AGAIN;
    }
    for (size_t at = 0; at < entries->count; at += entry_at(entries, at).head->bytes) {
        if (float_box_meets(&entry_at(entries, at).head->box, &sifting->box))
            sift_entry(sifting, entry_at(entries, at));
    }
    return SIFT_SCANNED;
}

void sifter_host_init(SifterHost *host, const Layer *rows, uint32_t count, const Surface *surface)
{
    Options options = options_default();
    Bag bag = {0};

    *host = (SifterHost){.splitter = {take_cut, take_leaf, tile_weight_max()}};
    sifter_init(&host->sifter, surface);
    options.surface = *surface;
    host->sifter.open = open_tile;
    for (uint32_t i = 0; i < count; i++)
        bag_add_row(&bag, &rows[i], i, &options);
    sifter_set_extent(&host->sifter, bounds_of_points(&bag.points));
    vector_push(&host->awaited, 0);
    vector_push(&host->entries, (Bytes){0});
    split_parts(&host->splitter, &bag, &bag.parts, region_of_surface(surface), 0);
    bag_free(&bag);
}

void sifter_host_free(SifterHost *host)
{
    for (size_t i = 0; i < host->entries.count; i++)
        vector_free(&host->entries.items[i]);
    for (size_t i = 0; i < host->sieves.count; i++)
        vector_free(&host->sieves.items[i]);
    vector_free(&host->entries);
    vector_free(&host->sieves);
    vector_free(&host->awaited);
    sifter_free(&host->sifter);
}
