/* Searching sieves for the cells that meet boxes. */
#include "sieve/sieve.h"

#include "base/cpu.h"

/* A box that meets more squares of the grid than this starts at the root. */
#define SQUARES_MAX 9

static inline TickBox ticks_of(const Sieve *sieve, Bounds box)
{
    return (TickBox){
        {sieve_tick(sieve, box.least.x, AXIS_X), sieve_tick(sieve, box.least.y, AXIS_Y)},
        {sieve_tick(sieve, box.most.x, AXIS_X), sieve_tick(sieve, box.most.y, AXIS_Y)}};
}

/* The cells in which a search starts. Several may have the same quad, if that is a leaf. */
static inline size_t first_cells(const Sieve *sieve, const TickBox *box,
                                 SieveCell cells[SQUARES_MAX])
{
    int32_t rest = SIEVE_TICK_BITS - (int32_t)sieve->grid_bits;
    TickBox squares = {{box->least[AXIS_X] >> rest, box->least[AXIS_Y] >> rest},
                       {box->most[AXIS_X] >> rest, box->most[AXIS_Y] >> rest}};
    size_t count = 0;
    Quad last = 0;

    if ((squares.most[AXIS_X] - squares.least[AXIS_X] + 1) *
            (squares.most[AXIS_Y] - squares.least[AXIS_Y] + 1) >
        SQUARES_MAX) {
        cells[0] = sieve_root(sieve);
        return 1;
    }
    for (int32_t x = squares.least[AXIS_X]; x <= squares.most[AXIS_X]; x++) {
        for (int32_t y = squares.least[AXIS_Y]; y <= squares.most[AXIS_Y]; y++) {
            Quad quad = sieve->quads[x << sieve->grid_bits | y];

            cells[count] = (SieveCell){quad, x << rest, y << rest, 1 << rest};
            count += quad != last;
            last = quad;
        }
    }
    return count;
}

/* A bit for each quarter of a cell that a box meets, given that it meets the cell. */
static inline uint32_t quarters_met(SieveCell cell, const TickBox *box)
{
    int32_t x = cell.x + cell.side / 2;
    int32_t y = cell.y + cell.side / 2;

    return (uint32_t)((3 * (box->least[AXIS_X] < x) + 12 * (box->most[AXIS_X] >= x)) &
                      (5 * (box->least[AXIS_Y] < y) + 10 * (box->most[AXIS_Y] >= y)));
}

double sieve_side_at(const Sieve *sieve, Vec2 at)
{
    TickBox box = ticks_of(sieve, (Bounds){at, at});
    SieveCell cell = sieve_root(sieve);

    while (quad_is_divided(cell.quad))
        cell = sieve_quarter(sieve, cell, (uint32_t)__builtin_ctz(quarters_met(cell, &box)));
    return cell.side / sieve->scale;
}

/* One box, depth first. */

typedef struct BoxSearch {
    const Sieve *sieve;
    TickBox box;
    CellVisitor visit;
    void *context;
} BoxSearch;

static void visit_cell(const BoxSearch *search, SieveCell cell)
{
    if (!quad_is_divided(cell.quad)) {
        if (cell.quad != 0)
            search->visit(search->context, search->sieve, sieve_listings(search->sieve, cell.quad));
        return;
    }
    for (uint32_t met = quarters_met(cell, &search->box); met; met &= met - 1)
        visit_cell(search, sieve_quarter(search->sieve, cell, (uint32_t)__builtin_ctz(met)));
}

void sieve_visit(const Sieve *sieve, Bounds box, CellVisitor visit, void *context)
{
    BoxSearch search = {sieve, ticks_of(sieve, box), visit, context};
    SieveCell cells[SQUARES_MAX];

    for (size_t i = first_cells(sieve, &search.box, cells); i-- > 0;)
        visit_cell(&search, cells[i]);
}

/* A batch, breadth first. So what a cell needs is fetched while those before it are read. */

