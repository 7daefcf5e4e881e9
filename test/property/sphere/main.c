/*
 * Random maps on the sphere against an exact oracle: cells, incidences, zones, areas and distances.
 *
 * PTLOC_SEED changes the seed, and PTLOC_ROUNDS multiplies the number of trials.
 */
#include <inttypes.h>

#include "format/external.h"
#include "map/defects.h"
#include "map/verify.h"
#include "property/sphere/exports.h"
#include "property/sphere/extremes.h"
#include "property/sphere/proximity.h"
#include "subdivision/export/cell_shape.h"
#include "support/check.h"
#include "support/maps.h"
#include "support/paths.h"
#include "support/tiles.h"
#include "support/zonings.h"

#define QUERIES_MAX 96
#define STERADIAN (EARTH_RADIUS * EARTH_RADIUS)

/* Like CHECK_THAT, but it also ends the series. */
#define EXPECT(...) (CHECK_THAT(__VA_ARGS__) || (trial->has_failed = true, false))

typedef struct Trial {
    Scene scene;
    Oracle oracle;
    Map map;
    Opened in_sheets;
    Table table; /* if the scene has ids */
    CellView view;
    const Dcel *globe;
    Vec2s queries;
    double areas[64]; /* by id, in square metres */
    bool has_failed;
} Trial;

static Options on_sphere(const Method *method)
{
    Options options = options_default();

    options.surface = SPHERE_SURFACE;
    options.method = method;
    return options;
}

static Ids ids_of(const Trial *trial, const Covers *covers, Cell cell)
{
    Indexes zones = {0};
    Ids ids = 0;

    set_list(&covers->nodes, covers_get(covers, cell), &zones);
    for (size_t i = 0; i < zones.count; i++)
        ids |= (Ids)1 << trial->map.subdivision.zones.ids.items[zones.items[i]] % 64;
    vector_free(&zones);
    return ids;
}

/* Without ids, a cell is covered by the faces that it touches. */
static Ids faces_at(const Dcel *globe, Cell cell)
{
    Ids ids = 0;

    if (cell.kind == CELL_FACE)
        return (Ids)1 << cell.index % 64;
    if (cell.kind == CELL_VERTEX && dcel_is_isolated(globe, cell.index))
        return (Ids)1 << dcel_face_around(globe, cell.index) % 64;
    for (uint32_t i = 0; i < globe->half_edges.count; i++) {
        if ((cell.kind == CELL_EDGE ? i / 2 : dcel_origin(globe, i)) == cell.index)
            ids |= (Ids)1 << globe->half_edges.items[i].face % 64;
    }
    return ids;
}

static Ids expected_ids(const Trial *trial, Cell cell, Direction point)
{
    return trial->scene.has_ids ? oracle_covers(&trial->oracle, point)
                                : faces_at(trial->globe, cell);
}

static void check_cover(Trial *trial, Cell cell, Direction point)
{
    EXPECT(ids_of(trial, &trial->view.cells->covers, cell) == expected_ids(trial, cell, point),
           "the zones of %s %u", cell_kind_name(cell.kind), cell_number(cell));
}

/* Faces are tied to the oracle's edges through those of the globe, which are checked first. */
static void check_face_at(Trial *trial, uint32_t face, Direction point)
{
    const Oracle *oracle = &trial->oracle;
    bool is_left = false;

    if (oracle->edges.count == 0)
        return;
    int target = draw(&trial->scene, 0, (int)oracle->edges.count - 1);
    const Link *met = oracle_edge_in_sight(oracle, point, &oracle->edges.items[target], &is_left);

    for (uint32_t edge = 0; met && edge < dcel_edge_count(trial->globe); edge++) {
        if (memcmp(&trial->globe->edges.items[edge], &met->ends, sizeof(Span)) == 0)
            EXPECT(trial->globe->half_edges.items[2 * edge + !is_left].face == face,
                   "a point of face %u sees another beside edge %u", face, edge + 1);
    }
}

