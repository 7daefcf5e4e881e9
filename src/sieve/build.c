/*
 * Building a sieve, from the top down. Each cell has an allowance of listings, which it shares
 * among its quarters by their runs. The whole allowance is linear in the runs, and the depth is
 * bounded.
 */
#include "sieve/sieve.h"

#include "base/limits.h"
#include "base/sort.h"
#include "zoning/region.h"

/* A cell with no more runs than this stays whole. */
#define CELL_RUNS 2

/* That is this many if the tile has only points, which are far quicker to read than runs. */
#define CELL_POINTS 6

/* So does one whose quarters would list more than this many times its runs. */
#define GROWTH_MAX 3.0

#define LISTINGS_PER_RUN 6.0
#define GRID_CELLS_PER_RUN 4
#define GRID_BITS_MAX 6

typedef struct Run {
    TickBox box; /* wide enough for all points that are near an edge */
    int32_t start[2];
    int32_t end[2];
    uint32_t first;
    uint32_t edges;
} Run;

/* A ring, a line, a point or an envelope. */
typedef struct Strand {
    uint64_t row;
    uint32_t part;
    unsigned flags;   /* which of those it is, as ListingFlags */
    Quad wound_alone; /* a cell that has only this ring's base, or 0 */
} Strand;

/* A listing in the making. */
typedef struct Item {
    uint32_t run; /* or NONE */
    uint32_t strand;
    int32_t base;
} Item;

/* A cell, with its items on the builder's stack. */
typedef struct Quarter {
    TickBox box;
    size_t first;
    size_t count;
    size_t runs;
} Quarter;

typedef struct SieveBuilder {
    Sieve *header;
    Bounds clip;
    Bounds window;
    Vec2s corners;
    VECTOR(Run) runs;
    VECTOR(Strand) strands;
    VECTOR(Item) stack;
    Indexes quads;
    VECTOR(RunListing) listings;
} SieveBuilder;

/* Cutting entries into runs. */

static int32_t tick_in(const SieveBuilder *own, double coordinate, Axis axis)
{
    return coordinate < vec2_get(own->clip.least, axis) ? -1
           : coordinate > vec2_get(own->clip.most, axis)
               ? SIEVE_TICK_MAX + 1
               : sieve_tick(own->header, coordinate, axis);
}

static void add_run(SieveBuilder *own, uint32_t first, uint32_t edges, double margin_share)
{
    const Vec2 *corners = own->corners.items + first;
    Bounds bounds = {corners[0], corners[0]};
    Run run = {.first = first, .edges = edges};

    for (uint32_t i = 1; i <= edges; i++)
        bounds_include(&bounds, corners[i]);
    double margin = margin_share > 0 ? margin_share * (bounds.most.x - bounds.least.x) : 0;

    bounds.least.x -= margin;
    bounds.most.x += margin;
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        run.box.least[axis] = tick_in(own, vec2_get(bounds.least, axis), axis);
        run.box.most[axis] = tick_in(own, vec2_get(bounds.most, axis), axis);
        run.start[axis] = tick_in(own, vec2_get(corners[0], axis), axis);
        run.end[axis] = tick_in(own, vec2_get(corners[edges], axis), axis);
    }
    vector_push(&own->stack, (Item){vector_size(&own->runs), vector_size(&own->strands) - 1, 0});
    vector_push(&own->runs, run);
}

/* Each edge of a detour is a run of its own, which no cell will list. */
static void add_polyline(SieveBuilder *own, const Vec2 *source, uint32_t count, bool is_closed)
{
    uint32_t first = vector_size(&own->corners);

    vector_append(&own->corners, source, count);
    if (is_closed || count == 1)
        vector_push(&own->corners, source[0]);
    const Vec2 *corners = own->corners.items;
    uint32_t last = vector_size(&own->corners) - 1;

    for (uint32_t from = first, to; from < last; from = to) {
        bool is_detour = edge_is_detour(corners[from], corners[from + 1], &own->clip);

        for (to = from + 1; !is_detour && to < last && to < from + RUN_EDGES_MAX &&
                            !edge_is_detour(corners[to], corners[to + 1], &own->clip);)
            to++;
        add_run(own, from, to - from, is_detour ? 0 : NEAR_SHARE);
    }
}

