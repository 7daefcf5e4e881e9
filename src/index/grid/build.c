/*
 * Builds the grid that grid.h describes, and decides how far to refine it.
 *
 * Each grid cell gets an allowance of bytes for itself and everything in it, in proportion to the
 * elements it lists. Unless one sketch holds those, it is divided as finely as the allowance pays
 * for. The whole allowance is linear in the number of elements and the levels are bounded, so the
 * grid takes linear time and space. The DAG of the crowded cells has the bounds of ric/dag.c.
 */
#include "base/limits.h"
#include "base/sort.h"
#include "index/grid/builder.h"

/*
 * The allowance of the whole map. Boundaries count as well as elements, since they break chains and
 * add terms, so that a sketch holds fewer elements.
 */
#define BYTES_PER_ELEMENT 24.0
#define BYTES_PER_BOUNDARY 24.0

/*
 * A DAG is costly, since it must also hold all that passes over and under its grid cells. So a grid
 * cell that would be crowded has its allowance raised to RESCUE_BYTES_PER_ELEMENT. The bytes come
 * from a reserve, for as long as that lasts.
 */
#define RESCUE_BYTES_PER_ELEMENT 96.0
#define RESERVE_BYTES_PER_ELEMENT 32.0

/*
 * A leaf with an arc is slow to search, and a finer grid sends fewer points there. So a curved map
 * gets this many times its allowance, up to a cap.
 */
#define CURVED_FACTOR 8.0
#define CURVED_BYTES_MAX 524288.0

/*
 * Tuning shares out a further allowance among the points of the sample. A grid cell with at least
 * SAMPLES_TO_DIVIDE of them is divided even if one sketch would hold it, as finely as the number of
 * its points and their bytes allow.
 */
#define TUNING_BYTES_PER_ELEMENT 24.0
#define TUNING_BYTES_MIN 65536.0
#define SAMPLES_TO_DIVIDE 4
#define CELLS_PER_SAMPLE 4.0

#define LEVELS_MAX 12

/* The most grid cells that a division makes, for each element. */
#define TOP_CELLS_PER_ELEMENT 8.0
#define CELLS_PER_ELEMENT 4.0

/* Every query reads the top grid, so it is kept small enough for the processor's own cache. */
#define TOP_CELLS_MAX 32768.0

/*
 * Estimates of the bytes that sketches take: the share of an element's allowance that one listing
 * uses, and the cost of its piece in each further grid cell.
 */
#define LISTING_SHARE 0.25
#define BYTES_PER_PIECE 26.0

/* A grid cell that is still to be built. */
typedef struct Task {
    Content content;
    double allowance;
    uint32_t level;
    SortItems samples; /* borrowed; `allowance` includes their bytes */
} Task;

static double cell_count(const Lattice *lattice)
{
    return (double)lattice->columns * lattice->rows;
}

/* An element is listed once, and once more for each line of the lattice that it crosses. */
static double estimate_bytes(const Builder *builder, const Lattice *lattice, Content content,
                             Vec2 travel)
{
    double across = lattice->columns > 1 ? ldexp(travel.x, -(int)lattice->shift_x) : 0;
    double up = lattice->rows > 1 ? ldexp(travel.y, -(int)lattice->shift_y) : 0;
    double cells = cell_count(lattice);

    /* Pieces cost most where each starts a leaf, and there are only so many leaves. */
    return cells * sizeof(GridEntry) + (content.count + across + up) * builder->bytes_per_listing +
           fmin(across + up, cells) * BYTES_PER_PIECE;
}

static bool can_afford(const Builder *builder, const Lattice *lattice, const Task *task,
                       Vec2 travel)
{
    return lattice->shift_x >= LEAF_SHIFT_MIN && lattice->shift_y >= LEAF_SHIFT_MIN &&
           estimate_bytes(builder, lattice, task->content, travel) <= task->allowance;
}

static Lattice top_lattice(const TickView *view, uint32_t shift_x, uint32_t shift_y)
{
    return (Lattice){{0, 0},
                     shift_x,
                     shift_y,
                     (uint32_t)(((int64_t)view->rulers.x.extent - 1) >> shift_x) + 1,
                     (uint32_t)(((int64_t)view->rulers.y.extent - 1) >> shift_y) + 1};
}

static uint32_t shift_to_cover(const Ruler *ruler)
{
    uint32_t shift = LEAF_SHIFT_MIN;

    while (ldexp(1.0, (int)shift) < ruler->extent)
        shift++;
    return shift;
}

