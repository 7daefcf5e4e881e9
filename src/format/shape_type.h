/* The geometry types that WKT and WKB share, and how each maps to the parts of a layer. */
#ifndef PTLOC_FORMAT_SHAPE_TYPE_H
#define PTLOC_FORMAT_SHAPE_TYPE_H

#include "input/layer.h"

/* The values are WKB's. */
typedef enum ShapeCode {
    SHAPE_ANY = 0,
    SHAPE_POINT = 1,
    SHAPE_LINESTRING = 2,
    SHAPE_POLYGON = 3,
    SHAPE_MULTIPOINT = 4,
    SHAPE_MULTILINESTRING = 5,
    SHAPE_MULTIPOLYGON = 6,
    SHAPE_GEOMETRYCOLLECTION = 7,
    SHAPE_CIRCULARSTRING = 8,
    SHAPE_COMPOUNDCURVE = 9,
    SHAPE_CURVEPOLYGON = 10,
    SHAPE_MULTICURVE = 11,
    SHAPE_MULTISURFACE = 12,
    SHAPE_POLYHEDRALSURFACE = 15,
    SHAPE_TIN = 16,
    SHAPE_TRIANGLE = 17,
    /* The words that only WKT has. */
    SHAPE_LINE = 28,
    SHAPE_RAY,
    SHAPE_ELLIPSE,
    SHAPE_CONICARC
} ShapeCode;

typedef enum ShapeLayout {
    LAYOUT_POINT,
    LAYOUT_POINTS,
    LAYOUT_RINGS,       /* lists of points */
    LAYOUT_PIECES,      /* curves that make one polyline */
    LAYOUT_CURVE_RINGS, /* curves that each make a ring */
    LAYOUT_MEMBERS      /* shapes */
} ShapeLayout;

typedef struct ShapeType {
    const char *name;
    ShapeCode code;
    ShapeLayout layout;
    ShapeCode bare_member; /* the type of a member that WKT does not name */
    uint32_t member_codes; /* a bit for each type that a member may have; 0 for all */
} ShapeType;

/* Ends with a NULL name. No name is a prefix of a later one. */
extern const ShapeType SHAPE_TYPES[];

/* The type with that code in WKB, or NULL. */
const ShapeType *shape_type_of_code(uint32_t code);

/* Whether a type may be a member of `parent`, which is NULL at the top. Fails if too deep. */
bool shape_type_may_stand_in(const ShapeType *type, const ShapeType *parent, int depth,
                             const Layer *layer);

/*
 * Gives the layer's points, from `first` on, the roles that they have in a type. Returns false if
 * the type cannot have that many points.
 */
bool shape_type_assign_roles(const ShapeType *type, Layer *layer, uint32_t first);

/* Refuses the shape that covers a whole sphere, which has no ring to stand for it. */
_Noreturn void shape_fail_full_globe(Fault fault, const Layer *layer);

/* Ends whatever a shape completes, once all its points have been added. */
void shape_type_finish(const ShapeType *type, const ShapeType *parent, Layer *layer);

#endif
