/*
 * A bag: the polygons, lines and points of some rows, in the plane of the chart, ready for
 * clipping. No corner repeats the one before it, and a ring does not repeat its first.
 */
#ifndef PTLOC_TILES_BAG_H
#define PTLOC_TILES_BAG_H

#include "geometry/bounds.h"
#include "input/shapes.h"

/* Half of what a corner can number, which leaves room for the corners that clipping adds. */
#define BAG_POINTS_MAX (UINT32_C(1) << (ROLE_SHIFT - 1))

/* What a row tells about its whole layer: twice its SRID, plus 1 if it has arcs. */
typedef uint32_t Trait;

static inline Trait trait_of(int32_t srid, bool has_arcs)
{
    return (uint32_t)srid << 1 | has_arcs;
}

static inline int32_t trait_srid(Trait trait)
{
    return (int32_t)(trait >> 1);
}

static inline bool trait_has_arcs(Trait trait)
{
    return trait & 1;
}

/* What sets a part apart. These are stored in entries. */
typedef enum PartFlag {
    PART_HAS_ROLES = 1,    /* only in an entry */
    PART_IS_REGULAR = 2,   /* its row is regular (envelope.h), and its rings keep their windings */
    PART_LACKS_SHELL = 4,  /* the first ring of such a polygon may be a hole */
    PART_IS_COMPOSITE = 8, /* PostGIS hands its row to GEOS; or, on the sphere, it has holes */
    PART_IS_ENVELOPE = 16  /* it is no part of its row, but a box around it */
} PartFlag;

/* A row of the host's is listed again for those of its parts that have other flags. */
typedef struct BagRow {
    uint64_t number; /* the host's, of at most 48 bits */
    Trait trait;
    uint8_t flags; /* PartFlags */
} BagRow;

/* Some parts. Their corners and owners refer to the points and rows of a bag. */
typedef struct PartList {
    Shapes shapes;
    VECTOR(Bounds) bounds; /* of each part's edges, as edge_bounds.h has them */
} PartList;

/* A zeroed bag is ready for use. */
typedef struct Bag {
    PointTable points; /* in any order, and with repeats */
    VECTOR(BagRow) rows;
    PartList parts;
} Bag;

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
void part_list_end_part(PartList *list, const PointTable *points, PartKind kind, uint32_t row);

void part_list_copy(PartList *list, const PartList *source, size_t part);

/* The number of corners, by which tiles are measured. */
static inline size_t part_list_weight(const PartList *list)
{
    return list->shapes.corners.count;
}

Bounds part_list_bounds(const PartList *list);
void part_list_free(PartList *list);

/* Adds the parts of a layer in the plane to the bag's last row. */
void bag_add_layer(Bag *bag, const Layer *layer);

/* Empties a bag but keeps its memory. */
void bag_clear(Bag *bag);
void bag_free(Bag *bag);

#endif
