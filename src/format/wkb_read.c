/* Reading WKB and EWKB. Counts are checked against the bytes left before they are trusted. */
#include "format/wkb.h"

#include <math.h>

#include "format/binary.h"
#include "format/foreign.h"

/* EWKB flags in the type word. ISO adds 1000 for Z, 2000 for M and 3000 for both. */
#define FLAG_Z UINT32_C(0x80000000)
#define FLAG_M UINT32_C(0x40000000)
#define ISO_STEP 1000

#define SMALLEST_SHAPE_BYTES 9

/* SQL Server's code for FULLGLOBE. */
#define CODE_FULL_GLOBE 126

static const char hint[] = "A binary shape is WKB or EWKB, as from ST_AsEWKB.";
static const char long_hint[] =
    "A binary shape is WKB or EWKB, as from ST_AsEWKB. It may have been cut short. " CUT_OFF_HINT;

typedef struct Header {
    const ShapeType *type;
    size_t point_bytes;
} Header;

/* Data whose first header is bad is of another format altogether. */
static _Noreturn void fail_header(const BinaryReader *reader, size_t length, const char *cause)
{
    if (reader->offset <= 1 + sizeof(uint32_t))
        fail_as_foreign(FAULT_BINARY, reader->subject, EXPECTED_SHAPE, reader->data,
                        reader->is_hex ? 2 * reader->size : reader->size);
    binary_fail(reader, length, cause);
}

static Header read_header(BinaryReader *reader, Layer *layer)
{
    uint64_t order = binary_read(reader, 1);

    if (order > 1)
        fail_header(reader, 1, "the byte order is neither 0 nor 1");
    reader->is_little_endian = order == 1;

    uint32_t word = (uint32_t)binary_read(reader, sizeof(word));
    uint32_t code = word & ~(FLAG_Z | FLAG_M | WKB_FLAG_SRID);
    uint32_t iso = code / ISO_STEP;
    size_t has_z = (word & FLAG_Z) || (iso & 1);
    size_t has_m = (word & FLAG_M) || (iso & 2);
    const ShapeType *type = shape_type_of_code(code % ISO_STEP);

    if (code == CODE_FULL_GLOBE)
        shape_fail_full_globe(FAULT_BINARY, layer);
    if (!type || iso > 3)
        fail_header(reader, sizeof(word), "the geometry type is unknown");
    if (word & WKB_FLAG_SRID)
        layer_set_row_srid(layer, (int32_t)binary_read(reader, sizeof(int32_t)));
    return (Header){type, (2 + has_z + has_m) * sizeof(double)};
}

static Vec2 read_point(BinaryReader *reader, size_t point_bytes)
{
    binary_require(reader, point_bytes);
    Vec2 at = binary_read_point(reader);

    reader->offset += point_bytes - sizeof(at);
    return at;
}

static uint32_t read_points(BinaryReader *reader, size_t point_bytes, Layer *layer)
{
    uint32_t count = binary_read_count(reader, point_bytes);

    if (!reader->is_hex && reader->is_little_endian == IS_LITTLE_ENDIAN &&
        point_bytes == sizeof(Vec2)) {
        layer_add_doubles(layer, reader->data + reader->offset, count);
        reader->offset += count * point_bytes;
        return count;
    }
    for (uint32_t i = 0; i < count; i++)
        layer_add_point(layer, position_of_doubles(read_point(reader, point_bytes)));
    return count;
}

static void read_shape(BinaryReader *reader, const ShapeType *parent, int depth, Layer *layer)
{
    size_t start = reader->offset;
    size_t points_before = layer->points.rounded.count;
    Header header = read_header(reader, layer);

    if (!shape_type_may_stand_in(header.type, parent, depth, layer))
        binary_fail(reader, reader->offset - start, "a member has the wrong geometry type");
    layer->row_is_composite |= header.type->code > SHAPE_MULTIPOLYGON;
    layer->row_is_unusual |= header.type->code > SHAPE_MULTISURFACE;
    if (header.type->layout == LAYOUT_POINT) {
        Vec2 at = read_point(reader, header.point_bytes);

        /* Two NaNs are how WKB writes POINT EMPTY. */
        if (!isnan(at.x) || !isnan(at.y))
            layer_add_point(layer, position_of_doubles(at));
    } else if (header.type->layout == LAYOUT_POINTS) {
        uint32_t first = vector_size(&layer->points.rounded);

        read_points(reader, header.point_bytes, layer);
        if (!shape_type_assign_roles(header.type, layer, first))
            binary_fail(reader, reader->offset - start,
                        "a CIRCULARSTRING needs an odd number of points, from 3");
    } else if (header.type->layout == LAYOUT_RINGS) {
        for (uint32_t left = binary_read_count(reader, sizeof(uint32_t)); left > 0; left--) {
            check_interrupt_at(left);
            layer_end_ring(layer, read_points(reader, header.point_bytes, layer));
        }
    } else {
        for (uint32_t left = binary_read_count(reader, SMALLEST_SHAPE_BYTES); left > 0; left--)
            read_shape(reader, header.type, depth + 1, layer);
    }
    layer->row_is_unusual |= parent && layer->points.rounded.count == points_before;
    if (parent && parent->layout == LAYOUT_CURVE_RINGS)
        layer_end_ring(layer, layer->points.rounded.count - points_before);
    shape_type_finish(header.type, parent, layer);
}

static void read_all(const void *data, size_t size, bool is_hex, Layer *layer)
{
    bool is_long = (is_hex ? 2 * size : size) >= CUT_OFF_LENGTH_MIN;
    BinaryReader reader = {
        data, size, 0, is_hex, false, layer->subject, is_long ? long_hint : hint};

    if (size > 0)
        read_shape(&reader, NULL, 0, layer);
    binary_expect_end(&reader);
}

void wkb_read(const void *data, size_t size, Layer *layer)
{
    read_all(data, size, false, layer);
}

void wkb_read_hex(Scanner *scanner, Layer *layer)
{
    const char *start = scanner->cursor;

    while (scanner->cursor < scanner->end && is_hex_digit((unsigned char)*scanner->cursor))
        scanner->cursor++;
    size_t length = (size_t)(scanner->cursor - start);

    if (length % 2 != 0 || !scanner_at_end(scanner))
        scanner_fail(scanner, "a hexadecimal digit");
    read_all(start, length / 2, true, layer);
}
