/* Nothing is aligned, and no count is trusted. */
#include "pg/types/geometry_polygon.h"

#define GEOMETRY_HAS_BOX 0x04

typedef struct BoxedHead {
    uint8 srid[3];
    uint8 flags;
    float box[4];
    uint32 type;
    uint32 count;
} pg_attribute_packed() BoxedHead;

typedef struct Rest {
    const char *start;
    size_t bytes;
} Rest;

static const char *take(Rest *rest, size_t bytes)
{
    if (bytes > rest->bytes)
        host_fail(FAULT_BINARY, "Restore the row.", "a geometry is damaged");
    rest->start += bytes;
    rest->bytes -= bytes;
    return rest->start - bytes;
}

static uint32 take_word(Rest *rest)
{
    uint32 word;

    memcpy(&word, take(rest, sizeof(word)), sizeof(word));
    return word;
}

static void read_polygon(Rest *rest, size_t rings, Layer *layer)
{
    Rest sizes = {take(rest, (rings + rings % 2) * sizeof(uint32)), rings * sizeof(uint32)};

    for (; rings > 0; rings--) {
        size_t count = take_word(&sizes);

        check_interrupt_at(rings);
        layer_add_doubles(layer, take(rest, count * sizeof(Vec2)), count);
        layer_end_ring(layer, count);
    }
    layer_end_part(layer, PART_POLYGON);
}

bool geometry_read_polygons(const struct varlena *detoasted, Layer *layer)
{
    Rest rest = {VARDATA_ANY(detoasted), VARSIZE_ANY_EXHDR(detoasted)};
    const BoxedHead *head =
        rest.bytes < sizeof(BoxedHead) ? NULL : (const void *)take(&rest, sizeof(BoxedHead));

    if (!head || (head->flags & ~GEOMETRY_VERSION_2) != GEOMETRY_HAS_BOX ||
        (head->type != SHAPE_POLYGON && head->type != SHAPE_MULTIPOLYGON))
        return false;
    layer_set_row_srid(layer, geometry_srid(head->srid));
    if (head->type == SHAPE_POLYGON)
        read_polygon(&rest, head->count, layer);
    for (uint32 i = 0; head->type == SHAPE_MULTIPOLYGON && i < head->count; i++) {
        check_interrupt_at(i);
        take_word(&rest);
        read_polygon(&rest, take_word(&rest), layer);
    }
    return true;
}
