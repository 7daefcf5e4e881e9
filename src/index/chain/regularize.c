/*
 * Makes an arrangement regular in one sweep, in O(n log n) time.
 *
 * Each gap between neighbouring edges remembers the last vertex seen in it or on its border. No
 * vertex lies between that one and the gap's next, so a diagonal can join the two. One is added if
 * no edge starts at the first, or none ends at the second.
 */
#include "index/chain/regularize.h"

#include "arrangement/scanline.h"

typedef struct Gap {
    uint32_t vertex;    /* the last vertex seen; NONE before the first */
    uint32_t next_edge; /* the number that an edge from that vertex into the gap would take */
    bool is_dead_end;   /* the vertex starts no edge */
} Gap;

typedef struct Regularizer {
    const Dcel *dcel;
    VECTOR(Gap) gaps; /* the lowest gap, then the gap over each edge */
    ChainLinks links;
    SortItems order;
} Regularizer;

static Gap *gap_over(const Regularizer *state, uint32_t edge)
{
    return &state->gaps.items[edge == NONE ? 0 : edge + 1];
}

/* Adds a link. Among those from its first vertex, it is edge `next_edge` or lies just under it. */
static void add_link(Regularizer *state, Span span, Cell cell, uint32_t next_edge)
{
    uint64_t key = (uint64_t)span.from << 32 | (2 * next_edge + (cell.kind == CELL_EDGE));

    vector_push(&state->order, (SortItem){key, vector_size(&state->links)});
    vector_push(&state->links, (ChainLink){.span = span, .cell = cell});
}

static void close_gap(Regularizer *state, const Scanline *line, uint32_t edge)
{
    Gap gap = *gap_over(state, edge);

    if (gap.vertex != NONE && (gap.is_dead_end || line->ending.count == 0))
        add_link(state, (Span){gap.vertex, line->passed - 1},
                 face_cell(dcel_face_over(state->dcel, edge)), gap.next_edge);
}

static void pass_vertex(Regularizer *state, const Scanline *line)
{
    uint32_t vertex = line->passed - 1;

    close_gap(state, line, line->edge_below);
    for (size_t i = 0; i < line->ending.count; i++)
        close_gap(state, line, line->ending.items[i]);
    *gap_over(state, line->edge_below) =
        (Gap){vertex, line->first_starting, line->first_starting == line->end_starting};
    for (uint32_t edge = line->first_starting; edge < line->end_starting; edge++) {
        add_link(state, state->dcel->edges.items[edge], edge_cell(edge), edge);
        *gap_over(state, edge) = (Gap){vertex, edge + 1, false};
    }
}

void regularize(const Arrangement *arrangement, ChainLinks *links)
{
    Regularizer state = {.dcel = &arrangement->dcel};
    Scanline line;

    vector_fill_zero(&state.gaps, state.dcel->edges.count + 1);
    gap_over(&state, NONE)->vertex = NONE;
    scanline_init(&line, arrangement);
    while (scanline_advance(&line)) {
        report_progress_at("regularizing", line.passed, dcel_vertex_count(state.dcel));
        pass_vertex(&state, &line);
    }
    scanline_free(&line);
    sort_items(&state.order, NULL, NULL);
    vector_reserve(links, state.links.count);
    for (size_t i = 0; i < state.order.count; i++) {
        check_interrupt_at(i);
        vector_push(links, state.links.items[state.order.items[i].index]);
    }
    vector_free(&state.gaps);
    vector_free(&state.links);
    vector_free(&state.order);
}
