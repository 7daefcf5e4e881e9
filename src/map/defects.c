/* The zones of an overlap or a gap. */
#include "map/defects.h"

#include "base/sort.h"

static void list_neighbours(const Subdivision *subdivision, uint32_t face, Indexes *zones)
{
    const Covers *covers = &subdivision->covers;
    Indexes half_edges = {0};
    Set previous = EMPTY_SET;

    dcel_list_boundary(&subdivision->arrangement.dcel, face, &half_edges);
    for (size_t i = 0; i < half_edges.count; i++) {
        Set along = covers_get(covers, edge_cell(half_edges.items[i] / 2));

        check_interrupt_at(i);
        if (along != previous)
            set_list(&covers->nodes, along, zones);
        previous = along;
    }
    indexes_sort_distinct(zones);
    vector_free(&half_edges);
}

void defect_zones(const Subdivision *subdivision, uint32_t face, Indexes *zones)
{
    Set own = covers_get(&subdivision->covers, face_cell(face));

    if (own == EMPTY_SET)
        list_neighbours(subdivision, face, zones);
    else
        set_list(&subdivision->covers.nodes, own, zones);
}
