/* A row is met once for each of its runs. The first to leave the heap has its least gap. */
#include "sieve/nearest.h"

#include "base/cpu.h"

/* A tile without a sieve is scanned in growing boxes. The first has this share of its size. */
#define FIRST_SCAN_SHARE 0x1p-6
#define SCAN_GROWTH_BITS 2
#define SCANS_IN_BOXES 3

/* Each ring reaches this much further than the last. No ring may meet many cells. */
#define RING_GROWTH 1.5
#define RING_CELLS 48

/*
 * The first ring reaches a share of its cell's diagonal. That share falls with each search and
 * rises with each further ring. So it settles where about two searches in seven need a second.
 */
#define FIRST_SHARE 0.7
#define SHARE_MIN 0.1
#define SHARE_MAX 1.4
#define SHARE_FALL 0.99
#define SHARE_RISE 1.035

/* The heap. */

static inline void push(Nearest *search, Lead lead)
{
    size_t at = search->heap.count;

    (void)vector_extend(&search->heap, 1);
    for (; at > 0 && search->heap.items[(at - 1) / 2].least > lead.least; at = (at - 1) / 2)
        search->heap.items[at] = search->heap.items[(at - 1) / 2];
    search->heap.items[at] = lead;
}

static inline Lead pop(Nearest *search)
{
    Lead *heap = search->heap.items;
    size_t count = --search->heap.count;
    Lead first = heap[0];
    size_t at = 0;

    for (size_t child = 1; child < count; at = child, child = 2 * at + 1) {
        child += heap[child + 1].least < heap[child].least;
        if (heap[child].least >= heap[count].least)
            break;
        heap[at] = heap[child];
    }
    heap[at] = heap[count];
    return first;
}

/* Rows. */

static inline bool is_seen(const Nearest *search, uint64_t row)
{
    return pair_table_get(&search->seen, (uint32_t)(row >> 32), (uint32_t)row) != NONE;
}

/* The bits of the 32 rows that share a word with one. A missing word reads as all ones. */
static inline uint32_t unbarred_around(const Nearest *search, uint64_t row)
{
    return pair_table_get(&search->barred, (uint32_t)(row >> 32), (uint32_t)row / 32);
}

void nearest_bar(Nearest *search, uint64_t row)
{
    pair_table_put(&search->barred, (uint32_t)(row >> 32), (uint32_t)row / 32,
                   unbarred_around(search, row) & ~(1U << row % 32));
}

/* No branch could predict which rows are wanted, so they wait in a list that needs none. */
static inline void add_row(Nearest *search, uint64_t row, double least, double most, bool is_wanted)
{
    uint32_t unbarred = search->barred.used == 0 ? NONE : unbarred_around(search, row);

    *vector_extend(&search->met, 1) = (Lead){least, LEAD_ROW, .row = row, .most = most};
    search->met.count -= !(is_wanted & (unbarred >> row % 32));
}

static void push_rows(Nearest *search)
{
    for (size_t i = 0; i < search->met.count; i++)
        push(search, search->met.items[i]);
    search->met.count = 0;
}

/* A row that has the point in a hole is in doubt from the start, and so comes before its edges. */
static void meet(Survey *survey, uint64_t row, EdgeKind kind, double gap)
{
    double margin = survey->station.margin;
    double unit = survey->estimator->unit;
    Nearest *search = (Nearest *)survey;

    add_row(search, row, MAXIMUM((gap - margin) * unit, DBL_MIN),
            kind == EDGE_OF_OTHER ? HUGE_VAL : (gap + margin) * unit,
            (gap >= search->ring.least) & (gap <= search->ring.most));
}

void nearest_measure(Nearest *search, uint64_t row, double distance)
{
    push(search, (Lead){distance, LEAD_MEASURED_ROW, .row = row, .most = distance});
}

/* Tiles and cells. */

static inline double distance_to(const Nearest *search, Bounds box)
{
    const Survey *survey = &search->survey;

    return (survey->estimator->gap_to_box(&survey->station, box) - 2 * survey->station.margin) *
           survey->estimator->unit;
}

static inline Bounds overlap(Bounds a, Bounds b)
{
    return (Bounds){{MAXIMUM(a.least.x, b.least.x), MAXIMUM(a.least.y, b.least.y)},
                    {MINIMUM(a.most.x, b.most.x), MINIMUM(a.most.y, b.most.y)}};
}

