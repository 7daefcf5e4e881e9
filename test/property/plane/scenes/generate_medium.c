/*
 * Medium scenes, mixed from patterns that are hard for a grid. Each pattern is drawn on a lattice
 * of its own and placed over all of the scene or a small part of it.
 */
#include "property/plane/dice.h"
#include "property/plane/scenes/generate.h"

#define SIZE 1024

static Points triangle(Point a, Point b, Point c)
{
    Points ring = {0};

    list_add(&ring, a);
    list_add(&ring, b);
    list_add(&ring, c);
    return ring;
}

/* The point at a distance along the lattice's border. */
static Point on_border(int distance)
{
    int along = distance % SIZE;

    switch (distance / SIZE % 4) {
    case 0:
        return point_of_integers(along, 0);
    case 1:
        return point_of_integers(SIZE, along);
    case 2:
        return point_of_integers(SIZE - along, SIZE);
    default:
        return point_of_integers(0, SIZE - along);
    }
}

/* No division separates the edges at the hub: a few dozen fill a leaf, and more crowd it. */
static void draw_fan(Scene *scene)
{
    Point hub = dice_one_in(2) ? dice_point(SIZE) : point_of_integers(SIZE / 2, SIZE / 4);
    int step = dice_one_in(2) ? dice_between(110, 200) : 32 << dice_between(0, 1);

    for (int distance = 0; distance + step <= 4 * SIZE; distance += step) {
        Points ring = triangle(hub, on_border(distance), on_border(distance + step));

        scene_add(scene, shape_of_path(SHAPE_POLYGON, ring));
    }
}

static void draw_slivers(Scene *scene)
{
    int count = dice_between(20, 60);
    int gap = dice_between(1, 8);
    int rise = dice_one_in(3) ? 0 : dice_between(0, SIZE / 2);

    for (int y = 0; y < count * gap; y += gap) {
        int width = dice_between(1, gap + 1);
        Points ring = triangle(point_of_integers(0, y), point_of_integers(SIZE, y + rise),
                               point_of_integers(SIZE, y + rise + width));

        scene_add(scene, shape_of_path(SHAPE_POLYGON, ring));
    }
}

static Point wander(Point from, int reach)
{
    Point step = dice_point(2 * reach);

    return (Point){ratio_add(from.x, ratio_subtract(step.x, ratio(reach, 1))),
                   ratio_add(from.y, ratio_subtract(step.y, ratio(reach, 1)))};
}

static void draw_walks(Scene *scene)
{
    for (int walks = dice_between(1, 3); walks > 0; walks--) {
        int reach = 2 << dice_between(0, 5);
        Point at = dice_point(SIZE);
        Points path = {0};

        for (int steps = dice_between(50, 120); steps > 0; steps--) {
            at = wander(at, reach);
            list_add(&path, at);
        }
        scene_add(scene, shape_of_path(dice_one_in(4) ? SHAPE_LINE : SHAPE_POLYGON, path));
    }
}

/* Triangles, ever smaller and closer to one point. */
static void draw_cluster(Scene *scene)
{
    Point centre = dice_point(SIZE);
    int depth = dice_between(4, 24);

    for (int count = dice_between(60, 160); count > 0; count--) {
        Ratio scale = ratio_power_of_two(-dice_between(0, depth));
        Point at = dice_point(SIZE);
        Points ring = {0};

        for (int i = 0; i < 3; i++)
            list_add(&ring, point_between(centre, wander(at, SIZE / 8), scale));
        scene_add(scene, shape_of_path(SHAPE_POLYGON, ring));
    }
}

static void draw_points(Scene *scene)
{
    int size = dice_one_in(2) ? SIZE : 32;

    for (int count = dice_between(100, 400); count > 0; count--) {
        Points path = {0};

        list_add(&path,
                 point_between(point_of_integers(0, 0), dice_point(size), ratio(SIZE, size)));
        scene_add(scene, shape_of_path(SHAPE_POINT, path));
    }
}

/* Halves of squares, with gaps. Their corners and diagonals meet the corners of a grid. */
static void draw_tiles(Scene *scene)
{
    int side = SIZE >> dice_between(3, 4);

    for (int x = 0; x < SIZE; x += side) {
        for (int y = 0; y < SIZE; y += side) {
            int apex = dice_one_in(2) ? x : x + side;
            Points ring = triangle(point_of_integers(x, y), point_of_integers(x + side, y),
                                   point_of_integers(apex, y + side));

            if (!dice_one_in(3))
                scene_add(scene, shape_of_path(SHAPE_POLYGON, ring));
        }
    }
}

typedef struct Placement {
    Point centre;
    Ratio scale;
    bool transposes;
} Placement;

static Point place(Point point, const void *context)
{
    const Placement *placement = context;

    return point_between(placement->centre, placement->transposes ? point_transposed(point) : point,
                         placement->scale);
}

Scene generate_medium(void)
{
    static void (*const patterns[])(Scene *) = {draw_fan,     draw_fan,    draw_slivers, draw_walks,
                                                draw_cluster, draw_points, draw_tiles};
    int count = dice_between(1, 3);
    Scene scene = {0};

    for (int i = 0; i < count; i++) {
        Placement placement = {.centre = dice_point(SIZE)};
        Scene pattern = {0};

        /* Two patterns at full size could cross in tens of thousands of points. */
        placement.scale = ratio_power_of_two(i == 0 ? 0 : -dice_between(2, 10));
        placement.transposes = dice_one_in(2);
        dice_element(patterns)(&pattern);
        for (size_t r = 0; r < pattern.rows.count; r++) {
            Row row = row_moved(&pattern.rows.items[r], place, &placement);

            row.id = (int64_t)(dice_one_in(4) ? dice_below(8) : scene.rows.count);
            list_add(&scene.rows, row);
        }
    }
    return scene;
}

Scene generate_patchwork(void)
{
    Scene scene = {0};

    for (int count = 0; count < 300; count++) {
        Point a = dice_point(SIZE);
        Point b = wander(a, SIZE / 16);

        scene_add(&scene, shape_of_path(SHAPE_POLYGON, triangle(a, b, wander(a, SIZE / 16))));
    }
    return scene;
}
