/* The cylinder and the torus against an oracle in the unrolled plane. */
#include <inttypes.h>

#include "format/external.h"
#include "map/verify.h"
#include "property/wrap/proximity.h"
#include "support/zonings.h"

#define QUERIES 16
#define ROUTES 3

typedef struct Trial {
    Scene scene;
    Oracle oracle;
    Map maps[3]; /* under auto, ric and naive */
    Opened in_sheets;
    Table own_table;
    Table *table; /* NULL if the scene cannot be tiled */
    CellView view;
    Inspection inspection;
    Bytes is_met[CELL_KINDS];
    Arena arena;
    Words digits;
    bool holds;
} Trial;

static Options options_of(const Scene *scene, const char *method)
{
    Options options = options_default();

    options_set(&options, "method", method);
    options.surface = scene->surface;
    return options;
}

/* The place in the chart of some copy of a point. It lasts until the next is placed. */
static Position place_copy(Trial *trial, Spot at)
{
    Scene *scene = &trial->scene;
    size_t used = numbers_used;
    Number periods = number(draw(scene, 0, 7) == 0 ? 1e40 : draw(scene, -2, 2));

    at = spot_along(at, periods, spot(scene->surface.period.x, -scene->surface.period.y));
    arena_release(&trial->arena);
    Position point = position_of_rational(
        rational_point_make(&trial->arena, fraction_of_number(&trial->arena, at.x),
                            fraction_of_number(&trial->arena, at.y)));

    numbers_used = used;
    trial->holds &= CHECK(surface_place_in(&scene->surface, &point, &trial->digits));
    return point;
}

static ZoneBits cover_in(const Map *map, const Position *point)
{
    Indexes zones = {0};
    ZoneBits cover = 0;

    map_locate_all(map, point, &zones);
    for (size_t i = 0; i < zones.count; i++)
        cover |= 1U << (zones.items[i] % 32);
    vector_free(&zones);
    return cover;
}

/* Every form of the map must agree with the oracle. Returns the visible cell. */
static Cell check_point(Trial *trial, const Position *point, ZoneBits cover)
{
    const Map *map = &trial->maps[0];
    Cell cell = visible_cell_at(map, point);
    bool holds = have_same_zones(map, &trial->in_sheets.map, point) &&
                 (!trial->table || table_has_zones_of(trial->table, map, point)) &&
                 (!trial->scene.has_ids || CHECK(cover_in(map, point) == cover &&
                                                 map_locate(map, point) == winner_in(cover)));

    for (size_t i = 1; i < COUNT_OF(trial->maps); i++) {
        Cell other = visible_cell_at(&trial->maps[i], point);

        holds &= CHECK(other.kind == cell.kind && other.index == cell.index);
    }
    trial->holds &= CHECK_THAT(holds, "at (%.17g, %.17g)", point->at.x, point->at.y);
    return cell;
}

/* Only a face may be met twice. */
static uint32_t check_cell(Trial *trial, Spot at, ZoneBits cover, CellKind kind)
{
    Position point = place_copy(trial, at);
    Cell cell = check_point(trial, &point, cover);

    trial->holds &= CHECK_THAT(cell.kind == kind &&
                                   (kind == CELL_FACE || !trial->is_met[kind].items[cell.index]),
                               "(%.17g, %.17g) is in the wrong cell", point.at.x, point.at.y);
    if (!trial->holds)
        return NONE;
    trial->is_met[kind].items[cell.index] = true;
    if (kind == CELL_VERTEX) {
        Position listed = arrangement_vertex(&trial->view.cells->arrangement, cell.index);

        trial->holds &= CHECK(position_compare(&listed, &point) == 0);
    }
    return cell.index;
}

static void check_link(Trial *trial, const Link *link)
{
    const Dcel *glued = &trial->view.cells->arrangement.dcel;
    const Vec2s *points = &trial->view.rings.flat.points;
    uint32_t edge = check_cell(trial, link->samples[0], link->covers[0], CELL_EDGE);
    uint32_t first = check_cell(trial, link->samples[1], link->covers[1], CELL_FACE);
    uint32_t second = check_cell(trial, link->samples[2], link->covers[2], CELL_FACE);

    if (!trial->holds)
        return;
    uint32_t above = dcel_face_above(glued, edge);
    uint32_t below = dcel_face_below(glued, edge);

    cell_shape_of_edge(&trial->view, edge);
    trial->holds &=
        CHECK((above == first && below == second) || (above == second && below == first)) &&
        has_length(trial->scene.surface.period, points->items, points->count,
                   length_of(link->segment), 1e-10);
}