typedef struct MetCell {
    SieveCell cell;
    uint32_t box;
} MetCell;

typedef struct Queue {
    MetCell *end; /* of the divided cells */
    MetCell *leaves_end;
} Queue;

/* It takes no branch, since none could be predicted. A quad of 0 goes nowhere. */
static inline void enqueue(Queue *queue, const Sieve *sieve, MetCell met)
{
    Quad quad = met.cell.quad;
    uint32_t offset =
        select_if(quad % 2, (uint32_t)(sieve->listings_offset + quad / 2 * sizeof(RunListing)),
                  (uint32_t)(sizeof(Sieve) + quad / 2 * sizeof(Quad)));

    prefetch((const char *)sieve + offset);
    /* A chained assignment would read the first copy back, and wait for it. */
    *queue->end = met;
    *queue->leaves_end = met;
    queue->end += (quad != 0) & (quad % 2 == 0);
    queue->leaves_end += quad % 2;
}

static void sort_leaves(const Sieve *const *sieves, const MetCell *leaves, const MetCell *end,
                        BoxCells *found)
{
    memset(found->starts, 0, sizeof(found->starts));
    for (const MetCell *leaf = leaves; leaf < end; leaf++)
        found->starts[leaf->box]++;
    for (size_t i = 0; i < BOX_BATCH_MAX; i++)
        found->starts[i + 1] += found->starts[i];
    for (const MetCell *leaf = leaves; leaf < end; leaf++) {
        const RunListing *run = sieve_listings(sieves[leaf->box], leaf->cell.quad | 1);
        const RunListing *second = run + !(run->flags & LISTING_ENDS_CELL);

        found->cells[--found->starts[leaf->box]] = run;
        prefetch(listing_corners(sieves[leaf->box], run));
        prefetch(listing_corners(sieves[leaf->box], run) + run->edges);
        prefetch(listing_corners(sieves[leaf->box], second));
        prefetch(listing_corners(sieves[leaf->box], second) + second->edges);
    }
}

bool sieve_find_boxes(const Sieve *const *sieves, const Bounds *boxes, size_t count, ptrdiff_t most,
                      BoxCells *found)
{
    TickBox ticks[BOX_BATCH_MAX];
    MetCell divided[BOX_BATCH_CELLS];
    MetCell leaves[BOX_BATCH_CELLS];
    Queue queue = {divided, leaves};

    static_assert(BOX_BATCH_MAX * SQUARES_MAX < BOX_BATCH_CELLS, "the first cells fit");
    for (uint32_t box = 0; box < count; box++) {
        SieveCell cells[SQUARES_MAX];

        ticks[box] = ticks_of(sieves[box], boxes[box]);
        for (size_t i = first_cells(sieves[box], &ticks[box], cells); i-- > 0;)
            enqueue(&queue, sieves[box], (MetCell){cells[i], box});
    }
    for (const MetCell *next = divided; next < queue.end; next++) {
        const MetCell own = *next;
        uint32_t met = quarters_met(own.cell, &ticks[own.box]);

        if (MAXIMUM(queue.end - divided, queue.leaves_end - leaves) + 4 > most)
            return false;
        if ((met & (met - 1)) == 0) { /* as for a small box at nearly every level */
            SieveCell only = sieve_quarter(sieves[own.box], own.cell, (uint32_t)__builtin_ctz(met));

            enqueue(&queue, sieves[own.box], (MetCell){only, own.box});
            continue;
        }
#pragma GCC unroll 4
        for (uint32_t i = 0; i < 4; i++) {
            SieveCell quarter = sieve_quarter(sieves[own.box], own.cell, i);

            quarter.quad &= -(met >> i & 1);
            enqueue(&queue, sieves[own.box], (MetCell){quarter, own.box});
        }
    }
    sort_leaves(sieves, leaves, queue.leaves_end, found);
    return true;
}