/* The part of a tile in which it has any edges, which may be none. */
static inline Bounds tile_bounds(const Nearest *search, uint32_t tile)
{
    return overlap(search->sifter->tiling.regions.items[tile], search->sifter->extent);
}

static inline bool is_empty(Bounds box)
{
    return !(box.least.x <= box.most.x && box.least.y <= box.most.y);
}

static void push_tile(Nearest *search, uint32_t tile)
{
    Bounds bounds = tile_bounds(search, tile);

    if (!is_empty(bounds))
        push(search, (Lead){distance_to(search, bounds), LEAD_TILE, tile, .scans = 0});
}

/* The nearest quarter need not pass through the heap, if it would leave that at once. */
static void open_cell(Nearest *search, uint32_t tile, SieveCell cell)
{
    const Sieve *sieve = search->sifter->tiles.items[tile].sieve;
    Bounds of_tile = tile_bounds(search, tile);

    while (quad_is_divided(cell.quad)) {
        Lead best = {.least = HUGE_VAL};

        for (uint32_t i = 0; i < 4; i++) {
            SieveCell quarter = sieve_quarter(sieve, cell, i);
            Bounds bounds = overlap(sieve_cell_bounds(sieve, quarter), of_tile);

            if (quarter.quad == 0 || is_empty(bounds))
                continue;
            Lead own = {distance_to(search, bounds), LEAD_CELL, tile, .cell = quarter};
            Lead worse = own.least < best.least ? best : own;

            prefetch(quad_is_divided(quarter.quad) ? (const void *)&sieve->quads[quarter.quad / 2]
                                                   : sieve_listings(sieve, quarter.quad));
            best = own.least < best.least ? own : best;
            if (worse.least < HUGE_VAL)
                push(search, worse);
        }
        if (best.least == HUGE_VAL)
            return;
        if (search->heap.count > 0 && search->heap.items[0].least < best.least) {
            push(search, best);
            return;
        }
        cell = best.cell;
    }
    survey_cells(&search->survey, sieve, (const RunListing *[]){sieve_listings(sieve, cell.quad)},
                 1);
}

/* The host may scan the tile, or else change it. */
static void ask_host(Nearest *search, Lead lead)
{
    Sifter *sifter = search->sifter;
    Survey *survey = &search->survey;
    double size = bounds_half_size(overlap(tile_bounds(search, lead.tile), sifter->dense));
    double gap = MAXIMUM(lead.least, 0) / survey->estimator->unit +
                 ldexp(FIRST_SCAN_SHARE * fmax(size, 0), SCAN_GROWTH_BITS * (int)lead.scans);
    bool is_last = lead.scans == SCANS_IN_BOXES;
    Bounds boxes[STATION_BOXES_MAX];
    Bounds box = is_last ? WHOLE_PLANE : EMPTY_BOUNDS;

    for (size_t i = survey->estimator->boxes_within(&survey->station,
                                                    gap + 2 * survey->station.margin, boxes);
         i-- > 0;)
        bounds_unite(&box, boxes[i]);
    if (sifter_ask_host(sifter, lead.tile, box, survey) != SIFT_SCANNED)
        push(search, lead);
    else if (!is_last)
        push(search,
             (Lead){gap * survey->estimator->unit, LEAD_TILE, lead.tile, .scans = lead.scans + 1});
}

/* Rings overlap by some margins, since an edge's gap need not come out the same twice. */
static void open_ring(Nearest *search, double gap)
{
    const Sifter *sifter = search->sifter;
    Survey *survey = &search->survey;
    double margin = survey->station.margin;
    BoxCells cells;

    search->ring = (Range){search->ring.most - 2 * margin, gap + margin};
    if (sifter->sieves[0] && gap > margin && gap < HUGE_VAL &&
        sifter_confine(sifter, 0, survey, gap + 2 * margin) &&
        sieve_find_boxes(sifter->sieves, &survey->box, 1, RING_CELLS, &cells)) {
        survey_cells(survey, sifter->sieves[0], cells.cells, cells.starts[1]);
        push(search, (Lead){(gap - margin) * survey->estimator->unit, LEAD_RING, .most = gap});
    } else {
        search->ring.most = HUGE_VAL;
        survey->box = WHOLE_PLANE;
        push_tile(search, 0);
    }
}

