/*
 * Deciding how far to refine the grid that grid.h describes.
 *
 * Each grid cell gets an allowance of bytes for itself and everything in it, in proportion to the
 * elements it lists, and is divided only as finely as that pays for. The whole allowance is linear
 * in the number of elements and the levels are bounded, so the build takes linear time and space,
 * apart from the DAG.
 */
#include "base/limits.h"
#include "base/sort.h"
#include "index/grid/raster.h"
#include "index/ric/dag.h"

#define BYTES_PER_ELEMENT 56.0

/*
 * A DAG is dear, as it must also hold all that passes over and under its grid cells. So a grid
 * cell that would be crowded gets this much an element, from a reserve, for as long as that lasts.
 */
#define RESCUE_BYTES_PER_ELEMENT 96.0
#define RESERVE_BYTES_PER_ELEMENT 24.0

/* Small maps can afford a finer grid. The extra allowance is this many times theirs, up to a cap.
 */
#define SMALL_MAP_FACTOR 3.0
#define SMALL_MAP_BYTES_MAX 262144.0

/* A grid cell is divided if it lists more elements than the first, and crowded past the second. */
#define LEAF_GOAL 8
#define LEAF_MAX 40

/*
 * Tuning shares out a further allowance among the points of the sample. A grid cell that holds
 * some of them is divided whatever it lists, as finely as its points and their bytes go.
 */
#define TUNING_BYTES_PER_ELEMENT 24.0
#define TUNING_BYTES_MIN 65536.0
#define SAMPLES_TO_DIVIDE 4
#define CELLS_PER_SAMPLE 4.0

#define LEVELS_MAX 12

/* The share of its allowance that one division may use. The rest is for the levels below it. */
#define DIVISION_SHARE 0.8

/* The most grid cells that a division makes, for each element. */
#define TOP_CELLS_PER_ELEMENT 8.0
#define CELLS_PER_ELEMENT 1.5

/* Every query reads the top grid, so it is kept small enough for the processor's own cache. */
#define TOP_CELLS_MAX 32768.0

/* What listing an element costs, with its part of the leaf's header and padding. */
#define BYTES_PER_LISTING (sizeof(Sketch) + sizeof(Element) + 3.0)

/* A range of ticks along x. */
typedef struct Strip {
    int64_t start;
    int64_t end;
} Strip;

typedef struct Builder {
    Frame frame;
    Bytes *index;
    Grid header;
    double reserve;
    const Vec2 *sample;
    double bytes_per_sample;
    VECTOR(Strip) crowded;
} Builder;

/* A grid cell whose entry is wanted. */
typedef struct Task {
    Content content;
    double allowance;
    uint32_t level;
    SortItems samples; /* borrowed; their allowance is part of the above */
} Task;

static double cell_count(const Lattice *lattice)
{
    return (double)lattice->columns * lattice->rows;
}

/* An element is listed once, and once more for each line of the lattice that it crosses. */
static double estimate_bytes(const Lattice *lattice, Content content, Vec2 travel)
{
    double across = lattice->columns > 1 ? ldexp(travel.x, -(int)lattice->shift_x) : 0;
    double up = lattice->rows > 1 ? ldexp(travel.y, -(int)lattice->shift_y) : 0;

    return cell_count(lattice) * sizeof(GridEntry) +
           (content.count + across + up) * BYTES_PER_LISTING;
}

static bool can_afford(const Lattice *lattice, const Task *task, Vec2 travel)
{
    return lattice->shift_x >= LOCAL_BITS && lattice->shift_y >= LOCAL_BITS &&
           estimate_bytes(lattice, task->content, travel) <= DIVISION_SHARE * task->allowance;
}

static Lattice top_lattice(const Frame *frame, uint32_t shift_x, uint32_t shift_y)
{
    return (Lattice){{0, 0},
                     shift_x,
                     shift_y,
                     (uint32_t)(((int64_t)frame->rulers.x.extent - 1) >> shift_x) + 1,
                     (uint32_t)(((int64_t)frame->rulers.y.extent - 1) >> shift_y) + 1};
}

static uint32_t shift_to_cover(const Ruler *ruler)
{
    uint32_t shift = LOCAL_BITS;

    while (ldexp(1.0, (int)shift) < ruler->extent)
        shift++;
    return shift;
}

