/*
 * A sweep links each element into a chain directly after the edge below it, and never takes one
 * out. So the edges on the scanline are always in the chain's order.
 */
#include "arrangement/vertical_order.h"

#include "arrangement/scanline.h"

typedef struct Chain {
    Element first;
    Indexes next; /* the successor of each element */
} Chain;

static void chain_above(Chain *chain, Element element, uint32_t edge_below)
{
    Element *link =
        edge_below == NONE ? &chain->first : &chain->next.items[element_of_edge(edge_below)];

    chain->next.items[element] = *link;
    *link = element;
}

void list_elements_upwards(const Arrangement *arrangement, Indexes *elements)
{
    const Dcel *dcel = &arrangement->dcel;
    Chain chain = {.first = NONE};
    Scanline line;

    vector_fill_none(&chain.next, 2 * (dcel->edges.count + dcel->vertex_links.count));
    scanline_init(&line, arrangement);
    for (uint32_t vertex = 0; scanline_advance(&line); vertex++) {
        uint32_t below = line.edge_below;

        report_progress_at("ordering the edges", vertex, dcel_vertex_count(dcel));
        if (dcel_is_isolated(dcel, vertex))
            chain_above(&chain, element_of_vertex(vertex), below);
        for (uint32_t edge = line.first_starting; edge < line.end_starting; below = edge++)
            chain_above(&chain, element_of_edge(edge), below);
    }
    scanline_free(&line);
    vector_reserve(elements, dcel->edges.count);
    for (Element element = chain.first; element != NONE; element = chain.next.items[element]) {
        check_interrupt_at(elements->count);
        vector_push(elements, element);
    }
    vector_free(&chain.next);
}
