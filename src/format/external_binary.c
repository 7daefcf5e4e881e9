/* Writing and reading the binary form of a map, which is in network byte order. */
#include "format/exact_point.h"
#include "format/external.h"

#define MAGIC UINT32_C(0x50544C43) /* "PTLC" */

/* A NaN, which no coordinate is. In place of x it announces a rational point. */
#define RATIONAL_MARK UINT64_C(0x7FF8000000000001)

/* A point that has a role is preceded by this NaN plus the role. */
#define ROLE_MARK UINT64_C(0x7FF8000000000010)

#define COUNT_BYTES sizeof(uint32_t)
#define POINT_BYTES sizeof(Vec2)

void external_check_version(uint64_t version)
{
    if (version > EXTERNAL_VERSION)
        host_fail(FAULT_UNSUPPORTED, "Install a newer release of ptloc.",
                  "the map is written in version %llu, but this release reads up to version %d",
                  (unsigned long long)version, EXTERNAL_VERSION);
}

/* Plain points get a fast path: they fill a large map, and every build and edit hashes them. */
static void write_doubles(Bytes *out, const Shapes *shapes, const PointTable *points, Span run)
{
    char *cursor = vector_extend(out, (run.to - run.from) * POINT_BYTES);
    const uint32_t *corners = shapes->corners.items;
    const Vec2 *rounded = points->rounded.items;

    for (uint32_t i = run.from; i < run.to; i++, cursor += POINT_BYTES) {
        uint64_t bits[2];

        check_interrupt_at(i);
        shapes_prefetch(shapes, points, i);
        memcpy(bits, &rounded[corners[i]], POINT_BYTES);
        bits[AXIS_X] = swap_network_order(bits[AXIS_X]);
        bits[AXIS_Y] = swap_network_order(bits[AXIS_Y]);
        memcpy(cursor, bits, POINT_BYTES);
    }
}

static void write_corner(Bytes *out, const PointTable *points, uint32_t corner)
{
    Position point = position_in(points, corner_point(corner));

    if (corner_role(corner) != ROLE_CORNER)
        binary_write(out, ROLE_MARK + corner_role(corner), sizeof(double));
    if (point.recipe) {
        binary_write(out, RATIONAL_MARK, sizeof(double));
        exact_point_write_binary(out, point.rational);
    } else {
        binary_write_double(out, point.at.x);
        binary_write_double(out, point.at.y);
    }
}

static void write_part(Bytes *out, const Subdivision *subdivision, Part part)
{
    const Shapes *shapes = &subdivision->shapes;
    const PointTable *points = subdivision_points(subdivision);
    bool is_plain = points != &shapes->points && points->rationals.count == 0;

    binary_write(out, part.kind, 1);
    binary_write(out, part.polyline_count, COUNT_BYTES);
    for (uint32_t index = 0; index < part.polyline_count; index++) {
        Polyline polyline = shapes_polyline(shapes, part, index);
        Span run = {polyline.first, polyline.first + polyline.count};

        binary_write(out, polyline.count, COUNT_BYTES);
        if (is_plain)
            write_doubles(out, shapes, points, run);
        for (uint32_t i = run.from; !is_plain && i < run.to; i++) {
            check_interrupt_at(i);
            write_corner(out, points, shapes->corners.items[i]);
        }
    }
}

void external_write_binary(Bytes *out, const Map *map, Recode recode)
{
    const Shapes *shapes = &map->subdivision.shapes;
    const Zones *zones = &map->subdivision.zones;
    uint32_t group_count = shapes->parts.count ? vector_last(&shapes->parts).owner + 1 : 0;
    const Vec2s *sample = &map->options.index.sample;
    Bytes options = {0};

    options_write(&map->options, &options);
    vector_reserve(out, shapes->corners.count * POINT_BYTES + vector_bytes(&shapes->parts) * 2 +
                            vector_bytes(&shapes->polylines) + zones->labels.text.count +
                            vector_bytes(sample) + 2 * options.count);
    binary_write(out, MAGIC, sizeof(uint32_t));
    binary_write(out, EXTERNAL_VERSION, sizeof(uint16_t));
    binary_write(out, zones->naming, 1);
    binary_write_block(out, options.items, options.count);
    binary_write(out, group_count, COUNT_BYTES);
    for (uint32_t part = 0, zone = 0; zone < group_count; zone++) {
        uint32_t end = shapes_end_of_zone(shapes, part);

        if (zones->naming != NAMING_FACES)
            binary_write(out, (uint64_t)zones->ids.items[zone], sizeof(int64_t));
        if (zones->naming == NAMING_LABELS) {
            Label label = recode ? recode(zones_label(zones, zone)) : zones_label(zones, zone);

            binary_write_block(out, label.text, label.length);
        }
        binary_write(out, end - part, COUNT_BYTES);
        for (; part < end; part++)
            write_part(out, &map->subdivision, shapes->parts.items[part]);
    }
    binary_write(out, sample->count, COUNT_BYTES);
    for (size_t i = 0; i < sample->count; i++) {
        binary_write_double(out, sample->items[i].x);
        binary_write_double(out, sample->items[i].y);
    }
    vector_free(&options);
}

static void read_point(BinaryReader *reader, Layer *layer)
{
    if (binary_read(reader, sizeof(double)) == RATIONAL_MARK) {
        Arena arena;

        host_check_interrupt();
        arena_init(&arena);
        layer_add_point(layer, position_of_rational(exact_point_read_binary(&arena, reader)));
        arena_release(&arena);
        return;
    }
    reader->offset -= sizeof(double);
    layer_add_point(layer, position_of_doubles(binary_read_point(reader)));
}

