/*
 * The borders of a map's zones, in trees of boxes that know whose borders they hold.
 *
 * A zone's border is the edges that it covers while it lacks a face beside them, and the vertices
 * that it covers on their own. The point of a zone nearest to a point outside it is on its border,
 * and so is each place where a line enters or leaves it. Unlike the coast, borders are not stored.
 * They are derived when first needed, and packed into one block that processes can share.
 *
 * There is a tree for the overlay, or for each sheet. A zone that lies in several sheets may hide
 * its border in one by its polygons in another. So the union of its polygons is kept as a further
 * overlay, with a tree of its own.
 */
#ifndef PTLOC_MAP_BORDERS_H
#define PTLOC_MAP_BORDERS_H

#include "map/map.h"

#define MANY_ZONES (NONE - 1)

/* One zone and NONE, two zones, or MANY_ZONES twice. */
typedef struct FewZones {
    uint32_t zones[2];
} FewZones;

typedef struct BoxZones {
    FewZones few;
    uint32_t best_rank; /* no zone with a border in the box has a lower one */
} BoxZones;

/* Where a tree starts in the vectors below. */
typedef struct TreeStart {
    uint32_t element;
    uint32_t box;
} TreeStart;

typedef struct Borders {
    VECTOR(TreeStart) starts; /* of each tree, and then their end; the unions' trees come last */
    BoxItems elements;
    VECTOR(FewZones) element_zones;
    Boxes boxes;
    VECTOR(BoxZones) box_zones;
    Indexes ranks; /* as map_rank_zones gives them */
    Sheets unions; /* each has one zone, and its `end` is that zone's number in the map */
} Borders;

/* One tree, which borrows from the borders. */
typedef struct BorderTree {
    BoxTree tree;
    const FewZones *element_zones;
    const BoxZones *box_zones;
} BorderTree;

void borders_build(Borders *borders, const Map *map);

static inline BorderTree borders_tree(const Borders *borders, uint32_t index)
{
    TreeStart start = borders->starts.items[index];
    TreeStart end = borders->starts.items[index + 1];

    if (start.element == end.element)
        return (BorderTree){0};
    return (BorderTree){{{borders->elements.items + start.element, end.element - start.element, 0},
                         {borders->boxes.items + start.box, end.box - start.box, 0}},
                        borders->element_zones.items + start.element,
                        borders->box_zones.items + start.box};
}

/* The index of a zone's union, or NONE if it needs none. */
uint32_t borders_find_union(const Borders *borders, uint32_t zone);

/*
 * Fills `zones` with those whose border an element is part of, or with at least `enough` of them.
 * For a vertex it may leave out zones that have a border on an edge from there.
 */
void border_zones(const Subdivision *subdivision, Element element, size_t enough, Indexes *zones);

/* The block must be aligned to 8. Opened borders borrow from it. */
size_t borders_packed_size(const Borders *borders);
void borders_pack(const Borders *borders, void *block);
void borders_open(Borders *borders, void *block);

void borders_free(Borders *borders);

#endif
