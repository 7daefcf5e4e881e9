/*
 * A bag of parts: polygons, lines and points, each with a zone and a count. Adding a row counts its
 * parts once, and removing it counts them minus once. So a change is a bag, a tile's content is a
 * bag, and applying one to the other is a sum, in any order.
 *
 * Parts are equal if their zones and corners are. No corner repeats the one before it, and a ring
 * does not repeat its first, so a part comes out of a map as it went in.
 */
#ifndef PTLOC_TILES_BAG_H
#define PTLOC_TILES_BAG_H

#include "geometry/bounds.h"
#include "map/map.h"

/* Half of what a corner can number, which leaves room for the corners that clipping adds. */
#define BAG_POINTS_MAX (UINT32_C(1) << (ROLE_SHIFT - 1))

typedef struct PartNote {
    Bounds bounds; /* as edge_bounds.h has them, of all its edges */
    int64_t count;
} PartNote;

/* Some parts. Their corners and owners refer to the points and rows of a bag. */
typedef struct PartList {
    Shapes shapes;
    VECTOR(PartNote) notes;
} PartList;

/* A zeroed bag with its first two fields set is ready for use. */
typedef struct Bag {
    Naming naming;
    bool labels_have_ids;
    PointTable points; /* in any order, and with repeats */
    VECTOR(int64_t) ids;
    Labels labels; /* under NAMING_LABELS */
    PartList parts;
} Bag;

static inline Label bag_label(const Bag *bag, uint32_t row)
{
    return bag->naming == NAMING_LABELS ? labels_get(&bag->labels, row) : (Label){"", 0};
}

/* Returns the new row's index. */
uint32_t bag_add_row(Bag *bag, int64_t id, Label label);

/* Orders two rows by their zones. */
int bag_compare_zones(const void *context, uint32_t a, uint32_t b);

static inline uint32_t bag_add_point(Bag *bag, Position point)
{
    point_table_add(&bag->points, &point);
    return vector_size(&bag->points.rounded) - 1;
}

/*
 * These write a part into a list, as their namesakes write a layer. They drop repeats, and what is
 * empty.
 */
void part_list_add_corner(PartList *list, const PointTable *points, uint32_t corner);
void part_list_end_polyline(PartList *list, const PointTable *points, PartKind kind);
void part_list_end_part(PartList *list, const PointTable *points, PartKind kind, uint32_t row,
                        int64_t count);

void part_list_copy(PartList *list, const PartList *source, size_t part);

/* The number of corners, by which tiles are measured. */
static inline size_t part_list_weight(const PartList *list)
{
    return list->shapes.corners.count;
}

void part_list_free(PartList *list);

/* Adds all rows of a layer in the plane, `count` times. */
void bag_add_layer(Bag *bag, const Layer *layer, int64_t count);

/*
 * Fills an empty `order` with a list's parts by zone, kind and corners. The order is stored,
 * through the counts of a tile, and must never change.
 */
void bag_sort(const Bag *bag, const PartList *list, SortItems *order);

/*
 * Sums the counts of equal parts, and drops those that come to 0. The list is then in that order.
 */
void bag_net(const Bag *bag, PartList *list);

void bag_free(Bag *bag);

#endif
