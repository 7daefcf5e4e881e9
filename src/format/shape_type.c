/* The table of geometry types. */
#include "format/shape_type.h"

#include "base/limits.h"

#define BIT(code) (UINT32_C(1) << (code))
#define CURVES (BIT(SHAPE_LINESTRING) | BIT(SHAPE_COMPOUNDCURVE))
#define SURFACES (BIT(SHAPE_POLYGON) | BIT(SHAPE_CURVEPOLYGON) | BIT(SHAPE_TRIANGLE))

const ShapeType SHAPE_TYPES[] = {
    {"POINT", SHAPE_POINT, LAYOUT_POINT, SHAPE_ANY, 0},
    {"LINESTRING", SHAPE_LINESTRING, LAYOUT_POINTS, SHAPE_ANY, 0},
    {"LINEARRING", SHAPE_LINESTRING, LAYOUT_POINTS, SHAPE_ANY, 0},
    {"POLYGON", SHAPE_POLYGON, LAYOUT_RINGS, SHAPE_ANY, 0},
    {"TRIANGLE", SHAPE_TRIANGLE, LAYOUT_RINGS, SHAPE_ANY, 0},
    {"MULTIPOINT", SHAPE_MULTIPOINT, LAYOUT_MEMBERS, SHAPE_POINT, BIT(SHAPE_POINT)},
    {"MULTILINESTRING", SHAPE_MULTILINESTRING, LAYOUT_MEMBERS, SHAPE_LINESTRING, CURVES},
    {"MULTIPOLYGON", SHAPE_MULTIPOLYGON, LAYOUT_MEMBERS, SHAPE_POLYGON, SURFACES},
    {"GEOMETRYCOLLECTION", SHAPE_GEOMETRYCOLLECTION, LAYOUT_MEMBERS, SHAPE_ANY, 0},
    {"COMPOUNDCURVE", SHAPE_COMPOUNDCURVE, LAYOUT_PIECES, SHAPE_LINESTRING, BIT(SHAPE_LINESTRING)},
    {"CURVEPOLYGON", SHAPE_CURVEPOLYGON, LAYOUT_CURVE_RINGS, SHAPE_LINESTRING, CURVES},
    {"MULTICURVE", SHAPE_MULTICURVE, LAYOUT_MEMBERS, SHAPE_LINESTRING, CURVES},
    {"MULTISURFACE", SHAPE_MULTISURFACE, LAYOUT_MEMBERS, SHAPE_POLYGON, SURFACES},
    {"POLYHEDRALSURFACE", SHAPE_POLYHEDRALSURFACE, LAYOUT_MEMBERS, SHAPE_POLYGON, SURFACES},
    {"TIN", SHAPE_TIN, LAYOUT_MEMBERS, SHAPE_TRIANGLE, SURFACES},
    {"CIRCULARSTRING", SHAPE_CIRCULARSTRING, LAYOUT_UNSUPPORTED, SHAPE_ANY, 0},
    {"LINE", SHAPE_ANY, LAYOUT_UNSUPPORTED, SHAPE_ANY, 0},
    {"RAY", SHAPE_ANY, LAYOUT_UNSUPPORTED, SHAPE_ANY, 0},
    {"ELLIPSE", SHAPE_ANY, LAYOUT_UNSUPPORTED, SHAPE_ANY, 0},
    {"CONICARC", SHAPE_ANY, LAYOUT_UNSUPPORTED, SHAPE_ANY, 0},
    {NULL, SHAPE_ANY, LAYOUT_UNSUPPORTED, SHAPE_ANY, 0}};

const ShapeType *shape_type_of_code(uint32_t code)
{
    for (const ShapeType *type = SHAPE_TYPES; type->code != SHAPE_ANY; type++) {
        if (type->code == code)
            return type;
    }
    return NULL;
}

bool shape_type_may_stand_in(const ShapeType *type, const ShapeType *parent, int depth,
                             const Layer *layer)
{
    host_check_interrupt();
    if (type->layout == LAYOUT_UNSUPPORTED)
        host_fail(FAULT_UNSUPPORTED, "Give shapes with straight edges of finite length.",
                  "%s has a %s, which is not supported", layer->subject, type->name);
    if (depth > LIMIT_NESTING)
        host_fail(FAULT_LIMIT, "Flatten the collection.", "%s is nested more than %d deep",
                  layer->subject, LIMIT_NESTING);
    return !parent || parent->member_codes == 0 || (parent->member_codes & BIT(type->code));
}

void shape_type_finish(const ShapeType *type, const ShapeType *parent, Layer *layer)
{
    if (parent && parent->layout == LAYOUT_PIECES)
        return;
    if (parent && parent->layout == LAYOUT_CURVE_RINGS)
        layer_end_polyline(layer);
    else if (type->layout == LAYOUT_POINT)
        layer_end_part(layer, PART_POINT);
    else if (type->layout == LAYOUT_POINTS || type->layout == LAYOUT_PIECES)
        layer_end_part(layer, PART_LINE);
    else if (type->layout != LAYOUT_MEMBERS)
        layer_end_part(layer, PART_POLYGON);
}
