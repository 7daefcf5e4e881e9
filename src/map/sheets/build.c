/*
 * A run of parts is tried under a budget that is linear in its weight. After a failure it is
 * halved, and after a success that left much of the budget it is lengthened. What one sheet spent
 * says how long the next should be, so most are built once. Lengths change by constant factors, so
 * the attempts together take O(n log n) time.
 *
 * A polygon is never cut, and one that crosses itself too often gets a sheet without a budget.
 */
#include "map/sheets/build.h"

#include "base/sort.h"

/*
 * The full overlay is kept wherever it is affordable, since one search is the fastest and cells
 * come free. The budget follows the sweep, so that a hopeless attempt ends early.
 */
#define OVERLAY_CROSSINGS 16384
#define OVERLAY_CROSSINGS_PER_WEIGHT 0.125
#define OVERLAY_CROSSINGS_PER_POINT 2.0
#define OVERLAY_SETS (1 << 19)

/* More crossings would make sheets larger, and fewer would make them more. */
#define SHEET_CROSSINGS 64
#define SHEET_CROSSINGS_PER_WEIGHT 0.45
#define SHEET_SETS (1 << 17)

#define SETS_PER_WEIGHT 3

/* A corner weighs 1. One that defines an arc weighs more, so that circles are cut like polygons. */
#define ARC_WEIGHT 16

#define FIRST_WEIGHT 1024

/* A line is cut after about this many corners, so that no piece crosses itself often. */
#define PIECE_CORNERS 16

/*
 * A sheet aims to spend this share of its budget, and is tried again if it spends less than that.
 */
#define SPENDING_AIM 0.75
#define SPENDING_MIN 0.5
#define GROWTH_MAX 4.0

int debug_sheet_parts;

static size_t weigh_corners(const Shapes *shapes, size_t first, size_t end)
{
    size_t weight = 0;

    for (size_t i = first; i < end; i++)
        weight += corner_kind(shapes->corners.items[i]) == KIND_CURVED ? ARC_WEIGHT : 1;
    return weight;
}

bool sheets_may_serve(const Zones *zones, const Options *options)
{
    return options->method->find_in_each && zones->naming != NAMING_FACES &&
           !options->surface.type->is_voronoi;
}

bool sheets_are_forced(const Shapes *shapes)
{
    return debug_sheet_parts != 0 && shapes->parts.count > (size_t)debug_sheet_parts;
}

static Budget sheet_budget(size_t weight)
{
    return (Budget){.crossings = SHEET_CROSSINGS + SHEET_CROSSINGS_PER_WEIGHT * (double)weight,
                    .sets = SHEET_SETS + SETS_PER_WEIGHT * weight};
}

/* A layer has many tiles, which would each spend what is a trifle for one map. */
Budget overlay_budget(const Shapes *shapes, const Options *options)
{
    size_t weight = weigh_corners(shapes, 0, shapes->corners.count);

    if (debug_sheet_parts != 0 ||
        (shapes->parts.count == 1 && shapes->parts.items[0].kind != PART_LINE))
        return UNLIMITED;
    if (options->is_tile)
        return sheet_budget(2 * weight);
    return (Budget){.crossings = OVERLAY_CROSSINGS + OVERLAY_CROSSINGS_PER_WEIGHT * (double)weight,
                    .crossings_per_point = OVERLAY_CROSSINGS_PER_POINT,
                    .sets = OVERLAY_SETS + SETS_PER_WEIGHT * weight};
}

bool sheets_are_due(const Subdivision *overlay, const Options *options)
{
    if (!sheets_may_serve(&overlay->zones, options))
        return false;
    Budget budget = overlay_budget(&overlay->shapes, options);
    size_t corners = overlay->shapes.corners.count;
    double vertices_max = (double)corners + budget_crossings_at(&budget, corners);

    return sheets_are_forced(&overlay->shapes) ||
           dcel_vertex_count(&overlay->arrangement.dcel) > vertices_max ||
           (budget.sets != 0 && overlay->covers.nodes.count > budget.sets);
}

/* A line that steps across a seam stays whole, since a piece of it would mean something else. */
static void add_line(PartOrder *order, const Subdivision *subdivision, Part line)
{
    const Shapes *shapes = &subdivision->shapes;
    Course course = course_of(shapes, subdivision_points(subdivision), line, 0);
    bool has_steps = period_find_steps(subdivision->arrangement.surface.period, &course) != 0;
    Polyline whole = course.run;
    uint32_t last = whole.first + whole.count - 1;
    uint32_t from = whole.first;

    do {
        uint32_t to = has_steps ? last : MINIMUM(from + PIECE_CORNERS, last);

        while (to < last && corner_role(shapes->corners.items[to]) != ROLE_CORNER)
            to++;
        vector_push(&order->parts,
                    (Part){PART_LINE, line.owner, vector_size(&order->polylines), 1});
        vector_push(&order->polylines, (Polyline){from, to - from + 1});
        from = to;
    } while (from < last);
}

