/* Between the parts of a bag and entries. */
#include "tiles/entry.h"

#include "base/limits.h"

static size_t roles_offset(const EntryHead *head)
{
    return head->corner_count * sizeof(Vec2) + (head->polyline_count - 1) * sizeof(uint32_t);
}

static size_t fractions_offset(const EntryHead *head)
{
    return (roles_offset(head) + (entry_has_roles(head) ? head->corner_count : 0) + 7) / 8 * 8;
}

typedef struct Fractions {
    const char *next;
    const char *end;
} Fractions;

static Fractions fractions_of(Entry entry)
{
    return (Fractions){entry.body + fractions_offset(entry.head),
                       entry.body + entry.head->bytes - sizeof(EntryHead)};
}

/* The index of the next corner that is a fraction, or else more than any. */
static uint64_t next_index(const Fractions *fractions)
{
    return fractions->next < fractions->end ? *(const uint64_t *)(const void *)fractions->next
                                            : UINT64_MAX;
}

static const RationalPoint *take_fraction(Fractions *fractions)
{
    const RationalPoint *point = (const void *)(fractions->next + sizeof(uint64_t));

    fractions->next += sizeof(uint64_t) + point->bytes;
    return point;
}

static bool fractions_are_sound(Fractions fractions)
{
    while (fractions.next < fractions.end) {
        const RationalPoint *point = (const void *)(fractions.next + sizeof(uint64_t));
        size_t room = (size_t)(fractions.end - fractions.next) - sizeof(uint64_t);
        size_t bytes = sizeof(RationalPoint);

        for (size_t i = 0; room >= sizeof(RationalPoint) && i < COUNT_OF(point->terms); i++)
            bytes += (size_t)abs(point->terms[i].size) * sizeof(mp_limb_t);
        if (bytes > room || bytes != point->bytes)
            return false;
        take_fraction(&fractions);
    }
    return true;
}

bool entry_is_sound(Entry entry)
{
    const EntryHead *head = entry.head;

    if (head->kind < PART_POINT || head->kind > PART_POLYGON || head->polyline_count == 0 ||
        sizeof(EntryHead) + fractions_offset(head) > head->bytes)
        return false;
    for (uint32_t i = 0, start = 0; i < head->polyline_count;
         start = entry_polyline_end(entry, i++)) {
        if (entry_polyline_end(entry, i) <= start)
            return false;
    }
    return fractions_are_sound(fractions_of(entry));
}

Position entry_corner(Entry entry, uint32_t corner)
{
    Fractions fractions = fractions_of(entry);

    while (next_index(&fractions) < corner)
        take_fraction(&fractions);
    return next_index(&fractions) == corner ? position_of_rational(take_fraction(&fractions))
                                            : position_of_doubles(entry_corners(entry)[corner]);
}

void entry_to_bag(Entry entry, Bag *bag)
{
    const EntryHead *head = entry.head;
    const uint8_t *roles = (const void *)(entry.body + roles_offset(head));
    Shapes *shapes = &bag->parts.shapes;
    Fractions fractions = fractions_of(entry);
    uint32_t first_point = vector_size(&bag->points.rounded);
    uint32_t first_corner = vector_size(&shapes->corners);

    check_limit((size_t)first_point + head->corner_count, BAG_POINTS_MAX,
                "points in one tile or row");
    if (fractions.next == fractions.end)
        vector_append(&bag->points.rounded, entry_corners(entry), head->corner_count);
    for (uint32_t i = 0; bag->points.rounded.count < first_point + head->corner_count; i++)
        bag_add_point(bag, next_index(&fractions) == i
                               ? position_of_rational(take_fraction(&fractions))
                               : position_of_doubles(entry_corners(entry)[i]));
    uint32_t *corners = vector_extend(&shapes->corners, head->corner_count);

    for (uint32_t i = 0; i < head->corner_count; i++)
        corners[i] =
            (entry_has_roles(head) ? (uint32_t)roles[i] << ROLE_SHIFT : 0) | (first_point + i);
    for (uint32_t i = 0, start = 0; i < head->polyline_count;
         start = entry_polyline_end(entry, i++))
        vector_push(&shapes->polylines,
                    (Polyline){first_corner + start, entry_polyline_end(entry, i) - start});
    part_list_end_part(&bag->parts, &bag->points, (PartKind)head->kind, vector_size(&bag->rows));
    vector_push(&bag->rows,
                (BagRow){entry_row(head), head->trait, (uint8_t)(head->flags & ~PART_HAS_ROLES)});
}

static float float_below(double value)
{
    float rounded = (float)MAXIMUM(MINIMUM(value, FLT_MAX), -FLT_MAX);
    uint32_t bits;

    /* This is nextafterf where the rounding went up, without a call or a branch. */
    memcpy(&bits, &rounded, sizeof(bits));
    bits += select_if(rounded > value, bits >> 31 ? 1 : UINT32_MAX, 0);
    memcpy(&rounded, &bits, sizeof(bits));
    return rounded;
}

