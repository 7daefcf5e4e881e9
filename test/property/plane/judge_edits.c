/*
 * A trial of edits. The scene is a stock of rows, of which a map has some. Each edit inserts one
 * under its own id or another's, deletes a zone, or replaces one. As in the server, each starts
 * from a stored value, which is gone before the result is asked anything.
 */
#include <inttypes.h>
#include <stdio.h>

#include "map/verify.h"
#include "property/plane/compare/compare.h"
#include "property/plane/dice.h"
#include "property/plane/scenes/probes.h"
#include "property/plane/trial.h"
#include "support/check.h"

typedef struct History {
    const Series *series;
    Tally *tally;
    const Scene *stock;
    Points corners; /* of the stock */
    Scene scene;    /* with room for a row from each edit */
    Subjects subjects;
    LIST(Row) touched; /* the rows that have come or gone since the last check */
} History;

typedef struct Move {
    Row row;
    bool removes;
    bool adds;
} Move;

static Move draw_move(const History *history)
{
    const Scene *scene = &history->scene;
    Move move = {.row = dice_item(&history->stock->rows), .adds = true};

    if (scene->naming != SCENE_FACES && dice_one_in(20))
        return (Move){.row = move.row, .removes = true}; /* a zone that may not be there */
    if (scene->naming == SCENE_FACES || scene->rows.count == 0 || dice_one_in(3))
        return move;
    const Row *owner = &dice_item(&scene->rows);

    move.row.id = owner->id;
    move.row.label = owner->label;
    move.removes = !dice_one_in(4);
    move.adds = !move.removes || dice_one_in(3);
    return move;
}

static void move_rows(History *history, const Move *move)
{
    Scene *scene = &history->scene;
    size_t kept = 0;

    for (size_t i = 0; i < scene->rows.count; i++) {
        if (move->removes && scene->rows.items[i].id == move->row.id)
            list_add(&history->touched, scene->rows.items[i]);
        else
            scene->rows.items[kept++] = scene->rows.items[i];
    }
    scene->rows.count = kept;
    if (move->adds)
        scene->rows.items[scene->rows.count++] = move->row;
    if (move->adds || history->touched.count == 0)
        list_add(&history->touched, move->row);
}

static bool edit_subjects(History *history, Move move)
{
    Scene one = history->scene;
    bool was_unbounded = scene_is_unbounded(&one);
    bool passed = true;

    one.rows.items = &move.row;
    one.rows.count = move.adds;
    Layer added = layer_of_scene(&one);
    Edit edit = {one.naming == SCENE_FACES ? 0 : move.row.id, move.removes, &added};

    for (size_t i = 0; i < history->subjects.count; i++) {
        Subject *subject = &history->subjects.items[i];
        Map map;
        EditReach reach = map_edit(&map, &subject->map, &edit);

        tally_edit(history->tally, &subject->map, &map, reach);
        passed &= CHECK(reach == EDIT_REBUILT_ALL || !(was_unbounded || scene_is_unbounded(&one)));
        Subject edited = subject_of_map(&map);

        subject_free(subject);
        *subject = edited;
    }
    layer_free(&added);
    return passed;
}

/* On and around what has come or gone, straight above and below it, and anywhere. */
static Points draw_probes(const History *history)
{
    Points touched = {0};
    Points probes = {0};

    for (size_t i = 0; i < history->touched.count; i++)
        row_list_corners(&history->touched.items[i], &touched);
    for (size_t i = 0; i < history->series->probe_effort; i++) {
        size_t corner = dice_below(touched.count);
        Point from = touched.items[corner];
        Point on = point_between(from, touched.items[(corner + 1) % touched.count],
                                 ratio(dice_between(0, 4), 4));

        probes_add_around(&probes, dice_one_in(2) ? from : on);
        for (int j = 0; j < 12; j++) {
            Point near = j % 3 ? on : dice_item(&history->corners);
            Point toward = dice_item(j % 2 ? &touched : &history->corners);
            Point at = point_between(near, toward, ratio(dice_between(1, 15), 16L << (j / 4 * 2)));

            at = (Point){ratio_step(at.x, 0), ratio_step(at.y, 0)};
            list_add(&probes, j == 2 ? (Point){from.x, at.y} : j == 3 ? near : at);
        }
    }
    return probes;
}

