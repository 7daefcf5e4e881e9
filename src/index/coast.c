/* Finding the coast of a map. */
#include "index/coast.h"

static bool is_on_coast(const Subdivision *subdivision, Element element)
{
    const Dcel *dcel = &subdivision->arrangement.dcel;
    const Set *faces = subdivision->covers.of_cell[CELL_FACE].items;
    uint32_t index = element_index(element);

    if (covers_get(&subdivision->covers, element_cell(element)) == EMPTY_SET)
        return false;
    if (!element_is_edge(element))
        return faces[dcel_face_around(dcel, index)] == EMPTY_SET;
    return faces[dcel_face_above(dcel, index)] == EMPTY_SET ||
           faces[dcel_face_below(dcel, index)] == EMPTY_SET;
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
    box_tree_build(&subdivision->arrangement, &elements, &coast->elements, &coast->boxes);
    vector_free(&elements);
}

void coast_free(Coast *coast)
{
    vector_free(&coast->elements);
    vector_free(&coast->boxes);
}
