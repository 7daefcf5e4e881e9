/* Cutting polylines into segments and merging the equal ones. */
#include "input/segments.h"

#include "base/sort.h"

/* A key that sorts segments by their greater end, then by their lesser one. */
static uint64_t key_of_ends(uint64_t a, uint64_t b)
{
    return a > b ? a << 32 | b : b << 32 | a;
}

static Span ends_of_key(uint64_t key)
{
    return (Span){(uint32_t)key, (uint32_t)(key >> 32)};
}

/* Lists every segment of every part, as the key of its ends and the index of the part. */
static void list_segments(const Shapes *shapes, SortItems *uses)
{
    vector_reserve(uses, shapes->corners.count);
    for (uint32_t index = 0; index < shapes->parts.count; index++) {
        Part part = shapes->parts.items[index];

        for (uint32_t i = 0; i < part.polyline_count; i++) {
            Polyline polyline = shapes_polyline(shapes, part, i);
            const uint32_t *corners = shapes->corners.items + polyline.first;
            uint64_t previous = corners[part.kind == PART_POLYGON ? polyline.count - 1 : 0];

            for (uint32_t j = 0; j < polyline.count; previous = corners[j++]) {
                uint64_t corner = corners[j];
                uint64_t key = key_of_ends(corner, previous);

                check_interrupt_at(uses->count);
                if (corner != previous)
                    vector_push(uses, (SortItem){key, index});
            }
        }
    }
}

Owner owners_join(SetStore *sets, const Owner *owners, size_t count)
{
    if (count == 1)
        return owners[0];
    Owner low = owners_join(sets, owners, count / 2);
    Owner high = owners_join(sets, owners + count / 2, count - count / 2);

    return (Owner){set_combine(sets, SET_UNION, low.zones, high.zones),
                   set_combine(sets, SET_XOR, low.polygons, high.polygons)};
}

void segments_build(Segments *segments, const Shapes *shapes, SetStore *sets)
{
    SortItems uses = {0};
    Owners owners = {0};

    list_segments(shapes, &uses);
    sort_items(&uses, NULL, NULL);
    vector_reserve(&segments->spans, uses.count);
    vector_reserve(&segments->owners, uses.count);
    for (size_t i = 0; i < uses.count; owners.count = 0) {
        uint64_t key = uses.items[i].key;

        for (; i < uses.count && uses.items[i].key == key; i++) {
            check_interrupt_at(i);
            vector_push(&owners, owner_of_part(shapes, uses.items[i].index));
        }
        vector_push(&segments->spans, ends_of_key(key));
        vector_push(&segments->owners, owners_join(sets, owners.items, owners.count));
    }
    vector_free(&uses);
    vector_free(&owners);
}

void segments_free(Segments *segments)
{
    vector_free(&segments->spans);
    vector_free(&segments->owners);
    vector_free(&segments->supports);
}
