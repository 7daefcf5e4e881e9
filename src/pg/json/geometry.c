/*
 * Reading geometries (RFC 7946; the TopoJSON specification, version 1.0).
 *
 * Whatever has one clear meaning is read: any letter case in types, unclosed rings, either
 * winding, further dimensions, foreign members, numbers in quotes. Coordinates that do not fit
 * their type are not. NaN and infinities are passed on, for the reader of the EWKB to judge.
 */
#include "pg/json/geometry.h"

#include <math.h>

#include "base/limits.h"
#include "format/foreign.h"
#include "format/number.h"
#include "format/wkb.h"
#include "pg/json/crs.h"

#define QUOTED_BYTES_MAX 40

static const char hint[] = "Correct the document, or export it again from its source.";

static const char *const type_names[] = {[SHAPE_POINT] = "Point",
                                         [SHAPE_LINESTRING] = "LineString",
                                         [SHAPE_POLYGON] = "Polygon",
                                         [SHAPE_MULTIPOINT] = "MultiPoint",
                                         [SHAPE_MULTILINESTRING] = "MultiLineString",
                                         [SHAPE_MULTIPOLYGON] = "MultiPolygon",
                                         [SHAPE_GEOMETRYCOLLECTION] = "GeometryCollection"};

/* A cursor in nested arrays of numbers, which the tape has found to be well formed. */
typedef struct Coordinates {
    Scanner scanner;
    const char *subject;
    const char *owner; /* what errors call the holder of the arrays: "Polygon" */
    const Topology *topology;
    VECTOR(Vec2) points; /* the points of the line or ring being read */
} Coordinates;

void json_fail(const char *subject, const char *format, ...)
{
    char cause[512];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(cause, sizeof(cause), format, arguments);
    va_end(arguments);
    host_fail(FAULT_TEXT, hint, "%s %s", subject, cause);
}

static Coordinates coordinates_of(const JsonNode *node, const char *subject, const char *owner)
{
    return (Coordinates){
        scanner_make(node->start, node->length, subject, hint), subject, owner, NULL, {0}};
}

/* Whether the next value is a number, perhaps a loose one such as .5 or nan. */
static bool is_at_number(Scanner *scanner)
{
    char next = scanner_peek(scanner);

    if (LIKELY(is_digit(next) || next == '-'))
        return true;
    Scanner ahead = *scanner;

    return next == '.' || next == '+' || scanner_take_prefix(&ahead, "NAN") ||
           scanner_take_prefix(&ahead, "INF");
}

static _Noreturn void fail_found(Coordinates *in, const char *expected)
{
    char next = scanner_peek(&in->scanner);

    json_fail(in->subject, "has a %s with %s in place of %s", in->owner,
              next == '['                  ? "an array"
              : next == ']'                ? "nothing"
              : next == '"'                ? "a string"
              : next == '{'                ? "an object"
              : is_at_number(&in->scanner) ? "a number"
              : next == 'n'                ? "null"
                                           : "a boolean",
              expected);
}

/* Takes a "[", and returns whether the array has elements. */
static bool open_array(Coordinates *in)
{
    if (!scanner_take(&in->scanner, '['))
        fail_found(in, "an array");
    return !scanner_take(&in->scanner, ']');
}

static bool array_continues(Coordinates *in)
{
    return scanner_take(&in->scanner, ',') || !scanner_take(&in->scanner, ']');
}

/* The string ends at the next quote, since one with an escape in it is no number anyway. */
static double read_quoted_number(Coordinates *in)
{
    const char *text = in->scanner.cursor + 1;
    const char *quote = memchr(text, '"', (size_t)(in->scanner.end - text));
    int length = (int)(quote - text);
    double value;

    if (!text_to_double(text, (size_t)length, &value))
        json_fail(in->subject, "has a %s with \"%.*s\" in place of a number", in->owner,
                  pg_mbcliplen(text, length, QUOTED_BYTES_MAX), text);
    in->scanner.cursor = quote + 1;
    return value;
}

static double read_number(Coordinates *in)
{
    if (!is_at_number(&in->scanner)) {
        if (scanner_peek(&in->scanner) != '"')
            fail_found(in, "a number");
        return read_quoted_number(in);
    }
    Number number = scanner_number(&in->scanner);

    return number_to_double(&number);
}

/* Takes a missing number. JavaScript writes null for one, a spreadsheet "", and R "NA". */
static bool take_missing(Scanner *scanner)
{
    char next = scanner_peek(scanner);

    return next == 'n' ? scanner_take_word(scanner, "NULL")
                       : next == '"' && (scanner_take_prefix(scanner, "\"\"") ||
                                         scanner_take_prefix(scanner, "\"NA\""));
}

static void skip_further_dimensions(Coordinates *in)
{
    while (array_continues(in)) {
        if (!take_missing(&in->scanner))
            read_number(in);
    }
}