static bool check_counts(Trial *trial)
{
    size_t expected[] = {trial->oracle.face_count, trial->oracle.edges.count,
                         trial->oracle.vertices.count};

    for (CellKind kind = CELL_FACE; kind <= CELL_VERTEX; kind++) {
        uint32_t count = arrangement_visible_count(&trial->map.subdivision.arrangement, kind);

        EXPECT(count == expected[kind], "%u of kind %s, not %zu", count, cell_kind_name(kind),
               expected[kind]);
    }
    return !trial->has_failed;
}

static void check_vertices(Trial *trial)
{
    for (uint32_t vertex = 0; vertex < dcel_vertex_count(trial->globe); vertex++) {
        Direction exact = trial->oracle.vertices.items[vertex];
        size_t mark = stack_top;
        Vec2 place = trial->view.cells->arrangement.vertices.rounded.items[vertex];
        Vec3 a = unit_of(exact);
        Vec3 b = unit_of(direction_of(place));

        EXPECT(fabs(a.x - b.x) + fabs(a.y - b.y) + fabs(a.z - b.z) < 1e-14 && fabs(place.x) <= 180,
               "vertex %u is not at (%.17g, %.17g)", vertex + 1, place.x, place.y);
        check_cover(trial, vertex_cell(vertex), exact);
        if (dcel_is_isolated(trial->globe, vertex))
            check_face_at(trial, dcel_face_around(trial->globe, vertex), exact);
        else
            EXPECT(dcel_origin(trial->globe, trial->globe->vertex_links.items[vertex]) == vertex,
                   "the link of vertex %u", vertex + 1);
        stack_top = mark;
    }
}

/* What is exported for a corner leads back to the same vertex. */
static void check_corners(Trial *trial)
{
    const Vec2 *places = trial->view.cells->arrangement.vertices.rounded.items;

    for (int i = 0; i < trial->scene.count; i++) {
        Direction corner = trial->oracle.outlines[i].first;
        const Direction *vertex = oracle_vertex_at(&trial->oracle, corner);
        Direction back = direction_of(places[vertex - trial->oracle.vertices.items]);

        EXPECT(compare_directions(&corner, &back) == 0, "stroke %d starts elsewhere", i);
    }
}

static Direction normal_of(const Trial *trial, uint32_t half_edge)
{
    const Link *edge =
        oracle_edge_between(&trial->oracle, trial->globe->edges.items[half_edge / 2]);

    return scaled(edge->arc.normal, whole(half_edge % 2 ? -1 : 1));
}

/* From 0 to 3: straight on, to the right, straight back, to the left. */
static int turn_between(Direction vertex, Direction first, Direction second)
{
    int left = side(cross(first, second), vertex);

    return left != 0 ? 2 + left : side(first, second) > 0 ? 0 : 2;
}

/* No edge leaves the vertex between this one and the next one clockwise. */
static void check_rotation(Trial *trial, uint32_t half_edge)
{
    const Dcel *globe = trial->globe;
    uint32_t origin = dcel_origin(globe, half_edge);
    uint32_t next = dcel_clockwise(globe, half_edge);
    Direction vertex = trial->oracle.vertices.items[origin];

    if (!EXPECT(next < globe->half_edges.count && dcel_origin(globe, next) == origin &&
                    globe->half_edges.items[next].face ==
                        globe->half_edges.items[half_edge ^ 1].face,
                "the cycle breaks at vertex %u", origin + 1))
        return;
    for (uint32_t other = 0; other < globe->half_edges.count; other++) {
        if (dcel_origin(globe, other) != origin || other == half_edge || other == next)
            continue;
        Direction normals[] = {normal_of(trial, half_edge), normal_of(trial, next),
                               normal_of(trial, other)};
        int order = turn_between(vertex, normals[0], normals[2]) -
                    turn_between(vertex, normals[0], normals[1]);

        EXPECT(next != half_edge &&
                   (order ? order > 0 : turn_between(vertex, normals[1], normals[2]) == 1),
               "the order around vertex %u", origin + 1);
    }
}