/* Halves the grid cells along whichever axis cuts fewer elements, for as long as that pays. */
static Lattice choose_top_lattice(const Frame *frame, const Task *task)
{
    Lattice lattice =
        top_lattice(frame, shift_to_cover(&frame->rulers.x), shift_to_cover(&frame->rulers.y));
    Vec2 travel = content_travel(frame, &lattice, task->content);
    double cells_max = fmin(TOP_CELLS_PER_ELEMENT * task->content.count, TOP_CELLS_MAX);

    for (;;) {
        Lattice narrower = top_lattice(frame, lattice.shift_x - 1, lattice.shift_y);
        Lattice lower = top_lattice(frame, lattice.shift_x, lattice.shift_y - 1);
        bool narrower_fits = can_afford(&narrower, task, travel);
        bool lower_fits = can_afford(&lower, task, travel);

        /* The frame counts as travel too, or a map of points would be cut one way only. */
        bool prefer_narrower = ldexp(travel.x + frame->rulers.x.extent, -(int)lattice.shift_x) <=
                               ldexp(travel.y + frame->rulers.y.extent, -(int)lattice.shift_y);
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
static uint32_t choose_division(const Frame *frame, const Lattice *cell, const Task *task)
{
    if ((task->content.count <= LEAF_GOAL && task->samples.count < SAMPLES_TO_DIVIDE) ||
        task->level >= LEVELS_MAX)
        return 0;
    double cells_max = fmax(CELLS_PER_ELEMENT * task->content.count,
                            CELLS_PER_SAMPLE * (double)task->samples.count);
    Vec2 travel = content_travel(frame, cell, task->content);
    uint32_t bits = 0;

    for (; bits < GRID_DIVISION_BITS_MAX; bits++) {
        Lattice finer = divided(cell, bits + 1);

        if (cell_count(&finer) > cells_max || !can_afford(&finer, task, travel))
            break;
    }
    return bits;
}

/* Appends a zeroed block to the index, and returns its offset. */
static size_t add_block(const Builder *builder, size_t bytes)
{
    bytes_align(builder->index, GRID_ALIGNMENT);
    size_t offset = builder->index->count;

    check_limit(offset + bytes, LIMIT_MAP_BYTES, "bytes");
    memset(vector_extend(builder->index, bytes), 0, bytes);
    return offset;
}

static GridEntry add_leaf(const Builder *builder, const Lattice *cell, Content content)
{
    size_t offset =
        add_block(builder, sizeof(GridLeaf) + content.count * (sizeof(Sketch) + sizeof(Element)));
    GridLeaf *leaf = (void *)(builder->index->items + offset);

    leaf->base = content.base;
    leaf->count = content.count;
    for (uint32_t i = 0; i < content.count; i++)
        leaf->sketches[i] = sketch_stroke(cell, frame_stroke(&builder->frame, content.elements[i]));
    memcpy(&leaf->sketches[content.count], content.elements, content.count * sizeof(Element));
    return grid_entry_of_block(GRID_LEAF, offset, 0);
}

static void fill_lattice(Builder *builder, const Lattice *lattice, const Task *task, size_t offset);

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
    uint32_t bits = choose_division(&builder->frame, cell, task);

    if (bits == 0 && task->content.count > LEAF_MAX && rescue(builder, task))
        bits = choose_division(&builder->frame, cell, task);
    if (bits > 0) {
        Lattice lattice = divided(cell, bits);
        size_t offset = add_block(builder, sizeof(GridEntry) << 2 * bits);

        fill_lattice(builder, &lattice, task, offset);
        return grid_entry_of_block(GRID_DIVIDED, offset, bits);
    }
    if (task->content.count <= LEAF_MAX)
        return add_leaf(builder, cell, task->content);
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

/* Up to a constant: the bytes of the index so far that the reserve did not pay for. */
static double bytes_spent(const Builder *builder)
{
    return (double)builder->index->count + builder->reserve;
}

/* Sorts points of the sample by their grid cells. Those outside the lattice go last. */
static void sort_samples(const Builder *builder, const Lattice *lattice, SortItems samples)
{
    for (size_t i = 0; i < samples.count; i++) {
        Vec2 ticks;

        samples.items[i].key = UINT64_MAX;
        if (ticks_of(&builder->frame.rulers, builder->sample[samples.items[i].index], &ticks))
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

/* Writes a lattice's entries at `offset`. What one grid cell leaves unspent goes to the next. */
static void fill_lattice(Builder *builder, const Lattice *lattice, const Task *task, size_t offset)
{
    Raster raster = {0};
    SortItems samples = task->samples;
    size_t index = 0;

    raster_build(&raster, &builder->frame, lattice, task->content);
    sort_samples(builder, lattice, samples);
    double left = task->allowance - cell_count(lattice) * sizeof(GridEntry);
    size_t listings_left = raster.elements.count;

    if (builder->header.levels <= task->level)
        builder->header.levels = task->level + 1;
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
            double spent = bytes_spent(builder) - spent_before;

            /* A crowded grid cell's share goes towards the DAG. */
            left -= entry == GRID_CROWDED ? part.allowance : spent;
            listings_left -= part.content.count;
            builder->header.cells_with_tag[grid_entry_tag(entry)]++;
            memcpy(builder->index->items + offset + index * sizeof(entry), &entry, sizeof(entry));
        }
    }
    raster_free(&raster);
}

/* For each vertex, counts the crowded strips that start at or before it, and those that end so. */
static void count_strips(const Builder *builder, Indexes *started, Indexes *ended)
{
    uint32_t vertex_count = dcel_vertex_count(&builder->frame.arrangement->dcel);
    SortItems bounds = {0};
    uint32_t counts[2] = {0, 0};
    size_t next = 0;

    for (size_t i = 0; i < builder->crowded.count; i++) {
        vector_push(&bounds, (SortItem){(uint64_t)builder->crowded.items[i].start, 0});
        vector_push(&bounds, (SortItem){(uint64_t)builder->crowded.items[i].end, 1});
    }
    sort_items(&bounds, NULL, NULL);
    vector_fill(started, vertex_count, 0);
    vector_fill(ended, vertex_count, 0);
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++) {
        uint64_t x = (uint64_t)frame_ticks(&builder->frame, vertex).x;

        for (; next < bounds.count && bounds.items[next].key <= x; next++)
            counts[bounds.items[next].index]++;
        started->items[vertex] = counts[0];
        ended->items[vertex] = counts[1];
    }
    vector_free(&bounds);
}

/* The DAG gets every element that passes through, over or under a crowded grid cell. */
static void add_dag(Builder *builder, Indexes *elements, const IndexSettings *settings)
{
    const Arrangement *arrangement = builder->frame.arrangement;
    Indexes started = {0};
    Indexes ended = {0};
    size_t kept = 0;

    count_strips(builder, &started, &ended);
    for (size_t i = 0; i < elements->count; i++) {
        Span span = element_span(&arrangement->dcel, elements->items[i]);

        if (started.items[span.to] > ended.items[span.from])
            elements->items[kept++] = elements->items[i];
    }
    elements->count = kept;
    vector_free(&started);
    vector_free(&ended);
    builder->header.dag_offset = (uint32_t)add_block(builder, 0);
    dag_build(arrangement, elements, settings->seed, dag_bounds(kept, GUARANTEE_DEPTH),
              builder->index);
}

static void add_sample(Builder *builder, Task *task, const Vec2s *sample)
{
    double bytes = TUNING_BYTES_MIN + TUNING_BYTES_PER_ELEMENT * task->content.count;

    if (sample->count == 0)
        return;
    for (uint32_t i = 0; i < sample->count; i++)
        vector_push(&task->samples, (SortItem){0, i});
    task->allowance += bytes;
    builder->sample = sample->items;
    builder->bytes_per_sample = bytes / (double)sample->count;
}

void grid_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index)
{
    Builder builder = {.frame = {arrangement, rulers_fit(&arrangement->vertices)}, .index = index};
    Indexes elements = {0};

    list_elements(&arrangement->dcel, &elements);
    double allowance = BYTES_PER_ELEMENT * (double)elements.count;
    Task task = {{elements.items, vector_size(&elements), OUTER_FACE},
                 allowance + fmin(SMALL_MAP_FACTOR * allowance, SMALL_MAP_BYTES_MAX),
                 0,
                 {0}};
    Lattice top = choose_top_lattice(&builder.frame, &task);

    builder.reserve = task.allowance * RESERVE_BYTES_PER_ELEMENT / BYTES_PER_ELEMENT;
    add_sample(&builder, &task, &settings->sample);
    add_block(&builder, sizeof(Grid) + (size_t)top.columns * top.rows * sizeof(GridEntry));
    fill_lattice(&builder, &top, &task, sizeof(Grid));
    if (builder.crowded.count > 0)
        add_dag(&builder, &elements, settings);

    builder.header.rulers = builder.frame.rulers;
    builder.header.shift_x = top.shift_x;
    builder.header.shift_y = top.shift_y;
    builder.header.columns = top.columns;
    builder.header.rows = top.rows;
    memcpy(index->items, &builder.header, sizeof(Grid));
    vector_free(&task.samples);
    vector_free(&builder.crowded);
    vector_free(&elements);
}