static Vec2 read_position(Coordinates *in)
{
    Vec2 at;

    if (!scanner_take(&in->scanner, '['))
        fail_found(in, "a position");
    at.x = read_number(in);
    scanner_take(&in->scanner, ',');
    at.y = read_number(in);
    skip_further_dimensions(in);
    return at;
}

static Vec2 transformed(const Topology *topology, Vec2 at)
{
    if (!topology || !topology->is_quantized)
        return at;
    return (Vec2){at.x * topology->scale.x + topology->translate.x,
                  at.y * topology->scale.y + topology->translate.y};
}

static Vec2 read_pair(const JsonNode *transform, const char *name)
{
    const JsonNode *pair = json_member(transform, name);

    if (!pair)
        json_fail("the topology", "has a transform without \"%s\"", name);
    Coordinates in = coordinates_of(pair, "the topology", "transform");

    return read_position(&in);
}

void topology_read(Topology *topology, const JsonNode *document)
{
    const JsonNode *transform = json_member(document, "transform");
    const JsonNode *arcs = json_member(document, "arcs");

    *topology = (Topology){.is_quantized = !json_is_null(transform)};
    if (topology->is_quantized) {
        topology->scale = read_pair(transform, "scale");
        topology->translate = read_pair(transform, "translate");
    }
    if (json_is_null(arcs))
        return;
    Coordinates in = coordinates_of(arcs, "the topology", "list of arcs");

    for (bool more = open_array(&in); more; more = array_continues(&in)) {
        uint32 first = vector_size(&topology->points);
        Vec2 at = {0, 0};

        for (bool inner = open_array(&in); inner; inner = array_continues(&in)) {
            Vec2 step = read_position(&in);

            check_interrupt_at(topology->points.count);
            at = topology->is_quantized ? (Vec2){at.x + step.x, at.y + step.y} : step;
            vector_push(&topology->points, transformed(topology, at));
        }
        vector_push(&topology->arcs, (Polyline){first, vector_size(&topology->points) - first});
    }
}

/* Index ~i stands for arc i backwards. An arc starts where the one before it ends. */
static void read_arc(Coordinates *in)
{
    double index = read_number(in);
    double forwards = index < 0 ? -index - 1 : index;

    if (index != floor(index) || forwards >= (double)in->topology->arcs.count)
        json_fail(in->subject, "refers to arc %g, but the topology has %zu arcs", index,
                  in->topology->arcs.count);
    Polyline arc = in->topology->arcs.items[(size_t)forwards];

    host_check_interrupt();
    check_limit(in->points.count + arc.count, LIMIT_INPUT_POINTS, "input points");
    for (uint32 i = 0; i < arc.count; i++) {
        Vec2 at = in->topology->points.items[arc.first + (index < 0 ? arc.count - 1 - i : i)];

        if (i > 0 || in->points.count == 0 || !vec2_equal(at, vector_last(&in->points)))
            vector_push(&in->points, at);
    }
}

static void read_polyline(Coordinates *in)
{
    in->points.count = 0;
    for (bool more = open_array(in); more; more = array_continues(in)) {
        check_interrupt_at(in->points.count);
        if (in->topology)
            read_arc(in);
        else
            vector_push(&in->points, read_position(in));
    }
}

/* Quantizing a topology collapses small rings. Those are dropped, as GDAL drops them. */
static bool is_ring_worth_keeping(const Coordinates *in)
{
    if (!in->topology || in->points.count < 3)
        return !in->topology && in->points.count > 0;
    return in->points.count > 3 || !vec2_equal(in->points.items[0], vector_last(&in->points));
}

/*
 * A point's missing number is NaN. So a point with no coordinates, or with both missing, is two
 * NaNs, which is how WKB writes an empty one.
 */
static Vec2 read_point(Coordinates *in)
{
    Vec2 at = {NAN, NAN};

    if (!scanner_take(&in->scanner, '['))
        fail_found(in, "a position");
    if (scanner_take(&in->scanner, ']'))
        return at;
    if (!take_missing(&in->scanner))
        at.x = read_number(in);
    else if (scanner_take(&in->scanner, ']'))
        return at;
    scanner_take(&in->scanner, ',');
    if (!take_missing(&in->scanner))
        at.y = read_number(in);
    skip_further_dimensions(in);
    return isnan(at.x) && isnan(at.y) ? (Vec2){NAN, NAN} : transformed(in->topology, at);
}