static void add_entry(SieveBuilder *own, Entry entry, uint32_t part)
{
    const EntryHead *head = entry.head;
    Strand strand = {entry_row(head), part, LISTING_OF_ENVELOPE, 0};

    if (head->flags & PART_IS_ENVELOPE) {
        Bounds box = float_box_bounds(&head->box);

        vector_push(&own->strands, strand);
        vector_append(&own->corners, ((Vec2[]){box.least, box.most}), 2);
        add_run(own, vector_size(&own->corners) - 2, 1, 0);
        return;
    }
    for (uint32_t i = 0, first = 0, end; i < head->polyline_count; i++, first = end) {
        end = entry_polyline_end(entry, i);
        strand.flags = head->kind != PART_POLYGON                    ? 0
                       : i == 0 && !(head->flags & PART_LACKS_SHELL) ? LISTING_OF_SHELL
                                                                     : LISTING_OF_HOLE;
        strand.flags |= head->flags & PART_IS_COMPOSITE ? LISTING_OF_COMPOSITE : 0U;
        vector_push(&own->strands, strand);
        add_polyline(own, entry_corners(entry) + first, end - first, head->kind == PART_POLYGON);
    }
}

/* The ticks span a square around the entries, as far as those lie in the tile. */
static void fit_ticks(SieveBuilder *own, Bounds extent)
{
    Bounds window = {bounds_clamp(own->window, bounds_clamp(own->clip, extent.least)),
                     bounds_clamp(own->window, bounds_clamp(own->clip, extent.most))};

    /* The side of a tile at 0 has a subnormal beside it, with which all arithmetic is slow. */
    own->header->origin = (Vec2){is_ordinary(window.least.x) ? window.least.x : 0,
                                 is_ordinary(window.least.y) ? window.least.y : 0};
    own->header->scale = (SIEVE_TICK_MAX + 1) / fmax(2 * bounds_half_size(window), ORDINARY_MIN);
}

static void add_entries(SieveBuilder *own, const Bytes *entries)
{
    Bounds extent = EMPTY_BOUNDS;
    SortItems order = {0};

    check_limit(entries->count, LIMIT_MAP_BYTES, "bytes in one tile");
    for (uint32_t at = 0; at < entries->count; at += entry_at(entries, at).head->bytes) {
        const EntryHead *head = entry_at(entries, at).head;

        if (entry_serves_joins(head)) {
            vector_push(&order, (SortItem){entry_row(head), at});
            own->header->has_only_points &=
                head->kind == PART_POINT && !(head->flags & PART_IS_ENVELOPE);
            bounds_unite(&extent, float_box_bounds(&head->box));
        }
    }
    sort_items(&order, NULL, NULL);
    fit_ticks(own, extent);
    vector_reserve(&own->corners, entries->count / sizeof(Vec2));
    for (uint32_t i = 0; i < order.count; i++) {
        check_interrupt_at(i + 1);
        add_entry(own, entry_at(entries, order.items[i].index), i);
    }
    vector_free(&order);
}

/* Dividing cells. */

/* A number for each quarter of a cell. Comparing them gives -1 for true. */
typedef int32_t Lanes __attribute__((__vector_size__(4 * sizeof(int32_t))));

typedef struct FourBoxes {
    Lanes least[2];
    Lanes most[2];
} FourBoxes;

static inline Lanes boxes_meet(const TickBox *a, const FourBoxes *b)
{
    return (a->least[AXIS_X] <= b->most[AXIS_X]) & (a->most[AXIS_X] >= b->least[AXIS_X]) &
           (a->least[AXIS_Y] <= b->most[AXIS_Y]) & (a->most[AXIS_Y] >= b->least[AXIS_Y]);
}

/*
 * What one end of a run adds to its ring's base on the way from a cell into its parts. Both must
 * give the same winding just under a part's floor. A run that is dropped leaves its crossings
 * there, which are its lifted ends if it lies to the right.
 */
static inline Lanes base_change(const Run *run, const int32_t end[2], Lanes is_listed,
                                const TickBox *outer, const FourBoxes *inner)
{
    Lanes x = (is_listed & end[AXIS_X]) | (~is_listed & run->box.least[AXIS_X]);

    return (-(x > inner->most[AXIS_X]) - (end[AXIS_X] > outer->most[AXIS_X])) &
           (end[AXIS_Y] >= inner->least[AXIS_Y]);
}

