/*
 * A record is a head, the label, and then for each polyline its length and its points. A part with
 * roles or fractions has a tag before each point. Everything is padded to 8 bytes.
 */
#include "tiles/records.h"

#include "base/limits.h"

typedef struct Head {
    PartNote note;
    int64_t id;
    uint32_t kind;
    uint32_t polyline_count;
    uint32_t label_length;
    uint32_t has_tags;
} Head;

typedef struct Tag {
    uint32_t role;
    uint32_t is_rational;
} Tag;

static bool needs_tags(const Bag *bag, const Shapes *shapes, Part part)
{
    Polyline last = shapes_polyline(shapes, part, part.polyline_count - 1);
    uint32_t roles = 0;

    for (uint32_t i = shapes_polyline(shapes, part, 0).first; i < last.first + last.count; i++)
        roles |= corner_role(shapes->corners.items[i]);
    return roles != ROLE_CORNER || bag->points.recipes.count > 0;
}

static void write_tagged(Bytes *records, const PointTable *points, uint32_t corner)
{
    Position point = position_in(points, corner_point(corner));

    bytes_add(records, &(Tag){corner_role(corner), point.recipe != NULL}, sizeof(Tag));
    if (point.recipe)
        bytes_add(records, point.rational, point.rational->bytes);
    else
        bytes_add(records, &point.at, sizeof(Vec2));
}

static void write_polyline(Bytes *records, const Bag *bag, const uint32_t *corners, uint64_t count,
                           bool has_tags)
{
    bytes_add(records, &count, sizeof(count));
    for (size_t i = 0; i < count; i++) {
        check_interrupt_at(i);
        if (has_tags)
            write_tagged(records, &bag->points, corners[i]);
        else
            bytes_add(records, &bag->points.rounded.items[corners[i]], sizeof(Vec2));
    }
}

void records_write(Bytes *records, const Bag *bag, const PartList *list)
{
    const Shapes *shapes = &list->shapes;

    for (size_t index = 0; index < shapes->parts.count; index++) {
        Part part = shapes->parts.items[index];
        Label label = bag_label(bag, part.owner);
        Head head = {
            list->notes.items[index], bag->ids.items[part.owner], part.kind,
            part.polyline_count,      (uint32_t)label.length,     needs_tags(bag, shapes, part)};

        bytes_add(records, &head, sizeof(head));
        bytes_add(records, label.text, label.length);
        bytes_align(records, sizeof(uint64_t));
        for (uint32_t i = 0; i < part.polyline_count; i++) {
            Polyline polyline = shapes_polyline(shapes, part, i);

            write_polyline(records, bag, shapes->corners.items + polyline.first, polyline.count,
                           head.has_tags);
        }
    }
}

static const void *take(const char **cursor, size_t bytes)
{
    const char *start = *cursor;

    *cursor += (bytes + sizeof(uint64_t) - 1) / sizeof(uint64_t) * sizeof(uint64_t);
    return start;
}

static uint32_t read_tagged(Bag *bag, const char **cursor)
{
    const Tag *tag = take(cursor, sizeof(Tag));
    const RationalPoint *rational = (const void *)*cursor;
    Position point = tag->is_rational
                         ? position_of_rational(take(cursor, rational->bytes))
                         : position_of_doubles(*(const Vec2 *)take(cursor, sizeof(Vec2)));

    return tag->role << ROLE_SHIFT | bag_add_point(bag, point);
}

static void read_polyline(Bag *bag, const char **cursor, bool has_tags)
{
    Shapes *shapes = &bag->parts.shapes;
    uint32_t count = (uint32_t) * (const uint64_t *)take(cursor, sizeof(uint64_t));
    uint32_t first = vector_size(&bag->points.rounded);

    host_check_interrupt();
    check_limit((size_t)first + count, BAG_POINTS_MAX, "points in one tile or row");
    vector_push(&shapes->polylines, (Polyline){vector_size(&shapes->corners), count});
    if (!has_tags)
        vector_append(&bag->points.rounded, take(cursor, count * sizeof(Vec2)), count);
    for (uint32_t i = 0; i < count; i++)
        vector_push(&shapes->corners, has_tags ? read_tagged(bag, cursor) : first + i);
}

void records_read(Bag *bag, const char *records, size_t size)
{
    Shapes *shapes = &bag->parts.shapes;

    for (const char *cursor = records; size > 0 && cursor < records + size;) {
        const Head *head = take(&cursor, sizeof(Head));
        uint32_t row = bag_add_row(bag, head->id,
                                   (Label){take(&cursor, head->label_length), head->label_length});

        vector_push(&shapes->parts,
                    (Part){head->kind, row, vector_size(&shapes->polylines), head->polyline_count});
        vector_push(&bag->parts.notes, head->note);
        for (uint32_t i = 0; i < head->polyline_count; i++)
            read_polyline(bag, &cursor, head->has_tags);
    }
}
