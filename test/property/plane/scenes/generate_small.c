/* Small scenes, full of degeneracies. */
#include "property/plane/dice.h"
#include "property/plane/scenes/generate.h"

/* Mostly anywhere, but also the last corner again, the one before it, or straight above. */
static Point next_corner(const Points *path, int size)
{
    Point corner = dice_point(size);

    if (path->count >= 1 && dice_one_in(12))
        return path->items[path->count - 1];
    if (path->count >= 2 && dice_one_in(12))
        return path->items[path->count - 2];
    if (path->count >= 1 && dice_one_in(8))
        corner.x = path->items[path->count - 1].x;
    return corner;
}

static Points draw_path(int size, int corners)
{
    Points path = {0};

    for (int i = 0; i < corners; i++) {
        Point corner = next_corner(&path, size);

        list_add(&path, corner);
    }
    return path;
}

static Points box(Point a, Point b)
{
    Points ring = {0};

    list_add(&ring, a);
    list_add(&ring, (Point){b.x, a.y});
    list_add(&ring, b);
    list_add(&ring, (Point){a.x, b.y});
    return ring;
}

static Points draw_ring(int size)
{
    Points ring = draw_path(size, dice_one_in(12) ? dice_between(1, 2) : dice_between(3, 5));

    if (ring.count > 1 && dice_one_in(4))
        ring = box(ring.items[0], ring.items[1]);
    if (dice_one_in(2))
        list_add(&ring, ring.items[0]);
    return ring;
}

static Shape draw_polygon(int size)
{
    Shape polygon = shape_of_path(SHAPE_POLYGON, draw_ring(size));

    while (polygon.paths.count < 3 && dice_one_in(5))
        list_add(&polygon.paths, dice_one_in(6) ? polygon.paths.items[0] : draw_ring(size));
    return polygon;
}

static Shape draw_shape(int size)
{
    if (dice_one_in(6))
        return shape_of_path(SHAPE_POINT, draw_path(size, 1));
    if (dice_one_in(4))
        return shape_of_path(SHAPE_LINE, draw_path(size, dice_between(2, 4)));
    return draw_polygon(size);
}

/* Lines through one point, which is no corner and often no double. */
static void add_pencil(Scene *scene, int size)
{
    Point toward = dice_point(size);
    Point hub = point_between(dice_point(size), toward, ratio(1, 3));

    for (int lines = dice_between(3, 6); lines > 0; lines--) {
        Points path = draw_path(size, 1);

        list_add(&path, point_between(path.items[0], hub, ratio(3, 2)));
        scene_add(scene, shape_of_path(SHAPE_LINE, path));
    }
}

/* Boxes that hold the scene and each other without touching, as rings of one polygon or of many. */
static void add_nest(Scene *scene, int size)
{
    for (int gap = dice_between(1, 3); gap > 0; gap--) {
        Points ring = box(point_of_integers(-gap, -gap), point_of_integers(size + gap, size + gap));
        Shape *last = &scene->rows.items[scene->rows.count - 1].shapes.items[0];

        if (last->kind == SHAPE_POLYGON && dice_one_in(2))
            list_add(&last->paths, ring);
        else
            scene_add(scene, shape_of_path(SHAPE_POLYGON, ring));
    }
}

static Point shift(Point point, const void *context)
{
    const Point *by = context;

    return (Point){ratio_add(point.x, by->x), ratio_add(point.y, by->y)};
}

static void add_row(Scene *scene, int size)
{
    scene_add(scene, draw_shape(size));
    Row *row = &scene->rows.items[scene->rows.count - 1];

    while (row->shapes.count < 3 && dice_one_in(6))
        list_add(&row->shapes, draw_shape(size));
    if (dice_one_in(10))
        *row = row_moved(&dice_item(&scene->rows), shift, &(Point){ratio(0, 1), ratio(0, 1)});
    if (dice_one_in(12))
        *row = row_moved(row, shift, &(Point){ratio(1, 3), ratio(-1, 2)});
    row->id = (int64_t)(dice_one_in(4) ? dice_below(scene->rows.count) : scene->rows.count - 1);
}

Scene generate_lattice(void)
{
    static const int sizes[] = {1, 2, 3, 4, 4, 5, 6, 8};
    int size = dice_element(sizes);
    Scene scene = {0};

    add_row(&scene, size);
    for (int rows = dice_between(0, 4); rows > 0; rows--)
        add_row(&scene, size);
    if (dice_one_in(6))
        add_pencil(&scene, size);
    if (dice_one_in(6))
        add_nest(&scene, size);
    return scene;
}

/* A motion that keeps areas. */
typedef struct Symmetry {
    int size;
    bool transposes;
    bool mirrors;
    Point shift;
} Symmetry;

static Point reflect(Point point, const void *context)
{
    const Symmetry *symmetry = context;

    if (symmetry->transposes)
        point = point_transposed(point);
    if (symmetry->mirrors)
        point.x = ratio_subtract(ratio(symmetry->size, 1), point.x);
    return shift(point, &symmetry->shift);
}

Scene generate_twins(void)
{
    int size = dice_between(3, 7);
    Scene scene = {0};

    scene_add(&scene, shape_of_path(SHAPE_POLYGON, draw_path(size, dice_between(4, 5))));
    if (dice_one_in(3))
        list_add(&scene.rows.items[0].shapes, shape_of_path(SHAPE_POLYGON, draw_path(size, 3)));
    for (int twins = dice_between(1, 2); twins > 0; twins--) {
        Symmetry symmetry = {.size = size, .shift = dice_point(1)};

        symmetry.transposes = dice_one_in(2);
        symmetry.mirrors = dice_one_in(2);
        Row twin = row_moved(&scene.rows.items[0], reflect, &symmetry);

        twin.id = (int64_t)scene.rows.count;
        list_add(&scene.rows, twin);
    }
    if (dice_one_in(3))
        add_row(&scene, size);
    return scene;
}

static Ratio draw_signed_share(void)
{
    Ratio share = dice_share();

    return ratio_of_double(ratio_round(ratio_multiply(share, ratio(dice_one_in(2) ? 5 : -5, 7))));
}

Scene generate_triangle(void)
{
    Points ring = {0};
    Scene scene = {0};

    for (int i = 0; i < 3; i++) {
        Ratio x = draw_signed_share();

        list_add(&ring, (Point){x, draw_signed_share()});
    }
    scene_add(&scene, shape_of_path(SHAPE_POLYGON, ring));
    return scene;
}

Scene generate_mesh(void)
{
    int size = 8 << dice_between(0, 2);
    Scene scene = {0};

    for (int rows = dice_between(6, 14); rows > 0; rows--) {
        int reach = dice_one_in(4) ? size : 3;
        Point corner = dice_point(size - reach);

        scene_add(&scene, draw_shape(reach));
        Row *row = &scene.rows.items[scene.rows.count - 1];

        *row = row_moved(row, shift, &corner);
    }
    return scene;
}
