/*
 * Updates the grid after an edit. The top grid cells around the change are built again and
 * appended. Their old contents stay in the index as waste. The other grid cells are only
 * renumbered.
 *
 * A sketch holds XORs of faces, which cannot be renumbered. So the numbers in an edited grid are
 * labels, and a table gives the face of each. Each leaf is consistent by itself, so two leaves may
 * use different labels for one face.
 */
#include "index/grid/builder.h"

/*
 * The grid is built from scratch once its waste exceeds WASTE_MIN bytes plus 1 / WASTE_SHARE of its
 * size, or its labels exceed SPARE_LABELS plus twice the faces.
 */
#define WASTE_SHARE 4
#define WASTE_MIN 65536
#define SPARE_LABELS 1024
#define LABELS_MAX (UINT32_C(1) << (32 - SKETCH_FACE_SHIFT))

/* Fills `faces` with the face of each label after the edit, and `labels` with one for each face. */
static void choose_labels(const Grid *old, const Change *change, Indexes *faces, Indexes *labels)
{
    uint32_t count = old->labels_offset ? old->label_count : dcel_face_count(&change->before->dcel);

    vector_fill_none(labels, dcel_face_count(&change->after->dcel));
    for (uint32_t label = 0; label < count; label++) {
        uint32_t face = grid_face(old, label);

        face = face == NONE ? NONE : change->heirs[CELL_FACE].items[face];
        vector_push(faces, face);
        if (face != NONE && labels->items[face] == NONE)
            labels->items[face] = label;
    }
    for (uint32_t face = 0; face < labels->count; face++) {
        if (labels->items[face] == NONE) {
            labels->items[face] = vector_size(faces);
            vector_push(faces, face);
        }
    }
}

/* A chain whose start is gone belongs to a leaf that is about to become waste. */
static void copy_sketches(Builder *builder, const Grid *old, const Change *change)
{
    const Sketch *sketches = first_sketch(old, 0);

    vector_reserve(&builder->sketches, old->sketches + old->sketches / WASTE_SHARE + 1);
    for (uint32_t i = 0; i <= old->sketches; i++) {
        Sketch sketch = sketches[i];

        check_interrupt_at(i);
        for (Chain *chain = sketch.chains;
             chain < sketch.chains + SKETCH_CHAINS && chain->lanes > 0; chain++) {
            uint32_t heir = chain->is_vertex ? change->heirs[CELL_VERTEX].items[chain->start]
                                             : change_heir_of_half_edge(change, chain->start);

            *chain = heir == NONE
                         ? (Chain){0}
                         : (Chain){heir & CHAIN_START_MASK, chain->is_vertex, chain->lanes};
        }
        vector_push(&builder->sketches, sketch);
    }
}

/*
 * The top grid cells to build again, along one axis. A chain links edges as far as one grid cell
 * from its leaf, so the cells next to the change count too. Up and to the right, that reach takes
 * in the first tick of the cell after the next.
 */
static Span cells_around(const Ruler *ruler, uint32_t shift, uint32_t count, double least,
                         double most)
{
    return (Span){(uint32_t)clamp(((far_tick_of(ruler, least) - 1) >> shift) - 1, 0, count - 1),
                  (uint32_t)clamp((far_tick_of(ruler, most) >> shift) + 2, 1, count)};
}

/* Takes a grid cell and its parts off the header's counts, and adds their bytes to the waste. */
static void retire(Grid *header, const Indexes *entries, GridEntry entry)
{
    header->cells_with_tag[grid_entry_tag(entry)]--;
    if (grid_entry_tag(entry) == GRID_LEAF)
        header->waste += (grid_entry_size(entry) + 1) * (uint32_t)sizeof(Sketch);
    for (uint32_t i = 0;
         grid_entry_tag(entry) == GRID_DIVIDED && i < 1U << 2 * grid_entry_size(entry); i++) {
        header->waste += sizeof(GridEntry);
        retire(header, entries, entries->items[grid_entry_place(entry) * GRID_ENTRY_GROUP + i]);
    }
}

/* A vertical line, in ticks. */
typedef struct GridLine {
    const TickView *view;
    int64_t x;
} GridLine;

/* The line passes just left of the vertices that have its own tick. */
static int test_vertex(const void *sought, uint32_t vertex, Span open)
{
    const GridLine *line = sought;

    (void)open;
    return view_ticks(line->view, vertex).x < line->x ? 1 : -1;
}

static uint32_t vertices_left_of(const TickView *view, int64_t x)
{
    return search_vertices(view->arrangement, test_vertex, &(GridLine){view, x}).before;
}

