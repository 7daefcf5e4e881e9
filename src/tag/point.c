#include "tag/point.h"

#include <cpl_string.h>
#include <ctype.h>
#include <ogr_api.h>

#include "format/wkb.h"
#include "tag/hemispheres.h"

#define QUOTED_BYTES_MAX 80
#define PAIR_BYTES_MAX 200

/* A byte for the order, a type and two doubles. */
#define WKB_POINT_BYTES ((size_t)21)

static const PointReading NOTHING = {{NAN, NAN}, DOUBT_NONE, 0};

/* Shapes. */

static GByte *flags_of(GByte *wkb)
{
    return &wkb[wkb[0] == wkbNDR ? 4 : 1];
}

static long srid_of(const GByte *wkb)
{
    long srid = 0;

    for (int i = 0; i < 4; i++)
        srid = srid << 8 | wkb[wkb[0] == wkbNDR ? 8 - i : 5 + i];
    return srid;
}

long shape_srid(const char *text)
{
    char start[2 * 9 + 1] = "";
    int size;

    if (strspn(text, "0123456789abcdefABCDEF") < 2 * WKB_POINT_BYTES ||
        !(STARTS_WITH(text, "00") || STARTS_WITH(text, "01")))
        return 0;
    memcpy(start, text, sizeof(start) - 1);
    GByte *wkb = CPLHexToBinary(start, &size);
    bool has_srid = *flags_of(wkb) & WKB_FLAG_SRID >> 24 && wkb[2] == 0 && wkb[3] == 0;
    long srid = has_srid ? srid_of(wkb) : 0;

    CPLFree(wkb);
    return srid;
}

/* GDAL reads PostGIS's WKB once the SRID is out of it. */
static OGRGeometryH read_hexadecimal(const char *text, long *srid)
{
    int size;
    GByte *wkb = CPLHexToBinary(text, &size);
    GByte *flags = flags_of(wkb);
    OGRGeometryH shape = NULL;

    if (*flags & WKB_FLAG_SRID >> 24) {
        *flags ^= WKB_FLAG_SRID >> 24;
        *srid = srid_of(wkb);
        size -= 4;
        memmove(wkb + 5, wkb + 9, (size_t)size - 5);
    }
    OGR_G_CreateFromWkb(wkb, NULL, &shape, size);
    CPLFree(wkb);
    return shape;
}

static OGRGeometryH read_shape(char *text, long *srid)
{
    size_t digits = strspn(text, "0123456789abcdefABCDEF");
    OGRGeometryH shape = NULL;

    if (*text == '{' && strstr(text, "coordinates"))
        return OGR_G_CreateGeometryFromJson(text);
    if (digits >= 2 * WKB_POINT_BYTES && digits < SLICE_BYTES && text[digits] == '\0')
        return read_hexadecimal(text, srid);
    if (STARTS_WITH_CI(text, "SRID=")) {
        *srid = strtol(text + strlen("SRID="), &text, 10);
        text += *text == ';';
    }
    if (STARTS_WITH_CI(text, "POINT") || STARTS_WITH_CI(text, "MULTIPOINT"))
        OGR_G_CreateFromWkt(&text, NULL, &shape);
    return shape;
}

static Vec2 only_point_of(OGRGeometryH shape)
{
    if (OGR_GT_Flatten(OGR_G_GetGeometryType(shape)) == wkbMultiPoint &&
        OGR_G_GetGeometryCount(shape) == 1)
        shape = OGR_G_GetGeometryRef(shape, 0);
    if (OGR_GT_Flatten(OGR_G_GetGeometryType(shape)) != wkbPoint || OGR_G_IsEmpty(shape))
        return NOTHING.at;
    return (Vec2){OGR_G_GetX(shape, 0), OGR_G_GetY(shape, 0)};
}

/* Pairs. */

static PointReading read_coordinates(const char *x, const char *y, Notation notation)
{
    PointReading own = NOTHING;

    coordinate_read(x, notation, AXIS_X, &own.at.x);
    coordinate_read(y, notation, AXIS_Y, &own.at.y);
    return own;
}

/* Letters of the compass leave only one order, whatever is said of the column. */
static PointReading read_halves(const char *first, const char *second, const PointColumns *columns)
{
    PointReading orders[] = {read_coordinates(first, second, columns->notation),
                             read_coordinates(second, first, columns->notation)};

    if (!is_finite_point(orders[0].at) || !is_finite_point(orders[1].at))
        return is_finite_point(orders[0].at)   ? orders[0]
               : is_finite_point(orders[1].at) ? orders[1]
                                               : NOTHING;
    return columns->first_axis == AXIS_UNKNOWN ? (PointReading){orders[0].at, DOUBT_OF_ORDER, 0}
                                               : orders[columns->first_axis];
}

/*
 * A comma or a space may also stand within a coordinate. So each is tried, and all that work must
 * agree.
 */
static PointReading read_pair(char *text, const PointColumns *columns)
{
    PointReading found = NOTHING;

    text += strspn(text, "([{");
    text[strcspn(text, ")]}")] = '\0';
    for (char *cut = text; strlen(text) <= PAIR_BYTES_MAX && (cut = strpbrk(cut, ",; /")); cut++) {
        char separator = *cut;

        *cut = '\0';
        PointReading own = read_halves(text, cut + 1, columns);

        *cut = separator;
        if (is_finite_point(own.at) && is_finite_point(found.at) && !vec2_equal(own.at, found.at))
            return NOTHING;
        found = is_finite_point(own.at) ? own : found;
    }
    return found;
}

static PointReading read_one_column(char *text, const PointColumns *columns)
{
    PointReading own = NOTHING;

    text += strspn(text, " ");
    OGRGeometryH shape = read_shape(text + (STARTS_WITH(text, "\\x") ? 2 : 0), &own.srid);

    /* Open-data portals put the pair in brackets below an address. */
    if (!shape)
        return read_pair(strstr(text, "\n(") ? strstr(text, "\n(") + 1 : text, columns);
    own.at = only_point_of(shape);
    own.at = columns->are_shapes_swapped ? (Vec2){own.at.y, own.at.x} : own.at;
    OGR_G_DestroyGeometry(shape);
    return own;
}

PointReading point_read(const PointColumns *columns, const Record *record, Bytes *scratch)
{
    PointReading own = NOTHING;

    if (columns->of[AXIS_X] == columns->of[AXIS_Y])
        return read_one_column(record_field(record, columns->of[AXIS_X], scratch), columns);
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        double *value = axis == AXIS_X ? &own.at.x : &own.at.y;

        if (!coordinate_read(record_field(record, columns->of[axis], scratch), columns->notation,
                             (int)axis, value))
            own.doubt = DOUBT_OF_MARK;
        *value = hemisphere_apply(columns, record, (int)axis, *value, scratch);
    }
    return own;
}

const char *point_quote(const PointColumns *columns, const Record *record, Bytes *text)
{
    Bytes value = {0};

    text->count = 0;
    bytes_printf(text, "\"%.*s\"", QUOTED_BYTES_MAX,
                 record_field(record, columns->of[AXIS_X], &value));
    if (columns->of[AXIS_Y] != columns->of[AXIS_X])
        bytes_printf(text, " and \"%.*s\"", QUOTED_BYTES_MAX,
                     record_field(record, columns->of[AXIS_Y], &value));
    vector_free(&value);
    return bytes_as_string(text);
}