static void follow(Nearest *search, Lead lead)
{
    const Sifter *sifter = search->sifter;
    TileNode node = sifter->tiling.nodes.items[lead.tile];
    const Sieve *sieve = sifter->tiles.items[lead.tile].sieve;

    if (lead.kind == LEAD_RING) {
        search->ring_share = MINIMUM(search->ring_share * SHARE_RISE, SHARE_MAX);
        open_ring(search, RING_GROWTH * lead.most);
    } else if (lead.kind == LEAD_CELL) {
        open_cell(search, lead.tile, lead.cell);
    } else if (node.axis != NODE_LEAF) {
        push_tile(search, node.child);
        push_tile(search, node.child + 1);
    } else if (sieve) {
        open_cell(search, lead.tile, sieve_root(sieve));
    } else {
        host_check_interrupt();
        ask_host(search, lead);
    }
    push_rows(search);
}

/* The search. */

static double first_gap(const Nearest *search)
{
    const Survey *survey = &search->survey;
    const Sieve *sieve = search->sifter->sieves[0];
    Vec2 at = survey->station.at;
    double step = sieve ? search->ring_share * sieve_side_at(sieve, at) : HUGE_VAL;
    Vec2 corner = {at.x - copysign(step, at.x), at.y - copysign(step, at.y)};

    return step < ORDINARY_MAX
               ? survey->estimator->gap_to_edges(&survey->station, (Vec2[]){corner, corner}, 1)
               : HUGE_VAL;
}

/* Points hold nothing, and the first ring meets those that are near. */
static void add_holders(Nearest *search, const Lookup *lookup)
{
    Survey *survey = &search->survey;
    Sifter *sifter = search->sifter;

    if (sifter->sieves[0] && sifter->sieves[0]->has_only_points)
        return;
    sifter_find_cells(sifter, lookup, 1);
    sifter_find(sifter, lookup, 0, &search->found);
    for (size_t i = 0; i < search->found.count; i++) {
        Candidate candidate = search->found.items[i];
        Verdict inside = survey_containment(survey, candidate);

        if (inside == VERDICT_MISS && (survey->is_on_sphere || !(candidate & FOUND_IN_HOLE)))
            continue;
        add_row(search, candidate_row(candidate), 0,
                inside == VERDICT_HIT ? survey_gap_inside(survey) * survey->estimator->unit
                                      : HUGE_VAL,
                true);
        survey_settle(survey, candidate_row(candidate));
    }
}

void nearest_begin(Nearest *search, Sifter *sifter, const Lookup *lookup)
{
    survey_init(&search->survey, &sifter->surface, lookup->box.least, sifter->extent);
    search->survey.meet = meet;
    search->sifter = sifter;
    search->heap.count = search->met.count = 0;
    search->ring.most = 0;
    search->ring_share =
        search->ring_share == 0 ? FIRST_SHARE : MAXIMUM(search->ring_share * SHARE_FALL, SHARE_MIN);
    pair_table_free(&search->seen);
    sifter_find_homes(sifter, lookup, 1);
    add_holders(search, lookup);
    open_ring(search, first_gap(search));
    push_rows(search);
}

/* Whether no other row can be nearer than one that has left the heap. */
static bool is_clear(Nearest *search, Lead lead)
{
    while (search->heap.count > 0 && search->heap.items[0].least < lead.most) {
        Lead next = search->heap.items[0];

        if (next.kind == LEAD_MEASURED_ROW || (next.kind == LEAD_ROW && !is_seen(search, next.row)))
            return false;
        pop(search);
        if (next.kind != LEAD_ROW)
            follow(search, next);
    }
    return true;
}

Verdict nearest_next(Nearest *search, uint64_t *row)
{
    for (size_t steps = 1; search->heap.count > 0; steps++) {
        Lead lead = pop(search);

        check_interrupt_at(steps);
        *row = lead.row;
        if (lead.kind == LEAD_MEASURED_ROW)
            return VERDICT_HIT;
        if (lead.kind != LEAD_ROW) {
            follow(search, lead);
        } else if (!is_seen(search, lead.row)) {
            pair_table_put(&search->seen, (uint32_t)(lead.row >> 32), (uint32_t)lead.row, 0);
            survey_settle(&search->survey, lead.row);
            return lead.most < HUGE_VAL && is_clear(search, lead) ? VERDICT_HIT : VERDICT_DOUBT;
        }
    }
    return VERDICT_MISS;
}

void nearest_free(Nearest *search)
{
    vector_free(&search->heap);
    vector_free(&search->met);
    vector_free(&search->found);
    pair_table_free(&search->seen);
    pair_table_free(&search->barred);
}
