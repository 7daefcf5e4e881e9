/*
 * The order of the edges around each vertex is already known. So the status is searched only for a
 * vertex at which no edge ends.
 */
#include "arrangement/scanline.h"

void scanline_init(Scanline *line, const Arrangement *arrangement)
{
    *line = (Scanline){.arrangement = arrangement};
    status_init(&line->status);
    vector_fill_none(&line->slot_of_edge, dcel_edge_count(&arrangement->dcel));
    vector_reserve(&line->edge_of_slot, 1);
}

static uint32_t edge_in(const Scanline *line, uint32_t slot)
{
    return slot == NONE ? NONE : line->edge_of_slot.items[slot];
}

/* The highest slot whose edge is not above a point on the line, or NONE. */
static uint32_t find_slot(const Scanline *line, const Position *point, bool *is_on_it)
{
    uint32_t found = NONE;

    *is_on_it = false;
    for (uint32_t slot = line->status.root; slot != NONE && !*is_on_it;) {
        int side = edge_side(line->arrangement, edge_in(line, slot), point);

        if (side >= 0)
            found = slot;
        *is_on_it = side == 0;
        slot = line->status.slots.items[slot].child[side > 0];
    }
    return found;
}

/*
 * Lists the edges that end at a vertex, from bottom to top. A vertex links to its lowest starting
 * edge, or else to its lowest ending one.
 */
static void list_ending(Scanline *line, uint32_t vertex)
{
    const Dcel *dcel = &line->arrangement->dcel;
    uint32_t link = dcel->vertex_links.items[vertex];

    line->ending.count = 0;
    if (link & ISOLATED)
        return;
    uint32_t first = link % 2 ? link : dcel_clockwise(dcel, link);

    for (uint32_t half_edge = first;
         half_edge % 2 && (line->ending.count == 0 || half_edge != first);
         half_edge = dcel_clockwise(dcel, half_edge))
        vector_push(&line->ending, half_edge / 2);
}

bool scanline_advance(Scanline *line)
{
    const Dcel *dcel = &line->arrangement->dcel;
    uint32_t vertex = line->passed;
    uint32_t slot;

    if (vertex == dcel_vertex_count(dcel))
        return false;
    host_check_interrupt();
    line->passed++;
    list_ending(line, vertex);
    if (line->ending.count > 0) {
        slot = status_below(&line->status, line->slot_of_edge.items[line->ending.items[0]]);
    } else {
        Position point = arrangement_vertex(line->arrangement, vertex);
        bool is_on_it;

        slot = find_slot(line, &point, &is_on_it);
    }
    for (size_t i = 0; i < line->ending.count; i++)
        status_remove(&line->status, line->slot_of_edge.items[line->ending.items[i]]);
    line->edge_below = edge_in(line, slot);
    line->edge_above = edge_in(line, status_above(&line->status, slot));

    uint32_t edge = line->first_starting = line->end_starting;

    for (; edge < dcel_edge_count(dcel) && dcel->edges.items[edge].from == vertex; edge++) {
        slot = status_insert_above(&line->status, slot);
        if (slot == line->edge_of_slot.count)
            vector_push(&line->edge_of_slot, edge);
        line->edge_of_slot.items[slot] = edge;
        line->slot_of_edge.items[edge] = slot;
    }
    line->end_starting = edge;
    return true;
}

void scanline_free(Scanline *line)
{
    status_free(&line->status);
    vector_free(&line->edge_of_slot);
    vector_free(&line->slot_of_edge);
    vector_free(&line->ending);
}

/* Moves the line up to a point, and returns its cell. Points must come in ascending order. */
static Cell advance_to(Scanline *line, const Position *point)
{
    const Dcel *dcel = &line->arrangement->dcel;
    bool is_on_it;

    while (line->passed < dcel_vertex_count(dcel)) {
        int side = vertex_side(line->arrangement, line->passed, point);

        if (side == 0)
            return vertex_cell(line->passed);
        if (side < 0)
            break;
        scanline_advance(line);
    }
    uint32_t edge = edge_in(line, find_slot(line, point, &is_on_it));

    return is_on_it ? edge_cell(edge) : face_cell(dcel_face_over(dcel, edge));
}

void locate_by_sweep(const Arrangement *arrangement, const Vec2 *points, uint32_t count,
                     Cell *cells)
{
    SortItems order = {0};
    Scanline line;

    sort_points(points, count, AXIS_X, &order);
    scanline_init(&line, arrangement);
    for (uint32_t i = 0; i < count; i++) {
        Position point = position_of_doubles(points[order.items[i].index]);

        check_interrupt_at(i);
        report_progress_at("placing points", i, count);
        cells[order.items[i].index] = advance_to(&line, &point);
    }
    scanline_free(&line);
    vector_free(&order);
}