/* Lists the elements in a lattice and under it, and returns how many may be in it. */
static size_t list_content(const TickView *view, const Lattice *lattice, Indexes *elements)
{
    const Dcel *dcel = &view->arrangement->dcel;
    Span run = {vertices_left_of(view, lattice->origin.x),
                vertices_left_of(view, lattice->origin.x +
                                           ((int64_t)lattice->columns << lattice->shift_x))};
    int64_t top = lattice->origin.y + ((int64_t)lattice->rows << lattice->shift_y);
    size_t kept = 0;
    size_t within = 0;

    for (uint32_t edge = 0, end = edges_before(dcel, run.to); edge < end; edge++) {
        if (dcel->edges.items[edge].to >= run.from)
            vector_push(elements, element_of_edge(edge));
    }
    for (uint32_t vertex = run.from; vertex < run.to; vertex++) {
        if (dcel_is_isolated(dcel, vertex))
            vector_push(elements, element_of_vertex(vertex));
    }
    for (size_t i = 0; i < elements->count; i++) {
        Stroke stroke = view_stroke(view, elements->items[i]);

        check_interrupt_at(i);
        if (stroke.from.y >= top && stroke.to.y >= top)
            continue;
        elements->items[kept++] = elements->items[i];
        within += stroke.from.y >= lattice->origin.y || stroke.to.y >= lattice->origin.y;
    }
    elements->count = kept;
    return within;
}

/*
 * Builds the top grid cells around the change again. Returns false if that would leave too much
 * waste, or if one of the new grid cells is crowded.
 */
static bool rebuild_around(Builder *builder, const Change *change, const IndexSettings *settings)
{
    Grid *header = builder->header;
    Bounds box = change->bounds;
    Span columns =
        cells_around(&header->rulers.x, header->shift_x, header->columns, box.least.x, box.most.x);
    Span rows =
        cells_around(&header->rulers.y, header->shift_y, header->rows, box.least.y, box.most.y);
    Lattice lattice = {
        {(int64_t)columns.from << header->shift_x, (int64_t)rows.from << header->shift_y},
        header->shift_x,
        header->shift_y,
        columns.to - columns.from,
        rows.to - rows.from};
    Indexes elements = {0};

    for (uint32_t column = columns.from; column < columns.to; column++) {
        for (uint32_t row = rows.from; row < rows.to; row++) {
            header->waste += sizeof(GridEntry);
            retire(header, &builder->entries, builder->entries.items[column * header->rows + row]);
        }
    }
    if (header->waste > WASTE_MIN + builder_bytes(builder) / WASTE_SHARE)
        return false;
    size_t within = list_content(&builder->view, &lattice, &elements);
    size_t first = builder_fill_part(builder, &lattice, &elements, within, &settings->sample);

    for (size_t column = 0; column < lattice.columns; column++)
        memcpy(&builder->entries.items[(columns.from + column) * header->rows + rows.from],
               &builder->entries.items[first + column * lattice.rows],
               lattice.rows * sizeof(GridEntry));
    vector_free(&elements);
    return builder->crowded.count == 0;
}

bool grid_update(const void *data, const Change *change, const IndexSettings *settings,
                 Bytes *index)
{
    const Grid *old = data;
    Grid header = *old;
    Builder builder = {.view = {change->after, header.rulers, true, NULL}, .header = &header};
    Indexes faces = {0};
    Indexes labels = {0};

    if (!rulers_hold_change(&old->rulers, change))
        return false;
    choose_labels(old, change, &faces, &labels);
    builder.view.labels = labels.items;
    vector_append(&builder.entries, old->entries,
                  (old->sketches_offset - sizeof(Grid)) / sizeof(GridEntry));
    copy_sketches(&builder, old, change);
    bool is_updated = faces.count < LABELS_MAX && faces.count <= 2 * labels.count + SPARE_LABELS &&
                      (change->added.count + change->removed.count == 0 ||
                       rebuild_around(&builder, change, settings));

    if (is_updated) {
        vector_reserve(index, sizeof(Grid) + builder_bytes(&builder) + vector_bytes(&faces) +
                                  2 * (size_t)CACHE_LINE);
        builder_pack(&builder, index);
        header.labels_offset = vector_size(index);
        header.label_count = vector_size(&faces);
        bytes_add(index, faces.items, vector_bytes(&faces));
        bytes_align(index, sizeof(uint64_t));
        header.dag_offset = header.cells_with_tag[GRID_CROWDED] ? vector_size(index) : 0;
        memcpy(index->items, &header, sizeof(Grid));
    }
    builder_free(&builder);
    vector_free(&faces);
    vector_free(&labels);
    return is_updated &&
           (header.dag_offset == 0 ||
            dag_update(grid_dag(old), change, settings->seed, GUARANTEE_DEPTH, index));
}