static void check_edges(Trial *trial)
{
    const Dcel *globe = trial->globe;
    Whole huge = whole(0);

    mpz_setbit(huge.z, trial->scene.step.y < 1e-100 ? 8000 : 1000);
    for (uint32_t edge = 0; edge < dcel_edge_count(globe); edge++) {
        if (!EXPECT(oracle_edge_between(&trial->oracle, globe->edges.items[edge]) != NULL,
                    "edge %u has the wrong ends", edge + 1))
            return;
    }
    for (uint32_t i = 0; i < globe->half_edges.count; i++) {
        size_t mark = stack_top;
        Span ends = globe->edges.items[i / 2];
        Direction inside =
            sum_of(trial->oracle.vertices.items[ends.from], trial->oracle.vertices.items[ends.to]);

        check_rotation(trial, i);
        if (trial->scene.climate != CLIMATE_MEDIUM || i % 15 == 0) {
            check_cover(trial, edge_cell(i / 2), inside);
            check_cover(trial, face_cell(globe->half_edges.items[i].face),
                        sum_of(scaled(inside, huge), normal_of(trial, i)));
        }
        stack_top = mark;
    }
}

static bool is_alone_in_zone(const Scene *scene, int stroke)
{
    for (int i = 0; i < scene->count; i++) {
        if (i != stroke && scene->strokes[i].id == scene->strokes[stroke].id)
            return false;
    }
    return scene->has_ids;
}

static double covered_area(const Map *map)
{
    const Subdivision *own = &map->subdivision;
    double area = 0;

    for (uint32_t face = 1; face < dcel_face_count(&own->arrangement.dcel); face++) {
        if (covers_get(&own->covers, face_cell(face)) != EMPTY_SET)
            area += face_area(&own->arrangement, face);
    }
    return area;
}

/* The rings of a large face, read as a polygon, must give that face and not some other side. */
static void check_export(Trial *trial, uint32_t face, const Position *inside)
{
    const Rings *rings = &trial->view.rings;
    Cell cell = arrangement_visible_cell(&trial->map.subdivision.arrangement,
                                         map_locate_cell(&trial->map, inside));
    Layer layer = {.naming = NAMING_IDS};
    Map alone;

    if (cell.kind != CELL_FACE || cell.index != face)
        return;
    for (size_t i = 0; i < rings_polygon_count(rings); i++) {
        Span polygon = rings_polygon(rings, i);

        for (uint32_t j = polygon.from; j < polygon.to; j++) {
            Polyline ring = rings->rings.items[j];

            layer_add_doubles(&layer, rings->flat.points.items + ring.first, ring.count);
            layer_end_polyline(&layer);
        }
        layer_end_part(&layer, PART_POLYGON);
    }
    layer_end_row(&layer, 1, (Label){0});
    map_build(&alone, &layer, on_sphere(&NAIVE_METHOD));
    EXPECT(map_locate(&alone, inside) == 0, "the rings of face %u enclose something else", face);
    EXPECT(fabs(covered_area(&alone) - cell_view_face_area(&trial->view, face)) < 0.1 * STERADIAN,
           "the rings of face %u enclose another area", face);
    map_free(&alone);
    layer_free(&layer);
}

