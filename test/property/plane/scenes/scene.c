/* Assembling, moving, naming and shuffling scenes. */
#include "property/plane/scenes/scene.h"

#include "property/plane/dice.h"

Shape shape_of_path(ShapeKind kind, Points path)
{
    Shape shape = {.kind = kind};

    list_add(&shape.paths, path);
    return shape;
}

void scene_add(Scene *scene, Shape shape)
{
    Row row = {.id = (int64_t)scene->rows.count};

    list_add(&row.shapes, shape);
    list_add(&scene->rows, row);
}

static Shape shape_moved(const Shape *shape, Motion motion, const void *context)
{
    Shape moved = {.kind = shape->kind};

    for (size_t p = 0; p < shape->paths.count; p++) {
        Points path = {0};

        for (size_t i = 0; i < shape->paths.items[p].count; i++)
            list_add(&path, motion(shape->paths.items[p].items[i], context));
        list_add(&moved.paths, path);
    }
    return moved;
}

Row row_moved(const Row *row, Motion motion, const void *context)
{
    Row moved = *row;

    moved.shapes.count = 0;
    for (size_t i = 0; i < row->shapes.count; i++)
        list_add(&moved.shapes, shape_moved(&row->shapes.items[i], motion, context));
    return moved;
}

void scene_move(Scene *scene, Motion motion, const void *context)
{
    for (size_t i = 0; i < scene->rows.count; i++)
        scene->rows.items[i] = row_moved(&scene->rows.items[i], motion, context);
}

static void list_corners(Points *corners, const Shape *shape)
{
    for (size_t p = 0; p < shape->paths.count; p++) {
        for (size_t i = 0; i < shape->paths.items[p].count; i++)
            list_add(corners, shape->paths.items[p].items[i]);
    }
}

void row_list_corners(const Row *row, Points *corners)
{
    for (size_t i = 0; i < row->shapes.count; i++)
        list_corners(corners, &row->shapes.items[i]);
}

Points scene_corners(const Scene *scene)
{
    Points corners = {0};

    for (size_t r = 0; r < scene->rows.count; r++)
        row_list_corners(&scene->rows.items[r], &corners);
    return corners;
}

PointBounds scene_bounds(const Scene *scene)
{
    Points corners = scene_corners(scene);

    return points_bounds(&corners);
}

bool scene_is_unbounded(const Scene *scene)
{
    bool is_unbounded = scene->is_voronoi;

    for (size_t r = 0; r < scene->rows.count; r++) {
        for (size_t i = 0; i < scene->rows.items[r].shapes.count; i++)
            is_unbounded |= scene->rows.items[r].shapes.items[i].kind >= SHAPE_RAY;
    }
    return is_unbounded;
}

void scene_make_legal(Scene *scene)
{
    for (size_t r = 0; r < scene->rows.count; r++) {
        for (size_t i = 0; i < scene->rows.items[r].shapes.count; i++) {
            Shape *shape = &scene->rows.items[r].shapes.items[i];
            const Point *corners = shape->paths.items[0].items;
            Points first = {0};

            list_add(&first, corners[0]);
            if (scene->is_voronoi ||
                (shape->kind >= SHAPE_RAY && point_compare(corners[0], corners[1]) == 0))
                *shape = shape_of_path(SHAPE_POINT, first);
        }
    }
}

void scene_name(Scene *scene, SceneNaming naming)
{
    static const int64_t extremes[] = {INT64_MIN, -1, 0, 1, INT64_C(1) << 32, INT64_MAX};
    static const char *const words[] = {"",     "a",    "ab",   "B",    "\xC3\xA9", "a b",
                                        "a,b;", "\"'(", "\\\n", "NULL", "9",        "10"};
    size_t extreme_count = sizeof(extremes) / sizeof(extremes[0]);
    size_t word_count = sizeof(words) / sizeof(words[0]);
    size_t shift = dice_below(word_count);
    uint64_t multiplier = dice_bits() | 1;

    scene->naming = naming;
    for (size_t i = 0; i < scene->rows.count; i++) {
        Row *row = &scene->rows.items[i];
        size_t name = (size_t)row->id + shift;

        row->id = name < extreme_count ? extremes[name] : (int64_t)(name * multiplier);
        row->label = pool_format("%s%.0zu", words[name % word_count], name / word_count);
        row->negative_zeros = dice_one_in(4);
    }
}

Scene scene_shuffled(const Scene *scene)
{
    Scene shuffled = *scene;

    shuffled.rows.count = 0;
    for (size_t i = 0; i < scene->rows.count; i++) {
        size_t place = dice_below(i + 1);

        list_add(&shuffled.rows, scene->rows.items[i]);
        shuffled.rows.items[i] = shuffled.rows.items[place];
        shuffled.rows.items[place] = scene->rows.items[i];
    }
    return shuffled;
}
