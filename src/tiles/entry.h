/*
 * An entry: one part of one row, clipped for one leaf, as the index stores it. After its head come
 * its rounded corners, the end of each polyline but the last (32 bits), and a byte for each
 * corner's role if any has one. Zeros pad that to 8 bytes. Last, each corner that is a fraction has
 * its index (64 bits) and its RationalPoint.
 */
#ifndef PTLOC_TILES_ENTRY_H
#define PTLOC_TILES_ENTRY_H

#include "tiles/bag.h"

/* Bounds that are rounded outwards. */
typedef struct FloatBox {
    float least[2];
    float most[2];
} FloatBox;

#define EMPTY_FLOAT_BOX ((FloatBox){{HUGE_VALF, HUGE_VALF}, {-HUGE_VALF, -HUGE_VALF}})

FloatBox float_box_around(Bounds bounds);

static inline Bounds float_box_bounds(const FloatBox *box)
{
    return (Bounds){{box->least[AXIS_X], box->least[AXIS_Y]},
                    {box->most[AXIS_X], box->most[AXIS_Y]}};
}

static inline bool float_box_meets(const FloatBox *box, const Bounds *bounds)
{
    return (bounds->most.x >= box->least[AXIS_X]) & (bounds->least.x <= box->most[AXIS_X]) &
           (bounds->most.y >= box->least[AXIS_Y]) & (bounds->least.y <= box->most[AXIS_Y]);
}

static inline void float_box_unite(FloatBox *box, const FloatBox *more)
{
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        box->least[axis] = MINIMUM(box->least[axis], more->least[axis]);
        box->most[axis] = MAXIMUM(box->most[axis], more->most[axis]);
    }
}

typedef struct EntryHead {
    uint32_t bytes; /* with this head; a multiple of 8 */
    Trait trait;
    FloatBox box;
    uint32_t row_high; /* all but the last 16 bits of the row's number */
    uint16_t row_low;
    uint8_t kind;  /* a PartKind */
    uint8_t flags; /* PartFlags */
    uint32_t polyline_count;
    uint32_t corner_count;
} EntryHead;

/* It borrows both. They need not lie together. */
typedef struct Entry {
    const EntryHead *head;
    const char *body;
} Entry;

static inline uint64_t entry_row(const EntryHead *head)
{
    return (uint64_t)head->row_high << 16 | head->row_low;
}

static inline bool entry_has_roles(const EntryHead *head)
{
    return head->flags & PART_HAS_ROLES;
}

/* The entry that starts at an offset, among entries that are written one after another. */
static inline Entry entry_at(const Bytes *entries, size_t offset)
{
    return (Entry){(const void *)(entries->items + offset),
                   entries->items + offset + sizeof(EntryHead)};
}

static inline const Vec2 *entry_corners(Entry entry)
{
    return (const void *)entry.body;
}

/* The index after a polyline's last corner. */
static inline uint32_t entry_polyline_end(Entry entry, uint32_t polyline)
{
    const uint32_t *ends = (const void *)(entry_corners(entry) + entry.head->corner_count);

    return polyline + 1 < entry.head->polyline_count ? ends[polyline] : entry.head->corner_count;
}

/* Whether an entry has a plausible size, given the bytes from its start on. */
static inline bool entry_fits(const EntryHead *head, size_t room)
{
    return head->bytes > sizeof(EntryHead) && head->bytes <= room &&
           head->bytes % sizeof(uint64_t) == 0;
}

/* Whether all that an entry refers to lies within it. The functions below need that. */
bool entry_is_sound(Entry entry);

/* A corner exactly. It takes time in proportion to the fractions before it. */
Position entry_corner(Entry entry, uint32_t corner);

/* Adds an entry's part to a bag, under a row of its own. */
void entry_to_bag(Entry entry, Bag *bag);

/* Appends an entry for each part. */
void entries_write(Bytes *entries, const Bag *bag, const PartList *parts);

/* Reorders entries so that each run of about `run_bytes` has a small box. */
void entries_sort(Bytes *entries, size_t run_bytes);

#endif