static void check_faces(Trial *trial)
{
    double total = 0;
    Rings rings = {0};

    for (uint32_t face = 1; face <= trial->oracle.face_count; face++) {
        double area = cell_view_face_area(&trial->view, face) / STERADIAN;
        Ids ids = ids_of(trial, &trial->view.cells->covers, face_cell(face));
        bool is_bounded = cell_view_is_bounded(&trial->view, face);
        Position inside = {.at = point_inside_face(&trial->map, &trial->view, face, &rings)};

        total += area;
        for (int id = 0; id < 64; id++)
            trial->areas[id] += ids >> id & 1 ? area * STERADIAN : 0;
        EXPECT(area < 2 * M_PI + 1e-6 || !is_bounded, "face %u is too large to be bounded", face);
        EXPECT(area > 2 * M_PI - 1e-6 || is_bounded || trial->view.rings.rings.count > 1,
               "face %u is inside its only ring", face);
        EXPECT(map_place(&trial->map, &inside), "face %u has no place", face);
        bool has_shape = cell_shape_of_face(&trial->view, face) != FACE_SHAPE_NONE;

        EXPECT(has_shape == (is_bounded || (trial->scene.has_ids && ids != 0)),
               "face %u lacks a shape, or has one too many", face);
        if (has_shape && area > 1e-3)
            check_export(trial, face, &inside);
    }
    rings_free(&rings);
    EXPECT(fabs(total - 4 * M_PI) < 1e-9, "the faces add up to %.17g", total);
    for (int i = 0; i < trial->scene.count; i++) {
        double area = trial->areas[trial->scene.strokes[i].id] / STERADIAN;

        EXPECT(!is_alone_in_zone(&trial->scene, i) ||
                   fabs(area - trial->oracle.outlines[i].area) < 1e-9,
               "stroke %d has the area %.17g, not %.17g", i, area, trial->oracle.outlines[i].area);
    }
}

static Vec2 middle_of_arc(const Arc *arc)
{
    Vec3 a = unit_of(arc->from);
    Vec3 b = unit_of(arc->to);

    return on_globe(atan2(a.y + b.y, a.x + b.x) * 180 / M_PI - 135,
                    atan2(a.z + b.z, hypot(a.x + b.x, a.y + b.y)) * 180 / M_PI);
}

static Vec2 draw_query(Trial *trial)
{
    Scene *scene = &trial->scene;
    const Vec2s *places = &trial->view.cells->arrangement.vertices.rounded;
    Vec2 at = places->items[draw(scene, 0, (int)places->count - 1)];
    int edge_count = (int)trial->oracle.edges.count;

    switch (draw(scene, 0, 9)) {
    case 0:
        return at;
    case 1:
        return on_globe(at.x + draw(scene, -1, 1) * 0x1p-45, at.y);
    case 2:
        return on_globe(at.x, nextafter(at.y, draw(scene, 0, 1) ? 90 : -90));
    case 3:
        return antipode_of(at);
    case 4:
        return (Vec2){draw(scene, 0, 1) ? at.x : 90 * draw(scene, -2, 2), draw_point(scene).y};
    case 5:
        return draw_anywhere(scene);
    case 6:
    case 7:
        if (edge_count > 0)
            return middle_of_arc(&trial->oracle.edges.items[draw(scene, 0, edge_count - 1)].arc);
        return at;
    default:
        return draw_point(scene);
    }
}

static void check_cell_at(Trial *trial, Cell cell, Direction point)
{
    const Oracle *oracle = &trial->oracle;
    const Direction *vertex = oracle_vertex_at(oracle, point);
    const Link *edge = NULL;

    for (size_t i = 0; i < oracle->edges.count; i++)
        edge = arc_holds(&oracle->edges.items[i].arc, point) ? &oracle->edges.items[i] : edge;
    if (!EXPECT(cell.kind == (vertex ? CELL_VERTEX
                              : edge ? CELL_EDGE
                                     : CELL_FACE) &&
                    cell.index != NONE,
                "wrongly a %s", cell_kind_name(cell.kind)))
        return;
    if (vertex)
        EXPECT(cell.index == vertex - oracle->vertices.items, "the wrong vertex");
    else if (edge)
        EXPECT(edge == oracle_edge_between(oracle, trial->globe->edges.items[cell.index]),
               "the wrong edge");
    else
        check_face_at(trial, cell.index, point);
}