static void check_counts(Trial *trial)
{
    Oracle *oracle = &trial->oracle;
    size_t counts[] = {[CELL_FACE] = oracle_count_faces(oracle),
                       [CELL_EDGE] = oracle->links.count,
                       [CELL_VERTEX] = oracle->nodes.count};

    for (CellKind kind = CELL_FACE; kind <= CELL_VERTEX; kind++) {
        uint32_t count = arrangement_visible_count(&trial->maps[0].subdivision.arrangement, kind);

        trial->holds &= CHECK_THAT(count == counts[kind], "%u cells of kind %d, not %zu", count,
                                   kind, counts[kind]);
        vector_fill_zero(&trial->is_met[kind], (size_t)count + 1);
    }
}

static void check_cells(Trial *trial)
{
    const Oracle *oracle = &trial->oracle;

    for (size_t i = 0; trial->holds && i < oracle->nodes.count; i++)
        check_cell(trial, oracle->nodes.items[i].at, oracle->nodes.items[i].cover, CELL_VERTEX);
    for (size_t i = 0; trial->holds && i < oracle->links.count; i++)
        check_link(trial, &oracle->links.items[i]);
}

static void check_queries(Trial *trial)
{
    Scene *scene = &trial->scene;
    Vec2 queries[QUERIES];
    uint32_t zones[QUERIES];
    Surveyors surveyors;

    for (int i = 0; i < QUERIES; i++)
        queries[i] = draw_query(scene);
    winning_zones(&trial->maps[0], queries, QUERIES, zones);
    trial->holds &=
        !trial->table || table_has_batch_of(trial->table, &trial->maps[0], queries, QUERIES);
    surveyors_open(&surveyors, &trial->maps[0], &trial->in_sheets.map, trial->table);
    for (int i = 0; trial->holds && i < QUERIES; i++) {
        size_t used = numbers_used;
        Spot at = reduced(spot(queries[i].x, queries[i].y), scene->surface.period);
        Position point = position_of_doubles(queries[i]);

        trial->holds &= CHECK(surface_place_in(&scene->surface, &point, &trial->digits));
        check_point(trial, &point, oracle_cover(&trial->oracle, at));
        trial->holds &= CHECK_THAT(
            CHECK(zones[i] == map_locate(&trial->maps[0], &point)) &&
                (!scene->has_ids || i % 2 ||
                 distances_are_right(scene, &trial->oracle, &surveyors, trial->table, at, &point)),
            "from (%.17g, %.17g)", queries[i].x, queries[i].y);
        numbers_used = used;
    }
    for (int i = 0; trial->holds && scene->has_ids && i < ROUTES; i++)
        trial->holds &= a_route_is_right(scene, &trial->oracle, &surveyors);
    surveyors_close(&surveyors);
}

static void check_exports(Trial *trial)
{
    trial->inspection = (Inspection){.map = &trial->maps[0], .oracle = &trial->oracle};
    trial->holds &= exports_are_sound(&trial->inspection, &trial->scene, &trial->view);
}

/* Under smallest_area, no zone at a vertex is smaller than the winner. */
static void check_by_area(Trial *trial)
{
    Options options = options_of(&trial->scene, "auto");
    Table table = {0};
    Map map;

    options.overlap = OVERLAP_SMALLEST_AREA;
    map_rebuild(&map, &trial->maps[0], options);
    trial->holds &=
        !trial->table || table_of_map(&table, &map, OVERLAP_SMALLEST_AREA, &trial->scene.random);
    for (size_t i = 0; trial->holds && i < trial->oracle.nodes.count; i++) {
        Position point = place_copy(trial, trial->oracle.nodes.items[i].at);
        const double *areas =
            trial->scene.has_ids ? trial->inspection.areas : trial->view.areas.items + 1;
        uint32_t winner = map_locate(&map, &point);
        Indexes zones = {0};

        map_locate_all(&map, &point, &zones);
        for (size_t j = 0; j < zones.count; j++)
            trial->holds &= CHECK(areas[winner] <= areas[zones.items[j]] + 1e-8);
        trial->holds &= !trial->table || table_has_zones_of(&table, &map, &point);
        vector_free(&zones);
    }
    table_free(&table);
    map_free(&map);
}

/* The text is read, and must then give the bytes of the original. */
static void check_dump(Trial *trial)
{
    Bytes forms[3] = {{0}};
    Layer layer = {0};
    Options options;
    Map other;

    external_write_text(&forms[0], &trial->maps[0]);
    external_read_text(forms[0].items, forms[0].count, &layer, &options);
    map_build(&other, &layer, options);
    external_write_binary(&forms[1], &trial->maps[0], NULL);
    external_write_binary(&forms[2], &other, NULL);
    trial->holds &= CHECK(surface_equal(&options.surface, &trial->scene.surface) &&
                          forms[1].count == forms[2].count &&
                          memcmp(forms[1].items, forms[2].items, forms[1].count) == 0);
    map_verify(&other);
    map_free(&other);
    layer_free(&layer);
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        vector_free(&forms[i]);
}