static Subject build_without_index(const Scene *scene)
{
    Options options = options_default();

    options.method = &NAIVE_METHOD;
    options.surface = scene->is_voronoi ? VORONOI_SURFACE : PLANE_SURFACE;
    return subject_of_scene(scene, options);
}

static bool check(const History *history)
{
    const Subjects *subjects = &history->subjects;
    Subject fresh = build_without_index(&history->scene);
    Points probes = draw_probes(history);
    bool same = true;

    for (size_t i = 0; same && i < subjects->count; i++)
        same = compare_with_fresh(&subjects->items[i], &fresh);
    for (size_t i = 0; same && i < probes.count; i++)
        same = compare_answers_with_fresh(subjects, &fresh, probes.items[i]);
    if (same)
        map_verify(&dice_item(subjects).map);
    subject_free(&fresh);
    return same;
}

/* Keeps one of the subjects from `first` on. */
static void keep_one(Subjects *subjects, size_t first)
{
    size_t kept = first + dice_below(subjects->count - first);

    for (size_t i = first; i < subjects->count; i++) {
        if (i != kept)
            subject_free(&subjects->items[i]);
    }
    subjects->items[first] = subjects->items[kept];
    subjects->count = first + 1;
}

static void add_method(History *history, const Layer *layer, const Method *method)
{
    size_t first = history->subjects.count;

    subjects_add(&history->subjects, &history->scene, layer, method);
    if (history->series->is_large || !method->update)
        keep_one(&history->subjects, first);
}

/* Every method that updates its index, and for a small scene one of the others. */
static void start(History *history)
{
    const Scene *stock = history->stock;
    Scene *scene = &history->scene;
    int left_out = dice_between(2, 6);
    const Method *other = &NAIVE_METHOD;
    int others = 0;

    *scene = *stock;
    scene->labels_have_ids = true;
    scene->rows.items = pool_take(stock->rows.count + history->series->edits, sizeof(Row));
    scene->rows.count = 0;
    for (size_t i = 0; i < stock->rows.count; i++) {
        if (!dice_one_in(left_out))
            scene->rows.items[scene->rows.count++] = stock->rows.items[i];
    }
    Layer layer = layer_of_scene(scene);

    for (const Method *const *method = METHODS; *method; method++) {
        if ((*method)->update)
            add_method(history, &layer, *method);
        else if (method_serves(*method, stock) && dice_one_in(++others))
            other = *method;
    }
    if (!history->series->is_large)
        add_method(history, &layer, other);
    layer_free(&layer);
}

static void print_failure(const History *history, size_t step, const Move *move)
{
    printf("# after edit %zu, %s id %" PRId64 " %s, the map has:\n", step,
           !move->adds     ? "deleting"
           : move->removes ? "replacing"
                           : "inserting",
           move->row.id, move->adds ? row_wkt(&move->row) : "");
    scene_print(&history->scene);
}

static Scene thinned_out(Scene scene, size_t edges_max)
{
    for (;; scene.rows.count /= 2) {
        Subject subject = build_without_index(&scene);
        uint32_t edges = dcel_edge_count(&subject.map.subdivision.arrangement.dcel);

        subject_free(&subject);
        if (edges <= edges_max || scene.rows.count == 1)
            return scene;
    }
}

bool judge_edits(const Series *series, const Scene *scene, Tally *tally)
{
    Scene stock = series->edges_max ? thinned_out(*scene, series->edges_max) : *scene;
    History history = {
        .series = series, .tally = tally, .stock = &stock, .corners = scene_corners(&stock)};
    bool passed = true;

    start(&history);
    for (size_t step = 1; passed && step <= series->edits; step++) {
        Move move = draw_move(&history);

        passed = edit_subjects(&history, move);
        move_rows(&history, &move);
        if (passed && step % (series->edits_between_checks + 1) == 0) {
            size_t mark = pool_mark();

            passed = check(&history);
            pool_release(mark);
            history.touched.count = 0;
        }
        if (!passed)
            print_failure(&history, step, &move);
    }
    subjects_free(&history.subjects);
    return passed;
}