PartOrder part_order_make(const Map *map)
{
    const Shapes *shapes = &map->subdivision.shapes;
    const Parts *parts = &shapes->parts;
    PartOrder order = {0};
    SortItems sorted = {0};

    map_rank_zones(map, &order.ranks);
    for (uint32_t i = 0; i < parts->count; i++)
        vector_push(
            &sorted,
            (SortItem){order.ranks.count ? order.ranks.items[parts->items[i].owner] : 0, i});
    sort_items(&sorted, NULL, NULL);
    vector_append(&order.polylines, shapes->polylines.items, shapes->polylines.count);
    for (size_t i = 0; i < sorted.count; i++) {
        Part part = parts->items[sorted.items[i].index];

        check_interrupt_at(i);
        if (part.kind == PART_LINE)
            add_line(&order, &map->subdivision, part);
        else
            vector_push(&order.parts, part);
    }
    vector_free(&sorted);
    return order;
}

void part_order_free(PartOrder *order)
{
    vector_free(&order->parts);
    vector_free(&order->polylines);
    vector_free(&order->ranks);
}

/* A run of the parts, as shapes that borrow all they have. */
static Shapes shapes_of_run(const Map *map, const PartOrder *order, Span run)
{
    Shapes shapes = map->subdivision.shapes;

    shapes.polylines = order->polylines;
    shapes.parts = (Parts){order->parts.items + run.from, run.to - run.from, 0};
    return shapes;
}

bool sheet_arrange(Map *sheet, const Map *map, const PartOrder *order, Span run, Budget *budget)
{
    Shapes *shapes = &sheet->subdivision.shapes;
    MapKind kind = map->options.surface.type->kind;
    Shapes chosen = shapes_of_run(map, order, run);

    *sheet = (Map){.subdivision = {.zones = zones_borrow(&map->subdivision.zones),
                                   .arrangement.surface = map->options.surface},
                   .options = map->options};
    sheet->options.index.sample = (Vec2s){0};
    shapes_extract(shapes, &chosen);
    for (size_t i = 0; i < shapes->corners.count; i++)
        kind |= corner_kind(shapes->corners.items[i]);
    if (subdivision_arrange(&sheet->subdivision, kind, budget))
        return true;
    map_free(sheet);
    return false;
}

typedef struct Cutter {
    const Map *map;
    PartOrder order;
    VECTOR(size_t) weights; /* the weight of all parts before each, and lastly of all */
    double next_weight;     /* the weight of the next run to try */
    SheetBoxes boxes;
} Cutter;

static void weigh_parts(Cutter *cutter)
{
    const PartOrder *order = &cutter->order;
    size_t weight = 0;

    for (size_t i = 0; i < order->parts.count; i++) {
        Part part = order->parts.items[i];
        const Polyline *first = &order->polylines.items[part.first_polyline];
        const Polyline *last = first + part.polyline_count - 1;

        check_interrupt_at(i);
        vector_push(&cutter->weights, weight);
        weight += weigh_corners(&cutter->map->subdivision.shapes, first->first,
                                (size_t)last->first + last->count);
    }
    vector_push(&cutter->weights, weight);
}

static double weight_of(const Cutter *cutter, Span run)
{
    return (double)(cutter->weights.items[run.to] - cutter->weights.items[run.from]);
}

/* The shortest run that has the next weight, within `longest`. */
static Span next_run(const Cutter *cutter, Span longest)
{
    Span run = {longest.from, longest.from + 1};

    while (run.to < longest.to && weight_of(cutter, run) < cutter->next_weight)
        run.to++;
    return run;
}

static bool try_run(Cutter *cutter, Span run, Map *sheet)
{
    double weight = weight_of(cutter, run);
    Budget budget = sheet_budget((size_t)weight);
    bool is_within = sheet_arrange(sheet, cutter->map, &cutter->order, run, &budget);

    cutter->next_weight =
        weight * (is_within ? SPENDING_AIM / fmax(budget.spent, SPENDING_AIM / GROWTH_MAX) : 0.5);
    return is_within;
}