/* Returns false for a polygon without rings. */
static bool write_coordinates(Coordinates *in, Bytes *out, ShapeCode code, int32 srid)
{
    check_limit(out->count, LIMIT_MAP_BYTES, "bytes in one shape");
    wkb_write_header(out, code, srid);
    if (code == SHAPE_POINT) {
        wkb_write_point(out, read_point(in));
        return true;
    }
    if (code == SHAPE_LINESTRING) {
        read_polyline(in);
        wkb_write_points(out, in->points.items, in->points.count, false);
        return true;
    }
    size_t offset = wkb_write_count(out, 0);
    size_t count = 0;

    for (bool more = open_array(in); more; more = array_continues(in)) {
        host_check_interrupt();
        if (code != SHAPE_POLYGON) {
            size_t before = out->count;

            if (write_coordinates(in, out, shape_type_of_code(code)->bare_member, 0) ||
                !in->topology)
                count++;
            else
                out->count = before;
            continue;
        }
        read_polyline(in);
        if (is_ring_worth_keeping(in)) {
            check_limit(out->count, LIMIT_MAP_BYTES, "bytes in one shape");
            wkb_write_points(out, in->points.items, in->points.count, true);
            count++;
        }
    }
    wkb_change_count(out, offset, count);
    return count > 0;
}

/* The code of a type's name, which may be NULL, or else SHAPE_ANY. */
static ShapeCode code_of_name(const char *name)
{
    for (ShapeCode code = SHAPE_POINT; name && code <= SHAPE_GEOMETRYCOLLECTION; code++) {
        if (pg_strcasecmp(name, type_names[code]) == 0)
            return code;
    }
    return SHAPE_ANY;
}

static ShapeCode type_of(const GeometryReader *reader, const JsonNode *geometry)
{
    const char *name = json_text(json_member(geometry, "type"));
    ShapeCode code = code_of_name(name);

    if (code != SHAPE_ANY)
        return code;
    if (!name && !json_member(geometry, "coordinates") && !json_member(geometry, "geometries"))
        fail_as_foreign(FAULT_TEXT, reader->subject, "GeoJSON", geometry->start, geometry->length);
    if (!name)
        json_fail(reader->subject, "has a geometry without a type");
    host_fail(FAULT_TEXT, hint, "%s has the unknown type \"%s\"", reader->subject, name);
}

/* A null geometry is null itself in GeoJSON, and has a null type in TopoJSON. */
static bool is_null_geometry(const GeometryReader *reader, const JsonNode *geometry)
{
    return json_is_null(geometry) || (reader->topology && json_is_object(geometry) &&
                                      json_is_null(json_member(geometry, "type")));
}

static void write_geometry(const GeometryReader *reader, const JsonNode *geometry, int32 srid,
                           int depth);

/* The SRID that a collection and all within it agree on. */
static int32 srid_of_members(const GeometryReader *reader, const JsonNode *members, int32 srid)
{
    if (!json_is_array(members))
        return srid;
    foreach_json (member, members) {
        host_check_interrupt();
        srid = srid_combine(srid, json_srid(member, 0), reader->subject);
        srid = srid_of_members(reader, json_member(member, "geometries"), srid);
    }
    return srid;
}

static void write_collection(const GeometryReader *reader, const JsonNode *members, int32 srid,
                             int depth)
{
    size_t count = 0;

    if (!json_is_array(members) || members->hides_elements)
        json_fail(reader->subject, "has \"geometries\" that are not an array of objects");
    if (depth > LIMIT_NESTING)
        host_fail(FAULT_LIMIT, "Flatten the collection.", "%s is nested more than %d deep",
                  reader->subject, LIMIT_NESTING);
    wkb_write_header(reader->out, SHAPE_GEOMETRYCOLLECTION,
                     depth == 0 ? srid_of_members(reader, members, srid) : 0);
    size_t offset = wkb_write_count(reader->out, 0);

    foreach_json (member, members) {
        if (is_null_geometry(reader, member))
            continue;
        write_geometry(reader, member, srid, depth + 1);
        count++;
    }
    wkb_change_count(reader->out, offset, count);
}

static void write_geometry(const GeometryReader *reader, const JsonNode *geometry, int32 srid,
                           int depth)
{
    static const JsonNode empty = {.start = "[]", .length = 2, .size = 1};
    ShapeCode code = type_of(reader, geometry);
    bool has_arcs = reader->topology && code != SHAPE_POINT && code != SHAPE_MULTIPOINT;
    const char *name = code == SHAPE_GEOMETRYCOLLECTION ? "geometries"
                       : has_arcs                       ? "arcs"
                                                        : "coordinates";
    const JsonNode *content = json_member(geometry, name);

    host_check_interrupt();
    if (!content)
        json_fail(reader->subject, "has a %s without \"%s\"", type_names[code], name);
    content = json_is_null(content) ? &empty : content;
    if (code == SHAPE_GEOMETRYCOLLECTION) {
        write_collection(reader, content, srid, depth);
        return;
    }
    Coordinates in = coordinates_of(content, reader->subject, type_names[code]);

    in.topology = reader->topology;
    write_coordinates(&in, reader->out, code, depth == 0 ? srid : 0);
    vector_free(&in.points);
}

void geometry_write(const GeometryReader *reader, const JsonNode *geometry, int32 srid)
{
    if (!is_null_geometry(reader, geometry))
        write_geometry(reader, geometry, json_srid(geometry, srid), 0);
}