/* Halves the grid cells along whichever axis cuts fewer elements, while the allowance lasts. */
static Lattice choose_top_lattice(const Builder *builder, const Task *task)
{
    const TickView *view = &builder->view;
    Lattice lattice =
        top_lattice(view, shift_to_cover(&view->rulers.x), shift_to_cover(&view->rulers.y));
    Vec2 travel = content_travel(view, &lattice, task->content);
    double cells_max = fmin(TOP_CELLS_PER_ELEMENT * task->content.count, TOP_CELLS_MAX);

    for (;;) {
        Lattice narrower = top_lattice(view, lattice.shift_x - 1, lattice.shift_y);
        Lattice lower = top_lattice(view, lattice.shift_x, lattice.shift_y - 1);
        bool narrower_fits = can_afford(builder, &narrower, task, travel);
        bool lower_fits = can_afford(builder, &lower, task, travel);

        /* The extent counts as travel too, or a map of points would be cut one way only. */
        bool prefer_narrower = ldexp(travel.x + view->rulers.x.extent, -(int)lattice.shift_x) <=
                               ldexp(travel.y + view->rulers.y.extent, -(int)lattice.shift_y);
        Lattice finer = narrower_fits && (prefer_narrower || !lower_fits) ? narrower : lower;

        if ((!narrower_fits && !lower_fits) || cell_count(&finer) > cells_max)
            return lattice;
        lattice = finer;
    }
}

static Lattice divided(const Lattice *cell, uint32_t bits)
{
    return (Lattice){cell->origin, cell->shift_x - bits, cell->shift_y - bits, 1U << bits,
                     1U << bits};
}

/* The b for dividing a grid cell into 2^b by 2^b, or 0 to leave it whole. */
static uint32_t choose_division(const Builder *builder, const Lattice *cell, const Task *task)
{
    if (task->level >= LEVELS_MAX)
        return 0;
    double cells_max = fmax(CELLS_PER_ELEMENT * task->content.count,
                            CELLS_PER_SAMPLE * (double)task->samples.count);
    Vec2 travel = content_travel(&builder->view, cell, task->content);
    uint32_t bits = 0;

    for (; bits < GRID_DIVISION_BITS_MAX; bits++) {
        Lattice finer = divided(cell, bits + 1);

        if (cell_count(&finer) > cells_max || !can_afford(builder, &finer, task, travel))
            break;
    }
    return bits;
}

/* Makes room for a lattice's entries, and returns the index of the first. */
static size_t add_entries(Builder *builder, const Lattice *lattice)
{
    size_t first = builder->entries.count;
    size_t groups = ((size_t)cell_count(lattice) + GRID_ENTRY_GROUP - 1) / GRID_ENTRY_GROUP;
    size_t bytes = groups * GRID_ENTRY_GROUP * sizeof(GridEntry);

    check_limit(builder_bytes(builder) + bytes, LIMIT_MAP_BYTES, "bytes of index");
    memset(vector_extend(&builder->entries, groups * GRID_ENTRY_GROUP), 0, bytes);
    return first;
}

/* Adds a leaf unless it takes more than `sketches_max` sketches. */
static bool add_leaf(Builder *builder, const Lattice *cell, Content content, size_t sketches_max,
                     GridEntry *entry)
{
    size_t first = builder->sketches.count;

    if (content.count > SKETCH_LANES * sketches_max || content.count > LEAF_ELEMENTS_MAX)
        return false;
    check_limit(builder_bytes(builder), LIMIT_MAP_BYTES, "bytes of index");
    leaf_draw(&builder->sketches, &builder->view, cell, content);
    size_t count = builder->sketches.count - first;

    *entry = grid_entry_make(GRID_LEAF, count - 1, first);
    for (uint32_t i = 0; !builder->view.is_plain && i < content.count; i++)
        *entry |= is_irregular(&builder->view, content.elements[i]) ? GRID_CROWDED : 0;
    if (count > sketches_max)
        builder->sketches.count = first;
    return count <= sketches_max;
}

static void fill_lattice(Builder *builder, const Lattice *lattice, const Task *task, size_t first);

/* Raises the allowance of a grid cell from the reserve, if that has enough. */
static bool rescue(Builder *builder, Task *task)
{
    double wanted = RESCUE_BYTES_PER_ELEMENT * task->content.count - task->allowance;

    if (wanted <= 0 || wanted > builder->reserve)
        return false;
    builder->reserve -= wanted;
    task->allowance += wanted;
    return true;
}

static GridEntry build_cell(Builder *builder, const Lattice *cell, Task *task)
{
    if (task->content.count == 0)
        return grid_entry_of_face(task->content.base);
    GridEntry entry;

    if (task->samples.count < SAMPLES_TO_DIVIDE &&
        add_leaf(builder, cell, task->content, 1, &entry))
        return entry;
    uint32_t bits = choose_division(builder, cell, task);

    if (bits == 0 && task->content.count > LEAF_ELEMENTS_MAX && rescue(builder, task))
        bits = choose_division(builder, cell, task);
    if (bits > 0) {
        Lattice lattice = divided(cell, bits);
        size_t first = add_entries(builder, &lattice);

        fill_lattice(builder, &lattice, task, first);
        return grid_entry_make(GRID_DIVIDED, bits, first / GRID_ENTRY_GROUP);
    }
    if (add_leaf(builder, cell, task->content, LEAF_SKETCHES_MAX, &entry))
        return entry;
    builder->forfeited += fmax(task->allowance, 0);
    vector_push(&builder->crowded,
                (Strip){cell->origin.x, cell->origin.x + (INT64_C(1) << cell->shift_x)});
    return GRID_CROWDED;
}