static inline void end_strand(SieveBuilder *own, Quarter *part, uint32_t strand, size_t count,
                              int32_t base)
{
    Item *kept = own->stack.items + part->first + part->count;

    part->runs += count;
    part->count += count;
    if (base == 0 || !(own->strands.items[strand].flags & (LISTING_OF_SHELL | LISTING_OF_HOLE)))
        return;
    part->count += count == 0;
    *kept = (Item){count == 0 ? NONE : kept->run, strand, base};
}

/* Puts the items of four parts of a cell on the stack, each in room for all of the cell's. */
static void narrow(SieveBuilder *own, const Quarter *cell, const FourBoxes *boxes, Quarter parts[4])
{
    for (int i = 0; i < 4; i++) {
        TickBox box = {{boxes->least[AXIS_X][i], boxes->least[AXIS_Y][i]},
                       {boxes->most[AXIS_X][i], boxes->most[AXIS_Y][i]}};

        parts[i] = (Quarter){box, own->stack.count, 0, 0};
        (void)vector_extend(&own->stack, cell->count);
    }
    const Item *item = own->stack.items + cell->first;

    for (const Item *end = item + cell->count; item < end;) {
        uint32_t strand = item->strand;
        Lanes bases = (Lanes){0} + item->base;
        Lanes counts = {0};

        for (; item < end && item->strand == strand; item++) {
            if (item->run == NONE)
                continue;
            const Run *run = &own->runs.items[item->run];
            Lanes is_listed = boxes_meet(&run->box, boxes);

            bases += base_change(run, run->end, is_listed, &cell->box, boxes) -
                     base_change(run, run->start, is_listed, &cell->box, boxes);
#pragma GCC unroll 4
            for (int i = 0; i < 4; i++)
                own->stack.items[parts[i].first + parts[i].count + (size_t)counts[i]] =
                    (Item){item->run, strand, 0};
            counts -= is_listed;
        }
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++)
            end_strand(own, &parts[i], strand, (size_t)counts[i], bases[i]);
    }
}

static RunListing listing_of(const SieveBuilder *own, const Quarter *cell, size_t index)
{
    const Item *item = own->stack.items + cell->first + index;
    const Strand *strand = &own->strands.items[item->strand];
    const Strand *next = index + 1 < cell->count ? &own->strands.items[item[1].strand] : NULL;
    Run run = item->run == NONE ? (Run){0} : own->runs.items[item->run];
    unsigned flags = strand->flags | (next ? 0U : LISTING_ENDS_CELL) |
                     (next == strand ? 0U : LISTING_ENDS_RING) |
                     (next && next->part == strand->part ? 0U : LISTING_ENDS_PART) |
                     (run.start[AXIS_X] > cell->box.most[AXIS_X] ? LISTING_STARTS_RIGHT : 0U) |
                     (run.end[AXIS_X] > cell->box.most[AXIS_X] ? LISTING_ENDS_RIGHT : 0U);

    return (RunListing){
        run.first,     item->base,     (uint32_t)(strand->row >> 16), (uint16_t)strand->row,
        flags & 0xFFF, run.edges & 0xF};
}

/* Most points fall in cells that lie within one ring. Those share a listing, which stays cached. */
static Quad add_leaf(SieveBuilder *own, const Quarter *cell)
{
    Quad quad = 2 * vector_size(&own->listings) + 1;

    if (cell->count == 0)
        return 0;
    Item first = own->stack.items[cell->first];

    if (cell->count == 1 && first.run == NONE) {
        Quad *known = &own->strands.items[first.strand].wound_alone;

        if (*known != 0 && own->listings.items[*known / 2].base == first.base)
            return *known;
        *known = quad;
    }
    for (size_t i = 0; i < cell->count; i++) {
        RunListing listing = listing_of(own, cell, i);

        vector_push(&own->listings, listing);
    }
    return quad;
}

