/* The table of geometry types. */
#include "format/shape_type.h"

#include "base/limits.h"

#define BIT(code) (UINT32_C(1) << (code))
#define PIECES (BIT(SHAPE_LINESTRING) | BIT(SHAPE_CIRCULARSTRING) | BIT(SHAPE_CONICARC))
#define CURVES (PIECES | BIT(SHAPE_COMPOUNDCURVE))
#define SURFACES                                                                                   \
    (BIT(SHAPE_POLYGON) | BIT(SHAPE_CURVEPOLYGON) | BIT(SHAPE_TRIANGLE) | BIT(SHAPE_ELLIPSE))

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
    {"COMPOUNDCURVE", SHAPE_COMPOUNDCURVE, LAYOUT_PIECES, SHAPE_LINESTRING, PIECES},
    {"CURVEPOLYGON", SHAPE_CURVEPOLYGON, LAYOUT_CURVE_RINGS, SHAPE_LINESTRING,
     CURVES | BIT(SHAPE_ELLIPSE)},
    {"MULTICURVE", SHAPE_MULTICURVE, LAYOUT_MEMBERS, SHAPE_LINESTRING,
     CURVES | BIT(SHAPE_LINE) | BIT(SHAPE_RAY)},
    {"MULTISURFACE", SHAPE_MULTISURFACE, LAYOUT_MEMBERS, SHAPE_POLYGON, SURFACES},
    {"POLYHEDRALSURFACE", SHAPE_POLYHEDRALSURFACE, LAYOUT_MEMBERS, SHAPE_POLYGON, SURFACES},
    {"TIN", SHAPE_TIN, LAYOUT_MEMBERS, SHAPE_TRIANGLE, SURFACES},
    {"CIRCULARSTRING", SHAPE_CIRCULARSTRING, LAYOUT_POINTS, SHAPE_ANY, 0},
    {"GEOMCOLLECTION", SHAPE_GEOMETRYCOLLECTION, LAYOUT_MEMBERS, SHAPE_ANY, 0},
    {"LINE", SHAPE_LINE, LAYOUT_POINTS, SHAPE_ANY, 0},
    {"RAY", SHAPE_RAY, LAYOUT_POINTS, SHAPE_ANY, 0},
    {"ELLIPSE", SHAPE_ELLIPSE, LAYOUT_POINTS, SHAPE_ANY, 0},
    {"CONICARC", SHAPE_CONICARC, LAYOUT_POINTS, SHAPE_ANY, 0},
    {NULL, SHAPE_ANY, LAYOUT_POINT, SHAPE_ANY, 0}};

const ShapeType *shape_type_of_code(uint32_t code)
{
    for (const ShapeType *type = SHAPE_TYPES; type->code < SHAPE_LINE; type++) {
        if (type->code == code)
            return type;
    }
    return NULL;
}

bool shape_type_may_stand_in(const ShapeType *type, const ShapeType *parent, int depth,
                             const Layer *layer)
{
    host_check_interrupt();
    if (depth > LIMIT_NESTING)
        host_fail(FAULT_LIMIT, "Flatten the collection.", "%s is nested more than %d deep",
                  layer->subject, LIMIT_NESTING);
    return !parent || parent->member_codes == 0 || (parent->member_codes & BIT(type->code));
}

bool shape_type_assign_roles(const ShapeType *type, Layer *layer, uint32_t first)
{
    static const Role roles[][4] = {{ROLE_TOWARD, ROLE_TOWARD},
                                    {ROLE_CORNER, ROLE_TOWARD},
                                    {ROLE_CENTRE, ROLE_RADII},
                                    {ROLE_CORNER, ROLE_CONTROL, ROLE_WEIGHT, ROLE_CORNER}};
    uint32_t count = vector_size(&layer->points.rounded) - first;

    if (type->code == SHAPE_CIRCULARSTRING) {
        for (uint32_t i = 1; i < count; i += 2)
            layer_set_role(layer, first + i, ROLE_THROUGH);
        return count == 0 || (count > 1 && count % 2 == 1);
    }
    if (type->code < SHAPE_LINE || count == 0)
        return true;
    if (count != (type->code == SHAPE_CONICARC ? 4 : 2))
        return false;
    for (uint32_t i = 0; i < count; i++)
        layer_set_role(layer, first + i, roles[type->code - SHAPE_LINE][i]);
    return true;
}

void shape_fail_full_globe(Fault fault, const Layer *layer)
{
    host_fail(fault,
              "On the sphere, give it in thirds: 'MULTIPOLYGON(((0 90,0 0,0 -90,120 0)),"
              "((0 90,120 0,0 -90,240 0)),((0 90,-120 0,0 -90,0 0)))'. In the plane, give "
              "'POLYGON((-180 -90,180 -90,180 90,-180 90))'.",
              "%s is the full globe, which has no boundary and so cannot be represented",
              layer->subject);
}

void shape_type_finish(const ShapeType *type, const ShapeType *parent, Layer *layer)
{
    if (parent && parent->layout == LAYOUT_PIECES)
        return;
    if (parent && parent->layout == LAYOUT_CURVE_RINGS)
        layer_end_polyline(layer);
    else if (type->layout == LAYOUT_POINT)
        layer_end_part(layer, PART_POINT);
    else if ((type->layout == LAYOUT_POINTS && type->code != SHAPE_ELLIPSE) ||
             type->layout == LAYOUT_PIECES)
        layer_end_part(layer, PART_LINE);
    else if (type->layout != LAYOUT_MEMBERS)
        layer_end_part(layer, PART_POLYGON);
}