/* A grid cell's share of the bytes left, given the listings left and the samples after its own. */
static double share_of(const Builder *builder, double left, const Task *task, size_t listings,
                       size_t later_samples)
{
    double for_samples = builder->bytes_per_sample * (double)(task->samples.count + later_samples);
    double paid = for_samples > 0 ? fmin(for_samples, left) : 0;
    double own =
        paid > 0 ? paid * builder->bytes_per_sample * (double)task->samples.count / for_samples : 0;

    return own + (left - paid) * task->content.count / (double)listings;
}

/* The bytes spent so far that the reserve did not pay for, plus a constant. */
static double bytes_spent(const Builder *builder)
{
    return (double)builder_bytes(builder) + builder->forfeited + builder->reserve;
}

/* Sorts points of the sample by their grid cells. Those outside the lattice go last. */
static void sort_samples(const Builder *builder, const Lattice *lattice, SortItems samples)
{
    for (size_t i = 0; i < samples.count; i++) {
        Vec2 ticks;

        samples.items[i].key = UINT64_MAX;
        if (ticks_of(&builder->view.rulers, builder->sample[samples.items[i].index], &ticks))
            samples.items[i].key =
                (uint64_t)((((int64_t)ticks.x - lattice->origin.x) >> lattice->shift_x) *
                               lattice->rows +
                           (((int64_t)ticks.y - lattice->origin.y) >> lattice->shift_y));
    }
    sort_items(&samples, NULL, NULL);
}

/* Takes the points of one grid cell off the front of the sorted ones. */
static SortItems take_samples(SortItems *samples, size_t cell)
{
    SortItems taken = {samples->items, 0, 0};

    for (; samples->count > 0 && samples->items[0].key == cell; samples->count--) {
        samples->items++;
        taken.count++;
    }
    return taken;
}

/* Writes a lattice's entries from `first`. What one grid cell leaves unspent goes to the next. */
static void fill_lattice(Builder *builder, const Lattice *lattice, const Task *task, size_t first)
{
    Raster raster = {0};
    SortItems samples = task->samples;
    size_t index = 0;

    raster_build(&raster, &builder->view, lattice, task->content);
    sort_samples(builder, lattice, samples);
    double left = task->allowance - cell_count(lattice) * sizeof(GridEntry);
    size_t listings_left = raster.elements.count;

    if (builder->header->levels <= task->level)
        builder->header->levels = task->level + 1;
    for (uint32_t column = 0; column < lattice->columns; column++) {
        for (uint32_t row = 0; row < lattice->rows; row++, index++) {
            Lattice cell = lattice_cell(lattice, column, row);
            Task part = {raster_content(&raster, index), 0, task->level + 1,
                         take_samples(&samples, index)};
            double spent_before = bytes_spent(builder);

            check_interrupt_at(index);
            if (task->level == 0)
                report_progress_at("building the grid", index, raster.bases.count);
            if (part.content.count > 0)
                part.allowance = share_of(builder, left, &part, listings_left, samples.count);
            GridEntry entry = build_cell(builder, &cell, &part);
            left -= bytes_spent(builder) - spent_before;
            listings_left -= part.content.count;
            builder->header
                ->cells_with_tag[grid_entry_has_sketches(entry) ? GRID_LEAF
                                                                : grid_entry_tag(entry)]++;
            builder->entries.items[first + index] = entry;
        }
    }
    raster_free(&raster);
}

/* The number of edges and isolated vertices. */
static double element_count(const Builder *builder)
{
    const Dcel *dcel = &builder->view.arrangement->dcel;
    size_t count = dcel->edges.count;

    for (size_t i = 0; i < dcel->boundaries.count; i++)
        count += (dcel->boundaries.items[i] & ISOLATED) != 0;
    return (double)count;
}

static bool lattice_holds(const TickView *view, const Lattice *lattice, Vec2 at)
{
    int64_t x = far_tick_of(&view->rulers.x, at.x) - lattice->origin.x;
    int64_t y = far_tick_of(&view->rulers.y, at.y) - lattice->origin.y;

    return x >= 0 && x >> lattice->shift_x < lattice->columns && y >= 0 &&
           y >> lattice->shift_y < lattice->rows;
}

