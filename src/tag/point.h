/*
 * Reading the point of a record. It lies in two columns, or in one as a pair of coordinates, as
 * WKT, as hexadecimal WKB or as GeoJSON.
 */
#ifndef PTLOC_TAG_POINT_H
#define PTLOC_TAG_POINT_H

#include "geometry/bounds.h"
#include "tag/coordinate.h"
#include "tag/csv.h"

#define AXIS_UNKNOWN (-1)

typedef struct PointColumns {
    size_t of[2];   /* x and y, which may be the same */
    int first_axis; /* of a pair in one column */
    Notation notation;
    bool are_shapes_swapped;
    size_t letters[2];   /* the columns of the hemispheres, counted from 1; or 0 */
    bool is_negative[2]; /* whether the column's name gives the hemisphere */
} PointColumns;

typedef enum Doubt {
    DOUBT_NONE,
    DOUBT_OF_MARK, /* it could part decimals or thousands */
    DOUBT_OF_ORDER /* of a pair */
} Doubt;

typedef struct PointReading {
    Vec2 at; /* it has a NaN unless the record has a point */
    Doubt doubt;
    long srid; /* if the point names one, and otherwise 0 */
} PointReading;

PointReading point_read(const PointColumns *columns, const Record *record, Bytes *scratch);

/* The SRID that a shape in hexadecimal WKB names, and 0 for any other text. */
long shape_srid(const char *text);

/* Whether a reading has a point, or would have one if its doubt were settled. */
static inline bool reading_has_point(PointReading reading)
{
    return is_finite_point(reading.at) || reading.doubt != DOUBT_NONE;
}

/* Longitudes may run from 0 to 360. */
static inline bool may_be_degrees(Vec2 at)
{
    return fabs(at.x) <= 360 && fabs(at.y) <= 90;
}

/* The text of a record's point, in quotes, for a message. It is kept in `text`. */
const char *point_quote(const PointColumns *columns, const Record *record, Bytes *text);

#endif
