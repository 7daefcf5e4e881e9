/*
 * A map's key names the state of each leaf by its stamp, and says which of its rows are visible. A
 * row number that VACUUM frees and an insert uses again is so noticed, also on a standby: both have
 * changed the stamp. With the leaf's roster in a cache, the key needs no page of entries.
 */
#include "tiles/tile_map.h"

#include "tiles/clip.h"

typedef enum LeafOutcome {
    LEAF_TAKEN,
    LEAF_REPLACED,
    LEAF_UNKNOWN /* its roster is not cached */
} LeafOutcome;

typedef struct Gathering {
    View *view;
    Bounds region;
    bool builds;
    bool has_rows;
    Bytes key;
    Layer layer; /* only if it builds */

    /* For one leaf. */
    Roster roster;
    Layer names;
    Indexes name_of_row; /* for each row of the roster: its place among the names, or NONE */
} Gathering;

void layer_add_name(Layer *layer, ZoneName name)
{
    vector_push(&layer->ids, name.id);
    if (layer->naming == NAMING_LABELS)
        labels_add(&layer->labels, name.label);
}

static void list_rows(const Bytes *entries, Roster *roster)
{
    SortItems order = {0};

    for (size_t at = 0; at < entries->count; at += entry_at(entries, at).head->bytes)
        vector_push(&order, (SortItem){entry_row(entry_at(entries, at).head), 0});
    sort_items(&order, NULL, NULL);
    for (size_t i = 0; i < order.count; i++) {
        if (i == 0 || order.items[i].key != order.items[i - 1].key)
            vector_push(roster, order.items[i].key);
    }
    vector_free(&order);
}

static uint32_t place_in(const Roster *roster, uint64_t row)
{
    uint32_t low = 0;

    for (uint32_t count = vector_size(roster); count > 1; count -= count / 2)
        low += roster->items[low + count / 2] <= row ? count / 2 : 0;
    return low;
}

/* Finds out which rows of the roster are visible, and adds that to the key. */
static void look_at_rows(Gathering *own, uint32_t member, const Leaf *leaf)
{
    View *view = own->view;
    bool needs_names = own->builds || view->names_may_change;
    uint64_t state[] = {leaf->page.header.serial, leaf->page.head.stamp};
    ZoneName name;

    bytes_add(&own->key, state, sizeof(state));
    for (uint32_t i = 0; i < own->roster.count; i++) {
        uint64_t row = own->roster.items[i];
        bool is_visible = (!needs_names && view->host->is_visible_to_all(view, member, row)) ||
                          view->host->fetch(view, member, row, needs_names ? &name : NULL);

        check_interrupt_at(i + 1);
        own->has_rows |= is_visible;
        if (own->builds)
            vector_push(&own->name_of_row, is_visible ? vector_size(&own->names.ids) : NONE);
        if (!is_visible)
            bytes_add(&own->key, &i, sizeof(i));
        else if (needs_names)
            layer_add_name(&own->names, name);
    }
    bytes_add(&own->key, &(uint32_t){NONE}, sizeof(uint32_t));
    if (view->names_may_change && own->names.labels.text.count > 0) {
        bytes_add(&own->key, own->names.labels.ends.items, vector_bytes(&own->names.labels.ends));
        bytes_add(&own->key, own->names.labels.text.items, own->names.labels.text.count);
    }
}

/* The leaf may be larger than the tile, if another member has cut that. */
static void add_parts(Gathering *own, const Bytes *entries)
{
    PartList clipped = {0};
    Bag bag = {0};
    const PartList *parts = own->view->members.count > 1 ? &clipped : &bag.parts;

    vector_reserve(&bag.rows, own->roster.count + 1);
    for (size_t at = 0; at < entries->count; at += entry_at(entries, at).head->bytes) {
        Entry entry = entry_at(entries, at);
        uint32_t name = own->name_of_row.items[place_in(&own->roster, entry_row(entry.head))];

        if (name == NONE || entry.head->flags & PART_IS_ENVELOPE)
            continue;
        entry_to_bag(entry, &bag);
        vector_last(&bag.rows).number = name;
    }
    if (parts == &clipped)
        clip_parts(&bag, &bag.parts, own->region, &clipped);
    for (size_t i = 0; i < parts->shapes.parts.count; i++) {
        Part part = parts->shapes.parts.items[i];
        uint32_t name = (uint32_t)bag.rows.items[part.owner].number;

        shapes_copy_part(&parts->shapes, &bag.points, part, &own->layer);
        layer_end_row(&own->layer, own->names.ids.items[name], layer_label(&own->names, name));
    }
    part_list_free(&clipped);
    bag_free(&bag);
}

static LeafOutcome take_leaf(Gathering *own, uint32_t member, const Leaf *leaf)
{
    const ViewHost *host = own->view->host;
    Bytes entries = {0};

    own->roster.count = own->name_of_row.count = 0;
    layer_clear(&own->names);
    if (!own->builds) {
        if (!host->recall_roster(own->view, leaf, &own->roster))
            return LEAF_UNKNOWN;
        look_at_rows(own, member, leaf);
        /* If VACUUM has been here since, a dead row may have passed for visible to all. */
        return leaf_is_current(leaf) ? LEAF_TAKEN : LEAF_UNKNOWN;
    }
    bool is_read = leaf_read(leaf, &entries, NULL);

    if (is_read) {
        list_rows(&entries, &own->roster);
        host->keep_roster(own->view, leaf, &own->roster);
        look_at_rows(own, member, leaf);
        add_parts(own, &entries);
    }
    vector_free(&entries);
    return is_read ? LEAF_TAKEN : LEAF_REPLACED;
}

static bool take_leaves(Gathering *own, uint32_t tile)
{
    Leaf leaf;

    for (uint32_t member = 0; member < own->view->members.count;) {
        if (!view_open_leaf(own->view, member, tile, &leaf))
            return false;
        LeafOutcome outcome = leaf.block == NO_BLOCK ? LEAF_TAKEN : take_leaf(own, member, &leaf);

        if (outcome == LEAF_UNKNOWN)
            return false;
        member += outcome == LEAF_TAKEN;
    }
    return true;
}

bool tile_map_pin(View *view, uint32_t tile, bool may_build, const Map **map)
{
    Layer empty = {.naming = view->naming, .labels_have_ids = view->zoning.has_ids};
    Gathering own = {.view = view,
                     .region = view->tiling.regions.items[tile],
                     .builds = may_build,
                     .layer = empty,
                     .names = empty};

    bytes_add(&own.key, &own.region, sizeof(own.region));
    bool is_whole = take_leaves(&own, tile);
    bool is_empty = may_build ? own.layer.parts.count == 0 : !own.has_rows;

    *map = is_whole && !is_empty
               ? view->host->pin_map(view, tile, &own.key, may_build ? &own.layer : NULL)
               : NULL;
    vector_free(&own.key);
    layer_free(&own.layer);
    vector_free(&own.roster);
    layer_free(&own.names);
    vector_free(&own.name_of_row);
    return is_whole && (is_empty || *map);
}
