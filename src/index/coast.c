/* Finding the coast of a map. */
#include "index/coast.h"

#include "subdivision/names.h"

static bool is_on_coast(const Subdivision *subdivision, Element element)
{
    const Dcel *dcel = &subdivision->arrangement.dcel;
    const Set *faces = subdivision->covers.of_cell[CELL_FACE].items;
    uint32_t index = element_index(element);

    if (covers_get(&subdivision->covers, element_cell(element)) == EMPTY_SET ||
        !arrangement_shows(&subdivision->arrangement, element_cell(element)))
        return false;
    if (!element_is_edge(element))
        return faces[dcel_face_around(dcel, index)] == EMPTY_SET;
    return faces[dcel_face_above(dcel, index)] == EMPTY_SET ||
           faces[dcel_face_below(dcel, index)] == EMPTY_SET;
}

/* A point on the seam or at a pole is never isolated in the chart, since it lies on the rim. */
static void add_seam_vertices(const Subdivision *subdivision, Indexes *elements)
{
    for (uint32_t vertex = seam_vertex_count(&subdivision->arrangement); vertex-- > 0;) {
        if (covers_get(&subdivision->covers, vertex_cell(vertex)) != EMPTY_SET)
            vector_push(elements, element_of_vertex(vertex));
    }
}

void coast_build(Coast *coast, const Subdivision *subdivision)
{
    Indexes elements = {0};
    size_t kept = 0;

    list_elements(&subdivision->arrangement.dcel, &elements);
    for (size_t i = 0; i < elements.count; i++) {
        if (is_on_coast(subdivision, elements.items[i]))
            elements.items[kept++] = elements.items[i];
    }
    elements.count = kept;
    if (arrangement_traits(&subdivision->arrangement) & TERRAIN_SPHERE)
        add_seam_vertices(subdivision, &elements);
    box_tree_build(&subdivision->arrangement, &elements, &coast->trees[COAST_BUILT].elements,
                   &coast->trees[COAST_BUILT].boxes);
    vector_free(&elements);
}

void coast_free(Coast *coast)
{
    for (int i = 0; i < COAST_TREES; i++) {
        vector_free(&coast->trees[i].elements);
        vector_free(&coast->trees[i].boxes);
    }
}