/*
 * Gives a task the points of the sample that lie in `part`, or all of them if that is NULL. The
 * task's allowance grows by their share of the bytes for tuning.
 */
static void add_sample(Builder *builder, Task *task, const Vec2s *sample, const Lattice *part)
{
    if (sample->count == 0)
        return;
    builder->sample = sample->items;
    builder->bytes_per_sample =
        (TUNING_BYTES_MIN + TUNING_BYTES_PER_ELEMENT * element_count(builder)) /
        (double)sample->count;
    for (uint32_t i = 0; i < sample->count; i++) {
        if (!part || lattice_holds(&builder->view, part, sample->items[i]))
            vector_push(&task->samples, (SortItem){0, i});
    }
    task->allowance += builder->bytes_per_sample * (double)task->samples.count;
}

/* The task for a share of the map, from 0 to 1, with that share of the allowance and reserve. */
static Task start_task(Builder *builder, const Indexes *elements, double share)
{
    double count = element_count(builder);
    double allowance =
        BYTES_PER_ELEMENT * count +
        BYTES_PER_BOUNDARY * (double)builder->view.arrangement->dcel.boundaries.count;
    double extra = arrangement_is(builder->view.arrangement, KIND_CURVED)
                       ? fmax(fmin(CURVED_FACTOR * allowance, CURVED_BYTES_MAX) - allowance, 0)
                       : 0;

    builder->bytes_per_listing = LISTING_SHARE * allowance / fmax(count, 1);
    builder->reserve = share * (RESERVE_BYTES_PER_ELEMENT * count + extra);
    return (Task){
        {elements->items, vector_size(elements), OUTER_FACE}, share * (allowance + extra), 0, {0}};
}

size_t builder_fill_part(Builder *builder, const Lattice *lattice, const Indexes *elements,
                         size_t within, const Vec2s *sample)
{
    Task task = start_task(builder, elements, (double)within / fmax(element_count(builder), 1));
    size_t first = add_entries(builder, lattice);

    add_sample(builder, &task, sample, lattice);
    task.allowance += cell_count(lattice) * sizeof(GridEntry);
    fill_lattice(builder, lattice, &task, first);
    vector_free(&task.samples);
    return first;
}

/* The blank sketch crosses nothing and is never unsure. quick.c reads it where there is no leaf. */
static void add_blank_sketch(Builder *builder)
{
    Sketch blank = {0};

    for (int i = 0; i <= SKETCH_LANES; i++)
        blank.dots[i] = (Dot){2 * LOCAL_SIZE, 2 * LOCAL_SIZE};
    vector_push(&builder->sketches, blank);
}

void builder_pack(Builder *builder, Bytes *index)
{
    vector_reserve(index, sizeof(Grid) + CACHE_LINE + builder_bytes(builder));
    bytes_add(index, builder->header, sizeof(Grid));
    bytes_add(index, builder->entries.items, vector_bytes(&builder->entries));
    bytes_align(index, CACHE_LINE);
    builder->header->sketches_offset = (uint32_t)index->count;
    builder->header->sketches = vector_size(&builder->sketches) - 1;
    bytes_add(index, builder->sketches.items, vector_bytes(&builder->sketches));
    vector_free(&builder->entries);
    vector_free(&builder->sketches);
}

void builder_free(Builder *builder)
{
    vector_free(&builder->entries);
    vector_free(&builder->sketches);
    vector_free(&builder->crowded);
}

void grid_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index)
{
    Grid header = {.rulers = rulers_fit(arrangement_window(arrangement)),
                   .outside = arrangement_is_enclosed(arrangement)
                                  ? GRID_CROWDED
                                  : grid_entry_of_face(OUTER_FACE)};
    Builder builder = {
        .view = {arrangement, header.rulers, arrangement_is_plain(arrangement), NULL},
        .header = &header};
    Indexes elements = {0};

    list_elements(&arrangement->dcel, &elements);
    Task task = start_task(&builder, &elements, 1);
    Lattice top = choose_top_lattice(&builder, &task);

    header.shift_x = top.shift_x;
    header.shift_y = top.shift_y;
    header.columns = top.columns;
    header.rows = top.rows;
    add_sample(&builder, &task, &settings->sample, NULL);
    vector_reserve(&builder.sketches, (size_t)task.allowance / sizeof(Sketch));
    add_blank_sketch(&builder);
    fill_lattice(&builder, &top, &task, add_entries(&builder, &top));
    builder_pack(&builder, index);
    if (builder.crowded.count > 0 || header.outside == GRID_CROWDED) {
        header.dag_offset = (uint32_t)index->count;
        crowd_add_dag(&builder.view, &builder.crowded, &elements, settings->seed, index);
    }
    memcpy(index->items, &header, sizeof(Grid));
    vector_free(&task.samples);
    builder_free(&builder);
    vector_free(&elements);
}
