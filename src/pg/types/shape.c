/*
 * One reader for each type of shape.
 *
 * PostGIS's types are known by their send functions, and all but plain polygons are read through
 * them, as EWKB. So nothing here depends on PostGIS's library or on its schema.
 */
#include "pg/types/shape.h"

#include "access/transam.h"
#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/geo_decls.h"
#include "utils/lsyscache.h"

#include "format/foreign.h"
#include "format/shape_text.h"
#include "format/wkb.h"
#include "pg/json/encoding.h"
#include "pg/json/feature.h"
#include "pg/types/exact_point.h"
#include "pg/types/geometry_polygon.h"

void shape_read_text(const char *text, size_t length, Layer *layer)
{
    if (!shape_text_read(text, length, layer))
        geojson_read_shape(text, length, layer);
}

static void read_text(ShapeReader *reader, Datum datum, Layer *layer)
{
    const text *value = DatumGetTextPP(datum);

    (void)reader;
    shape_read_text(VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value), layer);
}

static void read_printed(ShapeReader *reader, Datum datum, Layer *layer)
{
    const char *text = OutputFunctionCall(&reader->convert, datum);

    shape_read_text(text, strlen(text), layer);
}

/* A bytea holds WKB or a text file. WKB starts with the byte 0 or 1, which tells them apart. */
static void read_bytea(ShapeReader *reader, Datum datum, Layer *layer)
{
    const bytea *value = DatumGetByteaPP(datum);
    const char *data = VARDATA_ANY(value);
    size_t size = VARSIZE_ANY_EXHDR(value);

    (void)reader;
    if (!has_byte_order_mark(data, size) && !shape_text_is_recognized(data, size)) {
        wkb_read(data, size, layer);
        return;
    }
    Decoded decoded = decode_unicode(data, size);

    if (decoded.is_binary)
        fail_as_foreign(FAULT_TEXT, layer->subject, EXPECTED_SHAPE, data, size);
    if (decoded.is_cut) {
        if (decoded.ends_early && decoded.bad_byte != 0)
            host_fail(FAULT_TEXT, CUT_OFF_HINT, "%s is cut off at offset %zu", layer->subject,
                      size);
        host_fail(FAULT_TEXT, ENCODING_HINT, "%s is not valid Unicode: it has the byte 0x%02X",
                  layer->subject, decoded.bad_byte);
    }
    shape_read_text(decoded.text.items, decoded.text.count, layer);
}

static void read_json(ShapeReader *reader, Datum datum, Layer *layer)
{
    const char *text = OutputFunctionCall(&reader->convert, datum);

    geojson_read_shape(text, strlen(text), layer);
}

static void read_postgis(ShapeReader *reader, Datum datum, Layer *layer)
{
    Datum value = PointerGetDatum(PG_DETOAST_DATUM_PACKED(datum));
    GeometryPolygons polygons;

    if (geometry_as_polygons(value, &polygons))
        geometry_read_polygons(&polygons, layer);
    else
        read_bytea(reader, PointerGetDatum(SendFunctionCall(&reader->convert, value)), layer);
}

static void add_part(Layer *layer, PartKind kind, const Point *points, int count, bool returns)
{
    for (int i = 0; i < count + returns; i++)
        layer_add_point(layer,
                        position_of_doubles((Vec2){points[i % count].x, points[i % count].y}));
    layer_end_part(layer, kind);
}

static void read_point(ShapeReader *reader, Datum datum, Layer *layer)
{
    (void)reader;
    add_part(layer, PART_POINT, DatumGetPointP(datum), 1, false);
}

static void read_lseg(ShapeReader *reader, Datum datum, Layer *layer)
{
    (void)reader;
    add_part(layer, PART_LINE, DatumGetLsegP(datum)->p, 2, false);
}

static void read_box(ShapeReader *reader, Datum datum, Layer *layer)
{
    const BOX *box = DatumGetBoxP(datum);
    Point corners[] = {box->low, {box->high.x, box->low.y}, box->high, {box->low.x, box->high.y}};

    (void)reader;
    add_part(layer, PART_POLYGON, corners, lengthof(corners), false);
}

/* A closed path is a line: unlike a polygon, it does not include what it surrounds. */
static void read_path(ShapeReader *reader, Datum datum, Layer *layer)
{
    const PATH *path = DatumGetPathP(datum);

    (void)reader;
    add_part(layer, PART_LINE, path->p, path->npts, path->closed && path->npts > 0);
}

static void read_polygon(ShapeReader *reader, Datum datum, Layer *layer)
{
    const POLYGON *polygon = DatumGetPolygonP(datum);

    (void)reader;
    add_part(layer, PART_POLYGON, polygon->p, polygon->npts, false);
}

static void add_pair(Layer *layer, const Position points[2], Role first, Role second, PartKind kind)
{
    for (int i = 0; i < 2; i++) {
        layer_add_point(layer, points[i]);
        layer_set_role(layer, vector_size(&layer->points.rounded) - 1, i ? second : first);
    }
    layer_end_part(layer, kind);
}