static int64_t id_of_zone(const Map *map, uint32_t zone)
{
    return zone == NONE ? 0 : map->subdivision.zones.ids.items[zone];
}

/* Asks the map, or the tiles if that is NULL. */
static uint32_t nearest_in(Trial *trial, const Map *map, const Position *point, double max_distance)
{
    return map ? nearest_zone(map, point, max_distance)
               : table_nearest(&trial->table, &trial->map, point, max_distance);
}

static void check_nearest_in(Trial *trial, const Map *map, const Position *placed, int id,
                             double metres)
{
    int64_t found = id_of_zone(&trial->map, nearest_in(trial, map, placed, HUGE_VAL));

    EXPECT(found == id, "the nearest is %d, not %" PRId64, id, found);
    if (metres < 1e-300)
        return;
    EXPECT(id_of_zone(&trial->map, nearest_in(trial, map, placed, metres)) == id,
           "the nearest is within %.17g metres", metres);
    EXPECT(nearest_in(trial, map, placed, metres * (1 - 1e-12)) == NONE,
           "nothing is nearer than %.17g metres", metres);
}

static void check_nearest(Trial *trial, const Position *placed, Direction point)
{
    double metres;
    int id = oracle_nearest(&trial->oracle, point, &metres);

    check_nearest_in(trial, &trial->map, placed, id, metres);
    check_nearest_in(trial, &trial->in_sheets.map, placed, id, metres);
    if (trial->scene.has_ids)
        check_nearest_in(trial, NULL, placed, id, metres);
}

static void check_query(Trial *trial, Vec2 degrees, bool with_nearest)
{
    const Subdivision *subdivision = &trial->map.subdivision;
    Direction point = direction_of(degrees);
    Position placed = position_of_doubles(degrees);

    map_place(&trial->map, &placed);
    Cell piece = map_locate_cell(&trial->map, &placed);
    Cell cell = arrangement_visible_cell(&subdivision->arrangement, piece);
    Ids ids = ids_of(trial, &subdivision->covers, piece);

    check_cell_at(trial, cell, point);
    trial->has_failed |=
        !have_same_zones(&trial->in_sheets.map, &trial->map, &placed) ||
        (trial->scene.has_ids && !table_has_zones_of(&trial->table, &trial->map, &placed));
    if (!trial->has_failed && EXPECT(ids == expected_ids(trial, cell, point), "the wrong zones") &&
        ids == 0 && with_nearest)
        check_nearest(trial, &placed, point);
    if (trial->has_failed)
        printf("# at (%.17g, %.17g)\n", degrees.x, degrees.y);
}

static void check_queries(Trial *trial)
{
    vector_push(&trial->queries, (Vec2){12, 90});
    vector_push(&trial->queries, (Vec2){-99, -90});
    while (trial->queries.count < QUERIES_MAX) {
        Vec2 at = draw_query(trial);

        vector_push(&trial->queries, at);
    }
    for (size_t i = 0; i < QUERIES_MAX && !trial->has_failed; i++) {
        size_t mark = stack_top;

        check_query(trial, trial->queries.items[i], i < QUERIES_MAX / 2);
        stack_top = mark;
    }
}

/* The other map must have the same cells under the same numbers. */
static void check_same_answers(Trial *trial, const Map *other, const char *name)
{
    const Map *maps[] = {&trial->map, other};
    uint32_t zones[QUERIES_MAX];

    winning_zones(other, trial->queries.items, QUERIES_MAX, zones);
    for (size_t i = 0; i < QUERIES_MAX; i++) {
        Position point = position_of_doubles(trial->queries.items[i]);
        uint32_t cells[2];

        map_place(other, &point);
        for (int j = 0; j < 2; j++)
            cells[j] = cell_pack(arrangement_visible_cell(&maps[j]->subdivision.arrangement,
                                                          map_locate_cell(maps[j], &point)));
        EXPECT(cells[0] == cells[1] && zones[i] == map_locate(&trial->map, &point),
               "%s differs at (%.17g, %.17g)", name, trial->queries.items[i].x,
               trial->queries.items[i].y);
    }
}

