/*
 * A view: the rows of an index that one snapshot sees, as a zoning.
 *
 * Its tiling starts as one tile, and is divided as queries meet the cuts of its members. So each
 * tile lies within one leaf of each. A point in a tile is answered by a scan of those leaves, until
 * that has cost enough to pay for the tile's map. Distances always need the map.
 *
 * A view serves one snapshot after another, and keeps its tiling between them.
 */
#ifndef PTLOC_TILES_VIEW_H
#define PTLOC_TILES_VIEW_H

#include "tiles/member.h"
#include "zoning/zoning.h"

typedef struct View View;

/* The distinct rows of a leaf, ascending. */
typedef VECTOR(uint64_t) Roster;

typedef struct ViewHost {
    /* Whether the snapshot sees a row. If so, and unless it is NULL, sets a name that lasts until
     * the next call. */
    bool (*fetch)(View *view, uint32_t member, uint64_t row, ZoneName *name);

    /* A quicker way to say yes. It may be wrong for a row whose entries have been removed. */
    bool (*is_visible_to_all)(View *view, uint32_t member, uint64_t row);

    /* A cache of rosters, by a leaf's serial and stamp. The first appends to an empty one. */
    bool (*recall_roster)(View *view, const Leaf *leaf, Roster *roster);
    void (*keep_roster)(View *view, const Leaf *leaf, const Roster *roster);

    /*
     * Pins a tile's map, which is the same wherever the key and the host's own way of naming rows
     * are. If that is in no cache, it builds one of the layer, or returns NULL if it is given none.
     */
    const Map *(*pin_map)(View *view, uint32_t tile, const Bytes *key, const Layer *layer);

    /* Whether the caches could hold the maps of all tiles. */
    bool (*maps_fit)(View *view);
} ViewHost;

/* What a view has found out about a tile. Costs are rough nanoseconds. */
typedef struct TileAccount {
    uint64_t stamps; /* the sum of those of its leaves */
    float owed;      /* the cost of its scans, for any snapshot, since those have changed */

    /* The rest is for this snapshot. */
    float spent;
    float weight;
    float entry_count;
    bool is_touched;
    bool is_surveyed; /* whether the two sums are known */
    bool is_probed;   /* whether its map has been sought in the caches */
} TileAccount;

/* A host embeds this as its first member. */
struct View {
    Zoning zoning;
    const ViewHost *host;
    Options options;
    Naming naming;
    bool names_may_change; /* although their rows do not */
    VECTOR(Member) members;

    Tiling tiling;
    VECTOR(TileSlot) slots;
    VECTOR(TileAccount) accounts;
    Indexes touched; /* the tiles whose slots or accounts this snapshot has changed */

    bool has_rows;
    Bounds extent;
    double asked;    /* how many points this snapshot has asked for */
    double advanced; /* the cost of the maps that were built before their scans had paid */
    double thrift; /* how many times its cost a map must save; the host raises it under pressure */
};

/*
 * Sets up a view whose host, options and naming are set, and whose zoning has `has_ids`. Each of
 * its vectors gets its first block now. The host then adds the members, and the zoning's callbacks.
 */
void view_init(View *view);

/* Starts to serve a snapshot, after member_begin for each member. Fails if it sees two SRIDs. */
void view_begin(View *view);

/* Sets the zoning's `has_arcs`. */
void view_look_for_arcs(View *view);

/* As the zoning's `scan` and `pin_map`. */
bool view_scan(View *view, uint32_t tile, const Position *point);
const Map *view_pin(View *view, uint32_t tile);

/* Forgets all that holds only for the snapshot. The host has released every tile. */
void view_end(View *view);

/* The options of a tile's map, which lies in the plane of the chart. */
Options view_tile_options(const View *view);

void view_free(View *view);

/* For tile_map.c: opens a member's leaf for a tile, or else divides the tile and returns false. */
bool view_open_leaf(View *view, uint32_t member, uint32_t tile, Leaf *leaf);

#endif
