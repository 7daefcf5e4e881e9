/*
 * Updates the index of landmarks after an edit. Faces whose boundary changed are laid out again.
 * Every landmark stays where it is, and one that the change reaches finds its new cell by a walk.
 * So the landmarks suit the map less with each edit, until they are all made again.
 */
#include "index/landmarks/layout.h"

/*
 * The index is built from scratch once more than CHANGED_MIN plus 1 / CHANGED_SHARE of the edges
 * have changed, or lie in loops that are no longer used.
 */
#define CHANGED_SHARE 4
#define CHANGED_MIN 256

static void mark_faces_beside(const Dcel *dcel, Element element, const uint32_t *heirs,
                              bool *is_changed)
{
    uint32_t index = element_index(element);

    for (uint32_t half = 0; half < 2; half++) {
        uint32_t face = element_is_edge(element) ? dcel->half_edges.items[2 * index + half].face
                                                 : dcel_face_around(dcel, index);

        face = heirs ? heirs[face] : face;
        if (face != NONE)
            is_changed[face] = true;
    }
}

static void renumber_loop(const Change *change, Loop *loop, uint32_t face)
{
    const Dcel *dcel = &change->after->dcel;

    loop->face = face;
    for (LoopCorner *corner = loop->corners; corner < loop->corners + loop->count; corner++) {
        corner->vertex = change->heirs[CELL_VERTEX].items[corner->vertex];
        corner->edge = change->heirs[CELL_EDGE].items[corner->edge];
        corner->neighbour =
            face ^ dcel_face_above(dcel, corner->edge) ^ dcel_face_below(dcel, corner->edge);
    }
}

static FaceLink copy_tree(Layout *layout, const LandmarkIndex *old, const Change *change,
                          FaceTree tree)
{
    const BoxItem *elements = landmark_section(old, old->elements);
    const Bounds *boxes = landmark_section(old, old->boxes);
    BoxLevels levels;

    box_levels_init(&levels, tree.element_count);
    vector_push(&layout->trees, (FaceTree){change->heirs[CELL_FACE].items[tree.face],
                                           vector_size(&layout->elements), tree.element_count,
                                           vector_size(&layout->boxes)});
    vector_append(&layout->boxes, boxes + tree.first_box, levels.starts[levels.root + 1]);
    for (uint32_t i = 0; i < tree.element_count; i++) {
        BoxItem item = elements[tree.first_element + i];

        check_interrupt_at(i);
        item.element = change_heir(change, item.element);
        vector_push(&layout->elements, item);
    }
    return LARGE_FACE | (vector_size(&layout->trees) - 1);
}

static void keep_unchanged_faces(Layout *layout, const LandmarkIndex *old, const Change *change)
{
    const uint32_t *heirs = change->heirs[CELL_FACE].items;
    VECTOR(bool) is_changed = {0};

    vector_fill_zero(&is_changed, dcel_face_count(&change->after->dcel));
    vector_fill_none(&layout->links, is_changed.count);
    for (size_t i = 0; i < change->removed.count; i++)
        mark_faces_beside(&change->before->dcel, change->removed.items[i], heirs, is_changed.items);
    for (size_t i = 0; i < change->added.count; i++)
        mark_faces_beside(&change->after->dcel, change->added.items[i], NULL, is_changed.items);
    bytes_add(layout->index, old, old->links);
    for (uint32_t face = 0; face < change->heirs[CELL_FACE].count; face++) {
        FaceLink link = link_of_face(old, face);

        check_interrupt_at(face);
        if (heirs[face] == NONE || is_changed.items[heirs[face]]) {
            layout->header->changed += link & LARGE_FACE ? 0 : loop_at(old, link)->count;
            continue;
        }
        if (link & LARGE_FACE)
            link = copy_tree(layout, old, change, *tree_at(old, link));
        else
            renumber_loop(change, (void *)(layout->index->items + link), heirs[face]);
        layout->links.items[heirs[face]] = link;
    }
    vector_free(&is_changed);
}

/* The cell of an old landmark where that is known without a walk. Otherwise its index is NONE. */
static Cell inherited_cell(const LandmarkIndex *old, const Change *change, Landmark landmark)
{
    Cell cell = landmark.on == NONE ? face_cell(face_of_link(old, landmark.face))
                                    : element_cell(landmark.on);

    if (landmark.on == NONE && bounds_meet(&change->bounds, &(Bounds){landmark.at, landmark.at}))
        return face_cell(NONE);
    return (Cell){cell.kind, change->heirs[cell.kind].items[cell.index]};
}

/* Finds each landmark's new cell. A walk starts where the last one ended, which is mostly near. */
static void move_landmarks(const Layout *layout, const LandmarkIndex *old, const Change *change,
                           Landmarks *landmarks)
{
    const Arrangement *after = change->after;
    const Landmark *before = landmark_section(old, old->landmarks);
    Landmark last = layout_link(layout, landmark_at_cell(after, vertex_cell(0)));

    vector_reserve(landmarks, old->count);
    for (uint32_t i = 0; i < old->count; i++) {
        Cell cell = inherited_cell(old, change, before[i]);
        Position point = position_of_doubles(before[i].at);
        bool is_lost = cell.index == NONE;

        check_interrupt_at(i);
        if (is_lost)
            cell = landmarks_walk((Probe){after, &point, NULL}, (const void *)layout->index->items,
                                  last);
        /* With the generator of midpoints, a landmark on an edge stands for the edge's middle. */
        Landmark landmark = layout_link(layout, is_lost && cell.kind == CELL_EDGE &&
                                                        old->generator == GENERATOR_MIDPOINTS
                                                    ? landmark_at_cell(after, cell)
                                                    : landmark_in(&after->dcel, point.at, cell));

        landmark.axis = before[i].axis;
        last = is_lost ? landmark : last;
        vector_push(landmarks, landmark);
    }
}

bool landmarks_update(const void *data, const Change *change, const IndexSettings *settings,
                      Bytes *index)
{
    const LandmarkIndex *old = data;
    const Dcel *dcel = &change->after->dcel;
    LandmarkIndex header = *old;
    Layout layout = {.arrangement = change->after, .header = &header, .index = index};
    Landmarks landmarks = {0};

    (void)settings;
    header.changed += (uint32_t)(change->added.count + change->removed.count);
    if (header.changed > CHANGED_MIN + dcel->edges.count / CHANGED_SHARE || old->count == 0 ||
        dcel_vertex_count(dcel) == 0 || dcel_vertex_count(&change->before->dcel) == 0 ||
        !rulers_hold_change(&old->square.rulers, change))
        return false;
    keep_unchanged_faces(&layout, old, change);
    layout_faces(&layout);
    move_landmarks(&layout, old, change, &landmarks);
    layout_finish(&layout, &landmarks);
    return true;
}