/* Whether a point may have a role, given the role before it and the number of points `left`. */
static bool may_follow(Role before, Role role, PartKind kind, uint32_t index, uint32_t left)
{
    bool may_end = kind == PART_POLYGON;

    switch (role) {
    case ROLE_CORNER:
        return before == ROLE_CORNER || before == ROLE_THROUGH || before == ROLE_WEIGHT;
    case ROLE_THROUGH:
        return index > 0 && before == ROLE_CORNER && left + may_end > 0;
    case ROLE_CONTROL:
        return index > 0 && before == ROLE_CORNER && left + may_end > 1;
    case ROLE_WEIGHT:
        return before == ROLE_CONTROL;
    case ROLE_CENTRE:
        return kind == PART_POLYGON && index == 0 && left == 1;
    case ROLE_RADII:
        return before == ROLE_CENTRE;
    default:
        return kind == PART_LINE && index + left == 1;
    }
}

static void read_polyline(BinaryReader *reader, Layer *layer, PartKind kind, uint32_t count)
{
    Role before = ROLE_CORNER;

    for (uint32_t i = 0; i < count; i++) {
        size_t start = reader->offset;
        uint64_t mark = binary_read(reader, sizeof(double)) - ROLE_MARK;
        Role role = mark > ROLE_CORNER && mark <= ROLE_TOWARD ? (Role)mark : ROLE_CORNER;

        reader->offset = role == ROLE_CORNER ? start : reader->offset;
        read_point(reader, layer);
        uint32_t index = vector_size(&layer->points.rounded) - 1;
        Position point = position_in(&layer->points, index);

        if (!may_follow(before, role, kind, i, count - 1 - i) ||
            (role == ROLE_WEIGHT &&
             (point.at.y != 0 || (point.recipe && point.rational->inexact >> AXIS_Y))))
            binary_fail(reader, reader->offset - start,
                        "a point has a role that does not fit its place");
        layer_set_role(layer, index, role);
        before = role;
    }
    layer_end_polyline(layer);
}

/* Reads a count that must not be 0, and must be 1 unless `many` is set. */
static uint32_t read_length(BinaryReader *reader, size_t item_bytes, bool many)
{
    uint32_t count = binary_read_count(reader, item_bytes);

    if (count == 0 || (count > 1 && !many))
        binary_fail(reader, COUNT_BYTES, "a count does not suit the kind of shape");
    return count;
}

static void read_part(BinaryReader *reader, Layer *layer)
{
    uint64_t kind = binary_read(reader, 1);

    if (kind < PART_POINT || kind > PART_POLYGON)
        binary_fail(reader, 1, "the kind of shape is unknown");
    for (uint32_t left = read_length(reader, COUNT_BYTES, kind == PART_POLYGON); left > 0; left--)
        read_polyline(reader, layer, (PartKind)kind,
                      read_length(reader, POINT_BYTES, kind != PART_POINT));
    layer_end_part(layer, (PartKind)kind);
}

static void read_zone(BinaryReader *reader, Recode recode, Layer *layer)
{
    Label label = {0};
    int64_t id = 0;

    if (layer->naming != NAMING_FACES) {
        id = (int64_t)binary_read(reader, sizeof(id));
        if (layer->ids.count > 0 && id <= vector_last(&layer->ids))
            binary_fail(reader, sizeof(id), "an id is not greater than the one before");
    }
    if (layer->naming == NAMING_LABELS) {
        label.text = binary_read_block(reader, &label.length);
        if (memchr(label.text, '\0', label.length))
            binary_fail(reader, label.length, "a label has a zero byte");
        label = recode ? recode(label) : label;
    }
    for (uint32_t left = read_length(reader, COUNT_BYTES, true); left > 0; left--)
        read_part(reader, layer);
    layer_end_row(layer, id, label);
}

static void read_sample(BinaryReader *reader, Options *options)
{
    Vec2s sample = {0};

    for (uint32_t left = binary_read_count(reader, POINT_BYTES); left > 0; left--)
        vector_push(&sample, binary_read_point(reader));
    if (sample.count > 0)
        options_set_sample(options, &sample);
    vector_free(&sample);
}

void external_read_binary(const void *data, size_t size, Recode recode, Layer *layer,
                          Options *options)
{
    BinaryReader reader = {.data = data,
                           .size = size,
                           .subject = layer->subject,
                           .hint = "Give the bytes that subdivision_send returns."};
    size_t length;

    layer_set_subject(layer, "the binary form of the map");
    if (binary_read(&reader, sizeof(uint32_t)) != MAGIC)
        binary_fail(&reader, sizeof(uint32_t), "it does not start with PTLC");
    uint64_t version = binary_read(&reader, sizeof(uint16_t));

    if (version == 0)
        binary_fail(&reader, sizeof(uint16_t), "the version is 0");
    external_check_version(version);
    uint64_t naming = binary_read(&reader, 1);

    if (naming > NAMING_LABELS)
        binary_fail(&reader, 1, "the kind of ids is unknown");
    layer->naming = (Naming)naming;
    layer->labels_have_ids = true;
    const char *text = binary_read_block(&reader, &length);

    if (!options_read(options, text, length))
        binary_fail(&reader, length, "the options are not a list of name=value");
    for (uint32_t left = binary_read_count(&reader, COUNT_BYTES); left > 0; left--)
        read_zone(&reader, recode, layer);
    read_sample(&reader, options);
    binary_expect_end(&reader);
    if (labels_have_duplicates(&layer->labels))
        binary_fail(&reader, 0, "two zones have the same label");
}