static Quad add_cell(SieveBuilder *own, const Quarter *cell, double allowance)
{
    int32_t half = (cell->box.most[AXIS_X] - cell->box.least[AXIS_X] + 1) / 2;
    size_t height = own->stack.count;
    Quarter quarters[4];
    double runs = 0;

    if (cell->runs <= (own->header->has_only_points ? CELL_POINTS : CELL_RUNS) || half == 0)
        return add_leaf(own, cell);
    host_check_interrupt();
    Lanes x = cell->box.least[AXIS_X] + (Lanes){0, 0, half, half};
    Lanes y = cell->box.least[AXIS_Y] + (Lanes){0, half, 0, half};
    double spare = allowance;

    narrow(own, cell, &(FourBoxes){{x, y}, {x + (half - 1), y + (half - 1)}}, quarters);
    for (int i = 0; i < 4; i++) {
        runs += (double)quarters[i].runs;
        spare -= (double)quarters[i].count;
    }
    uint32_t first = vector_size(&own->quads);
    bool is_divided = spare >= 0 && runs <= GROWTH_MAX * (double)cell->runs;

    if (is_divided) {
        check_limit(vector_bytes(&own->quads), LIMIT_MAP_BYTES, "bytes in one tile");
        (void)vector_extend(&own->quads, 4);
    }
    for (uint32_t i = 0; is_divided && i < 4; i++) {
        Quad quad = add_cell(own, &quarters[i],
                             (double)quarters[i].count + spare * (double)quarters[i].runs / runs);

        own->quads.items[first + i] = quad;
    }
    own->stack.count = height;
    return is_divided ? 2 * first : add_leaf(own, cell);
}

/* Gives a square of the grid the quads that are at its depth, or the leaves above that. */
static void fill_grid(SieveBuilder *own, Quad quad, uint32_t x, uint32_t y, uint32_t side)
{
    Quad *quads = own->quads.items;

    if (side > 1 && quad_is_divided(quad)) {
        for (uint32_t i = 0; i < 4; i++)
            fill_grid(own, quads[quad / 2 + i], x + i / 2 * (side / 2), y + i % 2 * (side / 2),
                      side / 2);
        return;
    }
    for (uint32_t column = x; column < x + side; column++) {
        for (uint32_t row = y; row < y + side; row++)
            quads[column << own->header->grid_bits | row] = quad;
    }
}

/* Points come in the order of their rows. In that of their cells, neighbours share cache lines. */
static void regroup_points(SieveBuilder *own)
{
    Vec2s sorted = {0};

    for (size_t i = 0; i < own->listings.count; i++) {
        vector_append(&sorted, own->corners.items + own->listings.items[i].first, 2);
        own->listings.items[i].first = vector_size(&sorted) - 2;
    }
    vector_free(&own->corners);
    own->corners = sorted;
}

static void pack(SieveBuilder *own, Bytes *sieve)
{
    Sieve *header = own->header;

    vector_append(&own->corners, ((Vec2[RUN_EDGES_MAX]){0}), RUN_EDGES_MAX);
    header->listings_offset = (sizeof(Sieve) + vector_bytes(&own->quads) + 15) / 16 * 16;
    header->corners_offset = header->listings_offset + vector_bytes(&own->listings);
    vector_reserve(sieve, header->corners_offset + vector_bytes(&own->corners));
    bytes_add(sieve, header, sizeof(Sieve));
    bytes_add(sieve, own->quads.items, vector_bytes(&own->quads));
    bytes_align(sieve, 16);
    bytes_add(sieve, own->listings.items, vector_bytes(&own->listings));
    bytes_add(sieve, own->corners.items, vector_bytes(&own->corners));
}

void sieve_build(const Bytes *entries, Bounds region, Bounds window, Bytes *sieve)
{
    Sieve *header = &(Sieve){.has_only_points = true};
    SieveBuilder own = {.header = header, .clip = clip_box(region), .window = window};

    add_entries(&own, entries);
    Quarter plane = {{{INT32_MIN, INT32_MIN}, {INT32_MAX, INT32_MAX}}, 0, own.stack.count, 0};
    Lanes most = (Lanes){0} + SIEVE_TICK_MAX;
    Quarter roots[4];

    narrow(&own, &plane, &(FourBoxes){.most = {most, most}}, roots);
    Quarter root = roots[0];

    own.stack.count = root.first + root.count;
    while (header->grid_bits < GRID_BITS_MAX &&
           (size_t)4 << 2 * header->grid_bits <= GRID_CELLS_PER_RUN * root.runs)
        header->grid_bits++;
    vector_fill_zero(&own.quads, (size_t)1 << 2 * header->grid_bits);
    vector_reserve(&own.listings, 2 * root.count);
    header->root = add_cell(&own, &root, (double)root.count + LISTINGS_PER_RUN * (double)root.runs);
    fill_grid(&own, header->root, 0, 0, 1U << header->grid_bits);
    if (header->has_only_points)
        regroup_points(&own);
    pack(&own, sieve);
    vector_free(&own.corners);
    vector_free(&own.runs);
    vector_free(&own.strands);
    vector_free(&own.stack);
    vector_free(&own.quads);
    vector_free(&own.listings);
}
