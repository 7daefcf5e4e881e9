/* The SQL functions of the type exact_point: input, output, casts, order and hashing. */
#include "pg/types/exact_point.h"

#include "common/hashfn.h"
#include "lib/stringinfo.h"
#include "utils/geo_decls.h"

#include "format/exact_point.h"
#include "geometry/kernel.h"
#include "pg/server/soft_errors.h"
#include "pg/types/value.h"

#define POINT_ARGUMENT(n) exact_point_of_datum(PG_GETARG_DATUM(n))

Datum exact_point_to_datum(const RationalPoint *point)
{
    char *value = palloc0(EXACT_POINT_OFFSET + point->bytes);

    SET_VARSIZE(value, EXACT_POINT_OFFSET + point->bytes);
    memcpy(value + EXACT_POINT_OFFSET, point, point->bytes);
    return PointerGetDatum(value);
}

static Datum finish(Arena *arena, const RationalPoint *point)
{
    Datum datum = exact_point_to_datum(point);

    arena_release(arena);
    return datum;
}

static Datum read_point(const char *text)
{
    Arena arena;

    arena_init(&arena);
    return finish(&arena, exact_point_read_text(&arena, text, strlen(text)));
}

SQL_FUNCTION(ptloc_exact_point_in)
{
    return read_softly(fcinfo, read_point);
}

SQL_FUNCTION(ptloc_exact_point_out)
{
    Bytes text = {0};

    exact_point_write_text(&text, POINT_ARGUMENT(0));
    vector_push(&text, '\0');
    PG_RETURN_CSTRING(text.items);
}

SQL_FUNCTION(ptloc_exact_point_recv)
{
    StringInfo buffer = (StringInfo)PG_GETARG_POINTER(0);
    BinaryReader reader = {.data = (unsigned char *)buffer->data + buffer->cursor,
                           .size = (size_t)(buffer->len - buffer->cursor),
                           .subject = "the binary exact_point",
                           .hint = "Give the bytes that exact_point_send returns."};
    Arena arena;

    arena_init(&arena);
    const RationalPoint *point = exact_point_read_binary(&arena, &reader);

    binary_expect_end(&reader);
    buffer->cursor = buffer->len;
    return finish(&arena, point);
}

SQL_FUNCTION(ptloc_exact_point_send)
{
    Bytes out = varlena_start();

    exact_point_write_binary(&out, POINT_ARGUMENT(0));
    return varlena_from_bytes(&out);
}

SQL_FUNCTION(ptloc_exact_point_from_point)
{
    const Point *point = PG_GETARG_POINT_P(0);
    Arena arena;

    if (!isfinite(point->x) || !isfinite(point->y))
        host_fail(FAULT_ARGUMENT, "Filter such points out before the cast.",
                  "an exact_point cannot be NaN or infinite");
    arena_init(&arena);
    return finish(&arena, rational_point_make(&arena, fraction_from_double(&arena, point->x),
                                              fraction_from_double(&arena, point->y)));
}

SQL_FUNCTION(ptloc_exact_point_to_point)
{
    Vec2 rounded = POINT_ARGUMENT(0)->rounded;
    Point *point = palloc(sizeof(Point));

    if (!is_finite_point(rounded))
        ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
                errmsg("the exact_point is out of range for type point"));
    *point = (Point){rounded.x, rounded.y};
    PG_RETURN_POINT_P(point);
}

static int compare_arguments(FunctionCallInfo fcinfo)
{
    Position a = position_of_rational(POINT_ARGUMENT(0));
    Position b = position_of_rational(POINT_ARGUMENT(1));

    return position_compare(&a, &b);
}

SQL_FUNCTION(ptloc_exact_point_cmp)
{
    PG_RETURN_INT32(compare_arguments(fcinfo));
}

SQL_FUNCTION(ptloc_exact_point_eq)
{
    PG_RETURN_BOOL(compare_arguments(fcinfo) == 0);
}

SQL_FUNCTION(ptloc_exact_point_ne)
{
    PG_RETURN_BOOL(compare_arguments(fcinfo) != 0);
}

SQL_FUNCTION(ptloc_exact_point_lt)
{
    PG_RETURN_BOOL(compare_arguments(fcinfo) < 0);
}

SQL_FUNCTION(ptloc_exact_point_le)
{
    PG_RETURN_BOOL(compare_arguments(fcinfo) <= 0);
}

SQL_FUNCTION(ptloc_exact_point_gt)
{
    PG_RETURN_BOOL(compare_arguments(fcinfo) > 0);
}

SQL_FUNCTION(ptloc_exact_point_ge)
{
    PG_RETURN_BOOL(compare_arguments(fcinfo) >= 0);
}

SQL_FUNCTION(ptloc_exact_point_hash)
{
    const RationalPoint *point = POINT_ARGUMENT(0);

    return hash_any((const unsigned char *)point, (int)point->bytes);
}

SQL_FUNCTION(ptloc_exact_point_hash_extended)
{
    const RationalPoint *point = POINT_ARGUMENT(0);

    return hash_any_extended((const unsigned char *)point, (int)point->bytes,
                             (uint64)PG_GETARG_INT64(1));
}