/* Arranges the next sheet, and returns the end of its run. */
static uint32_t cut_sheet(Cutter *cutter, uint32_t first, Map *sheet)
{
    Span longest = {first, vector_size(&cutter->order.parts)};
    Span run = next_run(cutter, longest);
    Map longer;

    if (debug_sheet_parts != 0) {
        run.to = MINIMUM(first + (uint32_t)debug_sheet_parts, longest.to);
        sheet_arrange(sheet, cutter->map, &cutter->order, run, &UNLIMITED);
        return run.to;
    }
    while (!try_run(cutter, run, sheet)) {
        if (run.to == first + 1) {
            sheet_arrange(sheet, cutter->map, &cutter->order, run, &UNLIMITED);
            return run.to;
        }
        longest.to = run.to - 1;
        run = next_run(cutter, longest);
    }
    if (longest.to < cutter->order.parts.count)
        return run.to;
    while (run.to < longest.to &&
           cutter->next_weight > weight_of(cutter, run) * SPENDING_AIM / SPENDING_MIN) {
        Span next = next_run(cutter, longest);

        if (!try_run(cutter, next, &longer))
            break;
        map_free(sheet);
        *sheet = longer;
        run = next;
    }
    return run.to;
}

static void add_box(Cutter *cutter, Bounds bounds)
{
    vector_push(&cutter->boxes,
                (SheetBox){bounds_widened(bounds, 0), vector_size(&cutter->map->sheets.list)});
}

/* Adds a box around each covered face, and around each covered edge or vertex that is on none. */
static void add_boxes(Cutter *cutter, const Subdivision *sheet)
{
    const Dcel *dcel = &sheet->arrangement.dcel;
    const Sets *covers = sheet->covers.of_cell;
    VECTOR(Bounds) faces = {0};
    Bytes is_boxed = {0};

    vector_extend(&faces, dcel_face_count(dcel));
    for (size_t face = 0; face < faces.count; face++)
        faces.items[face] = EMPTY_BOUNDS;
    vector_fill_zero(&is_boxed, dcel_vertex_count(dcel));
    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        uint32_t sides[] = {dcel_face_below(dcel, edge), dcel_face_above(dcel, edge)};

        check_interrupt_at(edge);
        if (covers[CELL_EDGE].items[edge] == EMPTY_SET)
            continue;
        Bounds bounds = element_bounds(&sheet->arrangement, element_of_edge(edge));

        for (size_t i = 0; i < COUNT_OF(sides); i++)
            bounds_unite(&faces.items[sides[i]], bounds);
        if (covers[CELL_FACE].items[sides[0]] == EMPTY_SET &&
            covers[CELL_FACE].items[sides[1]] == EMPTY_SET)
            add_box(cutter, bounds);
        is_boxed.items[dcel->edges.items[edge].from] = is_boxed.items[dcel->edges.items[edge].to] =
            true;
    }
    for (uint32_t face = 0; face < dcel_face_count(dcel); face++) {
        if (covers[CELL_FACE].items[face] != EMPTY_SET)
            add_box(cutter, faces.items[face]);
    }
    for (uint32_t vertex = 0; vertex < dcel_vertex_count(dcel); vertex++) {
        if (covers[CELL_VERTEX].items[vertex] != EMPTY_SET && !is_boxed.items[vertex])
            add_box(cutter, element_bounds(&sheet->arrangement, element_of_vertex(vertex)));
    }
    vector_free(&faces);
    vector_free(&is_boxed);
}

/* Most searches end in the first sheet, so that one is tuned. */
static void finish_sheet(Cutter *cutter, Map *sheet, bool is_first)
{
    const Vec2s *sample = &cutter->map->options.index.sample;

    if (is_first)
        sheet->options.index.sample = (Vec2s){sample->items, sample->count, 0};
    coast_build(&sheet->coast, &sheet->subdivision);
    map_set_winners(sheet, &cutter->order.ranks);
    map_build_index(sheet);
    add_boxes(cutter, &sheet->subdivision);
}

bool sheets_build(Map *map, MapKind kind)
{
    Cutter cutter = {.map = map, .order = part_order_make(map), .next_weight = FIRST_WEIGHT};
    uint32_t count = vector_size(&cutter.order.parts);

    weigh_parts(&cutter);
    for (uint32_t first = 0, end; first < count; first = end) {
        Map sheet;

        host_report_stage("cutting sheets", cutter.weights.items[first],
                          vector_last(&cutter.weights));
        end = cut_sheet(&cutter, first, &sheet);
        if (end - first < count) {
            finish_sheet(&cutter, &sheet, first == 0);
            sheets_add(&map->sheets, &sheet, end,
                       weight_of(&cutter, (Span){0, count}) / weight_of(&cutter, (Span){0, end}));
        }
        map_free(&sheet);
    }
    host_report_stage(NULL, 0, 0);
    if (map_has_sheets(map)) {
        quadtree_build(&map->sheets.quadtree, &cutter.boxes);
        if (kind != KIND_PLAIN)
            vector_push(&map->subdivision.arrangement.domain, (Domain){.kind = kind});
    }
    part_order_free(&cutter.order);
    vector_free(&cutter.weights);
    vector_free(&cutter.boxes);
    return map_has_sheets(map);
}
