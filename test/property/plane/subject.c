/* Everything reaches the product as text, the way it does from SQL. */
#include "property/plane/subject.h"

#include "format/exact_point.h"
#include "format/shape_text.h"
#include "property/plane/dice.h"
#include "support/check.h"
#include "support/maps.h"

Subject subject_of_map(Map *map)
{
    Subject subject = {0};
    Bytes options = {0};

    options_write(&map->options, &options);
    subject.name = pool_format("%.*s", (int)options.count, options.items);
    vector_free(&options);
    subject.stored = pack_map(map, EXTENT_WHOLE, &subject.size);
    map_free(map);
    CHECK(stored_open(&subject.map, subject.stored, subject.size));
    return subject;
}

Subject subject_of_layer(const Layer *layer, Options options)
{
    Map map = {0};

    map_build(&map, layer, options);
    return subject_of_map(&map);
}

Layer layer_of_scene(const Scene *scene)
{
    static const Naming namings[] = {
        [SCENE_IDS] = NAMING_IDS, [SCENE_LABELS] = NAMING_LABELS, [SCENE_FACES] = NAMING_FACES};
    Layer layer = {.naming = namings[scene->naming], .labels_have_ids = scene->labels_have_ids};
    bool has_ids =
        scene->naming == SCENE_IDS || (scene->naming == SCENE_LABELS && scene->labels_have_ids);

    for (size_t i = 0; i < scene->rows.count; i++) {
        const Row *row = &scene->rows.items[i];
        const char *wkt = row_wkt(row);
        const char *label = scene->naming == SCENE_LABELS ? row->label : "";

        CHECK(shape_text_read(wkt, strlen(wkt), &layer));
        layer_end_row(&layer, has_ids ? row->id : 0, (Label){label, strlen(label)});
    }
    return layer;
}

Subject subject_of_scene(const Scene *scene, Options options)
{
    Layer layer = layer_of_scene(scene);
    Subject subject = subject_of_layer(&layer, options);

    layer_free(&layer);
    return subject;
}

void subject_free(Subject *subject)
{
    host_free(subject->stored);
}

static Options options_with(const Scene *scene, const Method *method, Overlap overlap)
{
    Options options = options_default();

    options_set(&options, "method", method->name);
    options.surface = scene->is_voronoi ? VORONOI_SURFACE : PLANE_SURFACE;
    options.overlap = scene->is_voronoi ? OVERLAP_LOWEST_ID : overlap;
    return options;
}

static Options reseeded(Options options)
{
    options.index.seed = (int64_t)dice_bits();
    return options;
}

/* A few clusters of points on and around vertices. */
static Options tuned(Options options, const Layer *layer)
{
    const Vec2s *corners = &layer->points.rounded;
    Vec2s sample = {0};

    for (int cluster = 0; corners->count > 0 && cluster < 3; cluster++) {
        Vec2 from = dice_item(corners);
        Vec2 to = dice_item(corners);

        for (int i = 0; i < 40; i++)
            vector_push(&sample, (Vec2){from.x + (to.x / 512 - from.x / 512) * dice_below(40),
                                        from.y + (to.y / 512 - from.y / 512) * dice_below(40)});
    }
    options_set_sample(&options, &sample);
    vector_free(&sample);
    return options;
}

/* The method's own options, drawn at random. */
static Options varied(Options options)
{
    static const char *const guarantees[] = {"depth", "paths", "ply", "none"};
    static const char *const generators[] = {"vertices", "midpoints", "random", "grid", "halton"};
    static const char *const counts[] = {"1", "2", "9", "50", "1000"};

    if (options.method == &RIC_METHOD)
        options_set(&options, "guarantee", guarantees[dice_below(COUNT_OF(guarantees))]);
    if (options.method == &LANDMARKS_METHOD) {
        options_set(&options, "generator", generators[dice_below(COUNT_OF(generators))]);
        if (dice_one_in(2))
            options_set(&options, "count", counts[dice_below(COUNT_OF(counts))]);
    }
    return reseeded(options);
}

void subjects_add(Subjects *subjects, const Scene *scene, const Layer *layer, const Method *method)
{
    Options by_id = options_with(scene, method, OVERLAP_LOWEST_ID);
    Options by_area = varied(options_with(scene, method, OVERLAP_SMALLEST_AREA));

    list_add(subjects, subject_of_layer(layer, by_id));
    if (method->build)
        list_add(subjects,
                 subject_of_layer(layer, method->is_tunable ? tuned(by_area, layer) : by_area));
    if (method == &LANDMARKS_METHOD)
        list_add(subjects, subject_of_layer(layer, varied(by_id)));
}

bool method_serves(const Method *method, const Scene *scene)
{
    return method->serves & KIND_UNBOUNDED || !scene_is_unbounded(scene);
}

Subjects subjects_of_scene(const Scene *scene)
{
    Layer layer = layer_of_scene(scene);
    Subjects subjects = {0};

    subjects_add(&subjects, scene, &layer, &NAIVE_METHOD);
    for (const Method *const *method = METHODS; *method; method++) {
        if (*method != &NAIVE_METHOD && method_serves(*method, scene))
            subjects_add(&subjects, scene, &layer, *method);
    }
    layer_free(&layer);
    return subjects;
}

void subjects_free(Subjects *subjects)
{
    for (size_t i = 0; i < subjects->count; i++)
        subject_free(&subjects->items[i]);
}

Position subject_position(Arena *arena, Point point)
{
    if (point_is_double(point) && !dice_one_in(8))
        return position_of_doubles((Vec2){ratio_round(point.x), ratio_round(point.y)});
    const char *text = pool_format("(%Qd,%Qd)", point.x.value, point.y.value);

    return position_of_rational(exact_point_read_text(arena, text, strlen(text)));
}