FloatBox float_box_around(Bounds bounds)
{
    return (FloatBox){{float_below(bounds.least.x), float_below(bounds.least.y)},
                      {-float_below(-bounds.most.x), -float_below(-bounds.most.y)}};
}

static void write_fractions(Bytes *entries, const PointTable *points, const uint32_t *corners,
                            uint32_t count)
{
    for (uint64_t i = 0; points->recipes.count > 0 && i < count; i++) {
        Position point = position_in(points, corner_point(corners[i]));

        if (point.recipe) {
            bytes_add(entries, &i, sizeof(i));
            bytes_add(entries, point.rational, point.rational->bytes);
        }
    }
}

static void write_entry(Bytes *entries, const Bag *bag, const Shapes *shapes, Part part,
                        Bounds bounds)
{
    BagRow row = bag->rows.items[part.owner];
    uint32_t first = shapes_polyline(shapes, part, 0).first;
    Polyline last = shapes_polyline(shapes, part, part.polyline_count - 1);
    const uint32_t *corners = shapes->corners.items + first;
    EntryHead head = {.trait = row.trait,
                      .box = float_box_around(bounds),
                      .row_high = (uint32_t)(row.number >> 16),
                      .row_low = (uint16_t)row.number,
                      .kind = (uint8_t)part.kind,
                      .flags = row.flags,
                      .polyline_count = part.polyline_count,
                      .corner_count = last.first + last.count - first};
    size_t start = entries->count;
    char *points =
        vector_extend(entries, sizeof(head) + head.corner_count * sizeof(Vec2)) + sizeof(head);

    for (uint32_t i = 0; i < head.corner_count; i++) {
        memcpy(points + i * sizeof(Vec2), &bag->points.rounded.items[corner_point(corners[i])],
               sizeof(Vec2));
        head.flags |= corner_role(corners[i]) != ROLE_CORNER ? PART_HAS_ROLES : 0;
    }
    for (uint32_t i = 1; i < part.polyline_count; i++)
        bytes_add(entries, &(uint32_t){shapes_polyline(shapes, part, i).first - first},
                  sizeof(uint32_t));
    for (uint32_t i = 0; entry_has_roles(&head) && i < head.corner_count; i++)
        vector_push(entries, (char)corner_role(corners[i]));
    bytes_align(entries, sizeof(uint64_t));
    write_fractions(entries, &bag->points, corners, head.corner_count);
    check_limit(entries->count - start, LIMIT_MAP_BYTES, "bytes in one tile");
    head.bytes = (uint32_t)(entries->count - start);
    memcpy(entries->items + start, &head, sizeof(head));
}

void entries_write(Bytes *entries, const Bag *bag, const PartList *parts)
{
    for (size_t i = 0; i < parts->bounds.count; i++) {
        check_interrupt_at(i + 1);
        write_entry(entries, bag, &parts->shapes, parts->shapes.parts.items[i],
                    parts->bounds.items[i]);
    }
}

static double middle_of(const FloatBox *box, Axis axis)
{
    return ((double)fmaxf(box->least[axis], -FLT_MAX) + fminf(box->most[axis], FLT_MAX)) / 2;
}

/*
 * Sort-tile-recursive packing (Leutenegger, Lopez and Edgington, 1997): columns by x, each in order
 * of y. Entries that are wider than two columns come first, where they spoil few boxes.
 */
void entries_sort(Bytes *entries, size_t run_bytes)
{
    double columns = ceil(sqrt((double)entries->count / (double)run_bytes));
    SortItems order = {0};
    Bytes sorted = {0};

    if (entries->count <= run_bytes)
        return;
    for (uint32_t at = 0; at < entries->count; at += entry_at(entries, at).head->bytes)
        vector_push(&order, (SortItem){sort_key_of_double(
                                           middle_of(&entry_at(entries, at).head->box, AXIS_X)),
                                       at});
    sort_items(&order, NULL, NULL);
    double spread = middle_of(&entry_at(entries, vector_last(&order).index).head->box, AXIS_X) -
                    middle_of(&entry_at(entries, order.items[0].index).head->box, AXIS_X);

    for (size_t i = 0, before = 0; i < order.count; i++) {
        const EntryHead *head = entry_at(entries, order.items[i].index).head;
        bool is_wide =
            (double)head->box.most[AXIS_X] - head->box.least[AXIS_X] > 2 * spread / columns;
        uint64_t column =
            is_wide ? 0 : 1 + (uint64_t)(columns * (double)before / (double)entries->count);
        uint64_t height = sort_key_of_double(middle_of(&head->box, AXIS_Y));

        /* Every other column runs downwards, so that a run which spans two is compact too. */
        order.items[i].key = column << 48 | (column % 2 ? height : ~height) >> 16;
        before += head->bytes;
    }
    sort_items(&order, NULL, NULL);
    vector_reserve(&sorted, entries->count);
    for (size_t i = 0; i < order.count; i++) {
        const EntryHead *head = entry_at(entries, order.items[i].index).head;

        bytes_add(&sorted, head, head->bytes);
    }
    vector_free(&order);
    vector_free(entries);
    *entries = sorted;
}