static void check_methods(Trial *trial)
{
    const Method *const methods[] = {&AUTO_METHOD, &RIC_METHOD, &NAIVE_METHOD};
    size_t size;
    StoredHeader *value = pack_map(&trial->map, EXTENT_WHOLE, &size);
    Map stored;

    stored_open(&stored, value, size);
    check_same_answers(trial, &stored, "the stored map");
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        Options options = on_sphere(methods[i]);
        Map other;

        if (methods[i] == &AUTO_METHOD || (methods[i]->is_tunable && draw(&trial->scene, 0, 1)))
            options_set_sample(&options, &trial->queries);
        map_reindex(&other, &stored, options);
        check_same_answers(trial, &other, methods[i]->name);
        map_free(&other);
    }
    host_free(value);
}

static void check_pieces_by_area(Trial *trial)
{
    Opened in_sheets =
        open_in_sheets(&trial->map, OVERLAP_SMALLEST_AREA, draw(&trial->scene, 1, 3));
    uint32_t zones[QUERIES_MAX];
    Table table = {0};
    Map overlay;

    map_overlay(&overlay, &in_sheets.map);
    winning_zones(&in_sheets.map, trial->queries.items, QUERIES_MAX, zones);
    for (size_t i = 0; i < QUERIES_MAX; i++) {
        Position point = position_of_doubles(trial->queries.items[i]);

        map_place(&overlay, &point);
        EXPECT(have_same_zones(&in_sheets.map, &overlay, &point) &&
                   zones[i] == map_locate(&overlay, &point),
               "sheets differ by area");
    }
    if (trial->scene.has_ids) {
        trial->has_failed |=
            !table_of_map(&table, &overlay, OVERLAP_SMALLEST_AREA,
                          &(Random){overlay.index.count}) ||
            !table_has_batch_of(&table, &overlay, trial->queries.items, QUERIES_MAX);
    }
    EXPECT(survey_all((Survey){.scene = &trial->scene, .queries = &trial->queries}, &overlay,
                      &in_sheets.map, trial->scene.has_ids ? &table : NULL),
           "by area");
    table_free(&table);
    map_verify(&in_sheets.map);
    map_free(&overlay);
    host_free(in_sheets.value);
}

static void check_proximity(Trial *trial)
{
    Survey survey = {.scene = &trial->scene,
                     .oracle = &trial->oracle,
                     .cells = trial->view.cells,
                     .queries = &trial->queries};

    trial->has_failed |=
        !survey_all(survey, &trial->map, &trial->in_sheets.map,
                    trial->scene.has_ids ? &trial->table : NULL) ||
        (trial->scene.has_ids && !zones_have_shapes(&trial->map, &trial->queries, trial->areas));
}

/* Builds the map again from its text, from its bytes, or from its strokes backwards. */
static void check_rebuilt(Trial *trial)
{
    int way = draw(&trial->scene, 0, 2);
    Options options = way == 2 ? on_sphere(&RIC_METHOD) : options_default();
    Bytes forms[2] = {{0}};
    Layer layer = {0};
    Map other;

    if (way == 0) {
        external_write_text(&forms[0], &trial->map);
        external_read_text(forms[0].items, forms[0].count, &layer, &options);
        forms[0].count = 0;
    }
    external_write_binary(&forms[0], &trial->map, NULL);
    if (way == 1)
        external_read_binary(forms[0].items, forms[0].count, NULL, &layer, &options);
    if (way == 2)
        scene_to_layer(&trial->scene, true, &layer);
    map_build(&other, &layer, options);
    external_write_binary(&forms[1], &other, NULL);
    EXPECT(way == 2 || (forms[0].count == forms[1].count &&
                        memcmp(forms[0].items, forms[1].items, forms[0].count) == 0),
           "a round trip changes the map");
    check_same_answers(trial, &other, "the rebuilt map");
    map_verify(way == 2 ? &other : &trial->map);
    map_free(&other);
    layer_free(&layer);
    vector_free(&forms[0]);
    vector_free(&forms[1]);
}