static void read_circle(ShapeReader *reader, Datum datum, Layer *layer)
{
    const CIRCLE *circle = DatumGetCircleP(datum);
    Position points[] = {position_of_doubles((Vec2){circle->center.x, circle->center.y}),
                         position_of_doubles((Vec2){circle->radius, circle->radius})};

    (void)reader;
    add_pair(layer, points, ROLE_CENTRE, ROLE_RADII, PART_POLYGON);
}

/* The point of the line A x + B y + C = 0 at 0 or 1 along the axis that it follows more closely. */
static Position point_of_line(Arena *arena, const LINE *line, bool is_at_one)
{
    bool is_steep = fabs(line->A) > fabs(line->B);
    double below = is_steep ? line->A : line->B;
    double of_given = is_steep ? line->B : line->A;
    Exact above = exact_add(arena, exact_from_double(arena, line->C),
                            exact_from_double(arena, is_at_one ? of_given : 0));
    Fraction given = fraction_from_double(arena, is_at_one);
    Fraction solved = {below > 0 ? exact_negate(above) : above,
                       exact_from_double(arena, fabs(below))};

    return position_of_rational(
        rational_point_make(arena, is_steep ? solved : given, is_steep ? given : solved));
}

static void read_line(ShapeReader *reader, Datum datum, Layer *layer)
{
    const LINE *line = DatumGetLineP(datum);
    Arena arena;

    (void)reader;
    if (!isfinite(line->A) || !isfinite(line->B) || !isfinite(line->C) ||
        (line->A == 0 && line->B == 0))
        host_fail(FAULT_ARGUMENT, "Give finite coefficients, of which A or B is not 0.",
                  "%s is not a line", layer->subject);
    arena_init(&arena);
    add_pair(layer,
             (Position[]){point_of_line(&arena, line, false), point_of_line(&arena, line, true)},
             ROLE_TOWARD, ROLE_TOWARD, PART_LINE);
    arena_release(&arena);
}

static void read_exact_point(ShapeReader *reader, Datum datum, Layer *layer)
{
    (void)reader;
    layer_add_point(layer, position_of_rational(exact_point_of_datum(datum)));
    layer_end_part(layer, PART_POINT);
}

static const struct {
    Oid type;
    void (*read)(ShapeReader *reader, Datum datum, Layer *layer);
} built_in_readers[] = {
    {TEXTOID, read_text},     {VARCHAROID, read_text}, {BPCHAROID, read_text},
    {BYTEAOID, read_bytea},   {POINTOID, read_point},  {LSEGOID, read_lseg},
    {BOXOID, read_box},       {PATHOID, read_path},    {POLYGONOID, read_polygon},
    {CIRCLEOID, read_circle}, {LINEOID, read_line},
};

static bool is_named(Oid function, const char *name)
{
    const char *actual = OidIsValid(function) ? get_func_name(function) : NULL;

    return actual && strcmp(actual, name) == 0;
}

static Oid io_function(Oid type, IOFuncSelector which)
{
    int16 length;
    bool by_value;
    char align;
    char delimiter;
    Oid parameter;
    Oid function;

    get_type_io_data(type, which, &length, &by_value, &align, &delimiter, &parameter, &function);
    return function;
}

Oid argument_type(FunctionCallInfo fcinfo, int argument)
{
    Oid type = get_fn_expr_argtype(fcinfo->flinfo, argument);

    if (!OidIsValid(type))
        elog(ERROR, "could not determine the type of argument %d", argument);
    return type;
}

bool type_is_geography(Oid type)
{
    return type >= FirstNormalObjectId &&
           is_named(io_function(getBaseType(type), IOFunc_send), "geography_send");
}

static bool try_reader(ShapeReader *reader, Oid type, MemoryContext context)
{
    type = getBaseType(type);
    *reader = (ShapeReader){0};
    for (size_t i = 0; i < lengthof(built_in_readers); i++) {
        if (built_in_readers[i].type == type) {
            reader->read = built_in_readers[i].read;
            return true;
        }
    }
    /* Only a superuser can make a type with I/O functions of its own, so their names are safe. */
    Oid send = io_function(type, IOFunc_send);
    char category;
    bool preferred;

    get_type_category_preferred(type, &category, &preferred);
    reader->is_geography = type_is_geography(type);
    if (reader->is_geography || is_named(send, "geometry_send")) {
        reader->read = read_postgis;
        fmgr_info_cxt(send, &reader->convert, context);
    } else if (is_named(send, "exact_point_send")) {
        reader->read = read_exact_point;
    } else if (category == TYPCATEGORY_STRING || type == UNKNOWNOID || type == JSONOID ||
               type == JSONBOID) {
        reader->read = type == JSONOID || type == JSONBOID ? read_json : read_printed;
        fmgr_info_cxt(io_function(type, IOFunc_output), &reader->convert, context);
    }
    return reader->read != NULL;
}

bool type_is_shape(Oid type)
{
    return try_reader(&(ShapeReader){0}, type, CurrentMemoryContext);
}

void shape_reader_init(ShapeReader *reader, Oid type, MemoryContext context)
{
    if (!try_reader(reader, type, context))
        host_fail(FAULT_ARGUMENT,
                  "The shape comes before the id. Give text, bytea, a geometric type or a "
                  "PostGIS geometry.",
                  "a value of type %s is not a shape", format_type_be(getBaseType(type)));
}
