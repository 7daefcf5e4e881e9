/* Finds the coast of a map, and updates it after edits. */
#include "index/coast.h"

#include "surface/seam.h"

/*
 * The coast is built from scratch once edits have struck off or added more than EDITED_MIN plus 1 /
 * EDITED_SHARE of its elements.
 */
#define EDITED_SHARE 16
#define EDITED_MIN 64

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

/* A point on the seam or at a pole is never isolated in the chart, since it lies on the border. */
static void add_seam_vertices(const Subdivision *subdivision, Indexes *elements)
{
    Indexes vertices = {0};

    seam_list_vertices(&subdivision->arrangement, &vertices);
    for (size_t i = 0; i < vertices.count; i++) {
        Cell vertex = vertex_cell(vertices.items[i]);

        if (covers_get(&subdivision->covers, vertex) != EMPTY_SET &&
            arrangement_shows(&subdivision->arrangement, vertex))
            vector_push(elements, element_of_vertex(vertex.index));
    }
    vector_free(&vertices);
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
    if (arrangement_is(&subdivision->arrangement, KIND_SEAMED))
        add_seam_vertices(subdivision, &elements);
    box_tree_build(&subdivision->arrangement, &elements, &coast->trees[COAST_BUILT].elements,
                   &coast->trees[COAST_BUILT].boxes);
    vector_free(&elements);
}

typedef struct Revision {
    const Subdivision *subdivision;
    const Change *change;
    Span strip_edges;
    PairTable kept; /* the elements of the old coast that start in the strip, and stay */
    Indexes added;
} Revision;

/* One comparison is enough, since an index before the strip wraps around. */
static bool is_in_strip(Span strip, uint32_t index)
{
    return index - strip.from < strip.to - strip.from;
}

/* The heir of an element of the old coast, or NONE if it is gone or has left the coast. */
static Element revise(Revision *revision, Element old)
{
    const Dcel *dcel = &revision->subdivision->arrangement.dcel;
    Element heir = old == NONE ? NONE : change_heir(revision->change, old);
    Span strip = element_is_edge(heir) ? revision->strip_edges : revision->change->strip;

    if (heir == NONE || LIKELY(!is_in_strip(strip, element_index(heir))))
        return heir;
    if ((!element_is_edge(heir) && !dcel_is_isolated(dcel, element_index(heir))) ||
        !is_on_coast(revision->subdivision, heir))
        return NONE;
    pair_table_put(&revision->kept, heir, 0, 0);
    return heir;
}

static void consider(Revision *revision, Element element)
{
    if (is_on_coast(revision->subdivision, element) &&
        pair_table_get(&revision->kept, element, 0) == NONE)
        vector_push(&revision->added, element);
}

/*
 * Finds what is new to the coast. An edge that starts before the strip can be so only if the edit
 * added it.
 */
static void consider_strip(Revision *revision)
{
    const Dcel *dcel = &revision->subdivision->arrangement.dcel;
    const Change *change = revision->change;
    Span edges = revision->strip_edges;

    for (size_t i = 0; i < change->added.count; i++) {
        if (element_span(dcel, change->added.items[i]).from < change->strip.from)
            consider(revision, change->added.items[i]);
    }
    for (uint32_t edge = edges.from; edge < edges.to; edge++)
        consider(revision, element_of_edge(edge));
    for (uint32_t vertex = change->strip.from; vertex < change->strip.to; vertex++) {
        if (dcel_is_isolated(dcel, vertex))
            consider(revision, element_of_vertex(vertex));
    }
}

void coast_update(Coast *coast, const Coast *old, const Subdivision *subdivision,
                  const Change *change)
{
    const Dcel *dcel = &subdivision->arrangement.dcel;
    Revision revision = {.subdivision = subdivision,
                         .change = change,
                         .strip_edges = {edges_before(dcel, change->strip.from),
                                         edges_before(dcel, change->strip.to)}};
    BoxTree *built = &coast->trees[COAST_BUILT];
    size_t struck = 0;

    /* Without ids, a new edge may close a face, and so cover edges that are far from the strip. */
    if (subdivision->zones.naming == NAMING_FACES) {
        coast_build(coast, subdivision);
        return;
    }
    vector_reserve(&built->elements, old->trees[COAST_BUILT].elements.count);
    for (CoastTree tree = COAST_BUILT; tree < COAST_TREES; tree++) {
        for (size_t i = 0; i < old->trees[tree].elements.count; i++) {
            BoxItem item = old->trees[tree].elements.items[i];

            check_interrupt_at(i);
            item.element = revise(&revision, item.element);
            struck += item.element == NONE;
            if (tree == COAST_BUILT)
                vector_push(&built->elements, item);
            else if (item.element != NONE)
                vector_push(&revision.added, item.element);
        }
    }
    consider_strip(&revision);
    if (struck + revision.added.count > EDITED_MIN + built->elements.count / EDITED_SHARE) {
        coast_free(coast);
        coast_build(coast, subdivision);
    } else {
        const Boxes *boxes = &old->trees[COAST_BUILT].boxes;

        copy_interruptibly(vector_extend(&built->boxes, boxes->count), boxes->items,
                           vector_bytes(boxes));
        box_tree_build(&subdivision->arrangement, &revision.added,
                       &coast->trees[COAST_ADDED].elements, &coast->trees[COAST_ADDED].boxes);
    }
    vector_free(&revision.added);
    pair_table_free(&revision.kept);
}

Bounds coast_bounds(const Coast *coast)
{
    Bounds bounds = EMPTY_BOUNDS;

    for (const BoxTree *tree = coast->trees; tree < coast->trees + COAST_TREES; tree++) {
        if (tree->boxes.count > 0) {
            bounds_unite(&bounds, vector_last(&tree->boxes));
        }
    }
    return bounds;
}

void coast_free(Coast *coast)
{
    for (int i = 0; i < COAST_TREES; i++) {
        vector_free(&coast->trees[i].elements);
        vector_free(&coast->trees[i].boxes);
    }
}