static void run_trial(void *context)
{
    static void (*const checks[])(Trial *) = {check_edges,   check_vertices,  check_corners,
                                              check_faces,   check_queries,   check_methods,
                                              check_rebuilt, check_proximity, check_pieces_by_area};
    Trial *trial = context;
    Layer layer = {0};

    oracle_build(&trial->oracle, &trial->scene);
    scene_to_layer(&trial->scene, false, &layer);
    map_build(&trial->map, &layer, on_sphere(&AUTO_METHOD));
    layer_free(&layer);
    trial->in_sheets = open_in_sheets(&trial->map, OVERLAP_LOWEST_ID, 1 + trial->scene.count / 4);
    if (trial->scene.has_ids)
        trial->has_failed |= !table_of_map(&trial->table, &trial->map, OVERLAP_LOWEST_ID,
                                           &(Random){scramble(trial->in_sheets.size)});
    verifiers_find_longest_path(&trial->map.subdivision.arrangement, run_seed(), &(size_t){0});
    if (check_counts(trial)) {
        cell_view_open(&trial->view, &trial->map.subdivision);
        trial->globe = &trial->view.cells->arrangement.dcel;
        for (size_t i = 0; i < COUNT_OF(checks) && !trial->has_failed; i++)
            checks[i](trial);
        cell_view_close(&trial->view);
        trial->has_failed |= !exports_are_sound(&trial->map, &trial->oracle);
    }
    vector_free(&trial->queries);
    map_free(&trial->map);
    host_free(trial->in_sheets.value);
    table_free(&trial->table);
    oracle_free(&trial->oracle);
}

static void run_series(Climate climate, uint64_t rounds)
{
    static Trial current;
    Trial *trial = &current;
    uint64_t seed = run_seed();

    for (uint64_t round = 0; round < rounds * run_rounds(); round++) {
        memset(trial, 0, sizeof(Trial));
        stack_top = 0;
        scene_draw(&trial->scene, climate, scramble(scramble(seed) + round) + climate);
        Outcome outcome = host_try(run_trial, trial);

        if (!EXPECT(outcome.ending == ENDED_NORMALLY, "error: %s", outcome.message) ||
            trial->has_failed) {
            printf("# PTLOC_SEED=%" PRIu64 ", round %" PRIu64 ":\n", seed, round);
            scene_print(&trial->scene);
            return;
        }
    }
}

static void shapes_on_multiples_of_45_degrees(void)
{
    run_series(CLIMATE_COARSE, 150);
}

static void caps_belts_and_hemispheres(void)
{
    run_series(CLIMATE_BELTS, 80);
}

static void shapes_around_the_poles(void)
{
    run_series(CLIMATE_POLAR, 100);
}

static void small_maps_astride_the_seam_and_elsewhere(void)
{
    run_series(CLIMATE_LOCAL, 150);
}

static void edges_of_nearly_half_a_turn(void)
{
    run_series(CLIMATE_OPPOSITE, 50);
}

static void shapes_anywhere(void)
{
    run_series(CLIMATE_ANYWHERE, 50);
}

static void medium_maps(void)
{
    run_series(CLIMATE_MEDIUM, 4);
}

int main(void)
{
    mp_set_memory_functions(stack_take, stack_retake, stack_keep);
    RUN(shapes_on_multiples_of_45_degrees);
    RUN(caps_belts_and_hemispheres);
    RUN(shapes_around_the_poles);
    RUN(small_maps_astride_the_seam_and_elsewhere);
    RUN(edges_of_nearly_half_a_turn);
    RUN(shapes_anywhere);
    RUN(medium_maps);
    run_extremes();
    return tests_status();
}
