/*
 * The forms in which a query point arrives.
 *
 * Each reader takes the point from the arguments after the map. It returns false for an empty or
 * non-finite point, for which every function gives NULL.
 */
#ifndef PTLOC_PG_FUNCTIONS_POINT_H
#define PTLOC_PG_FUNCTIONS_POINT_H

#include "pg/cache/call_site.h"

#include "utils/array.h"
#include "utils/geo_decls.h"

#include "pg/types/exact_point.h"
#include "pg/types/geometry_point.h"
#include "pg/types/numeric.h"

typedef bool (*PointReader)(FunctionCallInfo fcinfo, int32 map_srid, Position *point);

static inline bool point_from_doubles(double x, double y, Position *point)
{
    *point = position_of_doubles((Vec2){x, y});
    return isfinite(x) && isfinite(y);
}

static inline bool point_from_point(FunctionCallInfo fcinfo, int32 map_srid, Position *point)
{
    (void)map_srid;
    return point_from_doubles(PG_GETARG_POINT_P(1)->x, PG_GETARG_POINT_P(1)->y, point);
}

static inline bool point_from_xy(FunctionCallInfo fcinfo, int32 map_srid, Position *point)
{
    (void)map_srid;
    return point_from_doubles(PG_GETARG_FLOAT8(1), PG_GETARG_FLOAT8(2), point);
}

static inline bool point_from_numerics(FunctionCallInfo fcinfo, int32 map_srid, Position *point)
{
    (void)map_srid;
    return point_from_doubles(numeric_read(PG_GETARG_DATUM(1)), numeric_read(PG_GETARG_DATUM(2)),
                              point);
}

static inline bool point_from_exact(FunctionCallInfo fcinfo, int32 map_srid, Position *point)
{
    (void)map_srid;
    *point = position_of_rational(exact_point_of_datum(PG_GETARG_DATUM(1)));
    return true;
}

/* The same for a shape that has been read. It fails unless that is one point, or empty. */
bool point_from_layer(const Layer *layer, int32 map_srid, Position *point);

bool point_from_text(FunctionCallInfo fcinfo, int32 map_srid, Position *point);

bool point_is_geography(FunctionCallInfo fcinfo);

/* Whoever gives a geography means metres, which a flat map does not have. */
_Noreturn void fail_on_geography(const Zoning *zoning, const char *subject);

/* An empty layer whose memory lasts from row to row. `subject` is the same for each row. */
Layer *scratch_layer(FunctionCallInfo fcinfo, const char *subject);

/* Reads the point as a shape of the type that the overload declares. */
bool point_from_shape(FunctionCallInfo fcinfo, int32 map_srid, Position *point);

/* Reads an argument that is declared as "any". It looks the type up for each call. */
bool point_from_any(FunctionCallInfo fcinfo, int argument, int32 map_srid, Position *point);

/* Reads the two doubles of a point if that takes no call. They need not be finite. */
typedef bool (*PointPeek)(FunctionCallInfo fcinfo, int32 map_srid, Vec2 *at);

static inline bool peek_at_point(FunctionCallInfo fcinfo, int32 map_srid, Vec2 *at)
{
    (void)map_srid;
    *at = (Vec2){PG_GETARG_POINT_P(1)->x, PG_GETARG_POINT_P(1)->y};
    return true;
}

static inline bool peek_at_xy(FunctionCallInfo fcinfo, int32 map_srid, Vec2 *at)
{
    (void)map_srid;
    *at = (Vec2){PG_GETARG_FLOAT8(1), PG_GETARG_FLOAT8(2)};
    return true;
}

static inline bool peek_at_numerics(FunctionCallInfo fcinfo, int32 map_srid, Vec2 *at)
{
    (void)map_srid;
    return numeric_read_quickly(PG_GETARG_DATUM(1), &at->x) &&
           numeric_read_quickly(PG_GETARG_DATUM(2), &at->y);
}

static inline bool peek_at_geometry(FunctionCallInfo fcinfo, int32 map_srid, Vec2 *at)
{
    const GeometryPoint *plain = geometry_as_point(PG_GETARG_DATUM(1));
    int32 srid = plain ? geometry_srid(plain->srid) : 0;

    if (unlikely(!plain || (srid != map_srid && srid != 0 && map_srid != 0)))
        return false;
    *at = (Vec2){plain->x, plain->y};
    return true;
}

static inline bool point_from_geometry(FunctionCallInfo fcinfo, int32 map_srid, Position *point)
{
    Vec2 at;

    return likely(peek_at_geometry(fcinfo, map_srid, &at))
               ? point_from_doubles(at.x, at.y, point)
               : point_from_shape(fcinfo, map_srid, point);
}

/*
 * This replaces ARR_NULLBITMAP, which fails the strict warnings on signs. The next function avoids
 * ARR_DATA_PTR for the same reason.
 */
static inline uint8 *array_null_bitmap(ArrayType *array)
{
    return ARR_HASNULL(array) ? (uint8 *)(ARR_DIMS(array) + 2 * (size_t)ARR_NDIM(array)) : NULL;
}

/* The elements of an array that are not NULL. Its NULLs take no room. */
static inline void *array_values(ArrayType *array)
{
    return (char *)array + (ARR_HASNULL(array) ? (size_t)array->dataoffset
                                               : ARR_OVERHEAD_NONULLS((size_t)ARR_NDIM(array)));
}

/* Borrows the points of a point[], without its NULLs. */
static inline Vec2s points_in_array(ArrayType *array)
{
    char *values = array_values(array);

    return (Vec2s){(void *)values,
                   (size_t)((char *)array + ARR_SIZE(array) - values) / sizeof(Vec2), 0};
}

#endif