static void build_maps(void *context)
{
    static const char *const methods[] = {"auto", "ric", "naive"};
    Trial *trial = context;
    Layer layer = {0};

    scene_to_layer(&trial->scene, &layer);
    for (size_t i = 0; i < COUNT_OF(methods); i++)
        map_build(&trial->maps[i], &layer, options_of(&trial->scene, methods[i]));
    layer_free(&layer);
}

static void run_trial(void *context)
{
    static void (*const checks[])(Trial *) = {check_counts,  check_cells,   check_queries,
                                              check_exports, check_by_area, check_dump};
    Trial *trial = context;
    Scene *scene = &trial->scene;

    build_maps(trial);
    oracle_build(&trial->oracle, scene);
    arena_init(&trial->arena);
    trial->in_sheets = open_in_sheets(&trial->maps[0], OVERLAP_LOWEST_ID, draw(scene, 1, 2));
    trial->table = scene->has_ids && scene->surface.type->can_be_tiled ? &trial->own_table : NULL;
    trial->holds &= !trial->table ||
                    table_of_map(trial->table, &trial->maps[0], OVERLAP_LOWEST_ID, &scene->random);
    cell_view_open(&trial->view, &trial->maps[0].subdivision);
    for (size_t i = 0; trial->holds && i < COUNT_OF(checks); i++)
        checks[i](trial);
    cell_view_close(&trial->view);
    for (size_t i = 0; i < COUNT_OF(trial->maps); i++)
        map_free(&trial->maps[i]);
    for (int kind = 0; kind < CELL_KINDS; kind++)
        vector_free(&trial->is_met[kind]);
    host_free(trial->in_sheets.value);
    table_free(&trial->own_table);
    oracle_free(&trial->oracle);
    arena_release(&trial->arena);
    vector_free(&trial->digits);
}

/* A ring that goes round the torus must be refused, and is then taken off again. */
static void add_stroke(Trial *trial)
{
    static const PartKind kinds[] = {PART_POLYGON, PART_POLYGON, PART_POLYGON,
                                     PART_LINE,    PART_LINE,    PART_POINT};
    Scene *scene = &trial->scene;
    Stroke *stroke = &scene->strokes[scene->count++];

    *stroke = draw_stroke(scene, kinds[draw(scene, 0, COUNT_OF(kinds) - 1)]);
    stroke->is_hole = scene->count > 1 && stroke->kind == PART_POLYGON &&
                      stroke[-1].kind == PART_POLYGON && draw(scene, 0, 3) == 0;
    stroke->zone = stroke->is_hole     ? stroke[-1].zone
                   : draw(scene, 0, 2) ? scene->zones
                                       : draw(scene, 0, scene->zones);
    Unrolled unrolled = unroll(stroke, scene->surface.period);

    if (scene->surface.period.y == 0 ||
        (unrolled.turns[AXIS_X] == 0 && unrolled.turns[AXIS_Y] == 0)) {
        scene->zones = MAXIMUM(scene->zones, stroke->zone + 1);
        return;
    }
    Outcome outcome = host_try(build_maps, trial);

    trial->holds &= CHECK(outcome.ending == ENDED_BY_FAULT && outcome.fault == FAULT_ARGUMENT);
    scene->count -= trial->holds;
}

static void run_series(Climate climate, uint64_t rounds)
{
    static Trial trial;

    for (uint64_t round = 0; round < rounds * run_rounds(); round++) {
        trial = (Trial){.holds = true};
        numbers_used = 0;
        scene_start(&trial.scene, climate, round % 2,
                    scramble(scramble(run_seed()) + round) + climate);
        for (int count = draw(&trial.scene, 1, STROKES_MAX);
             trial.holds && trial.scene.count < count;)
            add_stroke(&trial);
        Outcome outcome = trial.holds ? host_try(run_trial, &trial) : (Outcome){0};

        if (!CHECK_THAT(outcome.ending == ENDED_NORMALLY, "error: %s", outcome.message) ||
            !trial.holds) {
            printf("# PTLOC_SEED=%u, round %" PRIu64 ":\n", run_seed(), round);
            scene_print(&trial.scene);
            return;
        }
    }
}

static void shapes_on_integers(void)
{
    run_series(ON_INTEGERS, 120);
}

static void periods_that_doubles_cannot_add(void)
{
    run_series(ON_TENTHS, 40);
}

static void shapes_in_degrees(void)
{
    run_series(IN_DEGREES, 40);
}

static void shapes_many_periods_away(void)
{
    run_series(FAR_AWAY, 20);
}

int main(void)
{
    RUN(shapes_on_integers);
    RUN(periods_that_doubles_cannot_add);
    RUN(shapes_in_degrees);
    RUN(shapes_many_periods_away);
    return tests_status();
}
