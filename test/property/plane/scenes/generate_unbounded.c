/* Scenes whose maps reach to infinity: rays and lines, and the sites of Voronoi diagrams. */
#include "property/plane/dice.h"
#include "property/plane/scenes/generate.h"

#define SIZE 4

static Point plus(Point a, Point b)
{
    return (Point){ratio_add(a.x, b.x), ratio_add(a.y, b.y)};
}

static Point minus(Point a, Point b)
{
    return (Point){ratio_subtract(a.x, b.x), ratio_subtract(a.y, b.y)};
}

/* Often vertical or horizontal. */
static Point draw_step(void)
{
    Point step = minus(dice_point(4), point_of_integers(2, 2));

    return ratio_sign(step.x) || ratio_sign(step.y) ? step : point_of_integers(0, 1);
}

typedef struct Aim {
    Point from;
    Point step;
} Aim;

/* Tilts a step so little that it meets its former parallels far away, or past all doubles. */
static Point tilt(Point step)
{
    static const int powers[] = {-20, -51, -600, -1040, -1100};
    Ratio little = ratio_power_of_two(dice_element(powers));

    little = ratio_multiply(little, ratio(dice_one_in(2) ? 1 : -1, 1));
    return plus(step,
                ratio_sign(step.x) ? (Point){ratio(0, 1), little} : (Point){little, ratio(0, 1)});
}

static Aim draw_related(Aim last, Point hub)
{
    Point anywhere = dice_point(SIZE);
    Point origin = point_of_integers(0, 0);

    switch (dice_below(7)) {
    case 0: /* parallel */
        return (Aim){anywhere, last.step};
    case 1: /* on the same line, either way */
        last.from =
            point_between(last.from, plus(last.from, last.step), ratio(dice_between(-1, 1), 1));
        return (Aim){last.from, dice_one_in(2) ? last.step : minus(origin, last.step)};
    case 2:
    case 3:
        return (Aim){anywhere, tilt(last.step)};
    case 4: /* through the hub */
    case 5:
        return (Aim){anywhere, point_between(origin, minus(hub, anywhere), ratio(3, 1))};
    default:
        return (Aim){anywhere, draw_step()};
    }
}

Scene generate_unbounded(void)
{
    Scene scene = dice_one_in(2) ? generate_lattice() : (Scene){0};
    Point hub = point_between(point_of_integers(0, 0), dice_point(3 * SIZE), ratio(1, 3));
    Aim aim = {.from = dice_point(SIZE)};

    aim.step = draw_step();
    scene.rows.count = scene.rows.count < 2 ? scene.rows.count : 2;
    if (dice_one_in(24))
        scene = generate_mesh();
    for (int count = dice_between(1, 6); count > 0; count--) {
        Points path = {0};

        list_add(&path, aim.from);
        list_add(&path, plus(aim.from, aim.step));
        Shape shape = shape_of_path(dice_one_in(2) ? SHAPE_RAY : SHAPE_ENDLESS, path);

        if (scene.rows.count > 0 && dice_one_in(6))
            list_add(&scene.rows.items[0].shapes, shape);
        else
            scene_add(&scene, shape);
        aim = draw_related(aim, hub);
    }
    return scene;
}

/* A zone may have several sites, in one row or in more. */
static void add_site(Scene *scene, Point site)
{
    Points path = {0};

    list_add(&path, site);
    if (scene->rows.count > 0 && dice_one_in(12)) {
        list_add(&scene->rows.items[0].shapes, shape_of_path(SHAPE_POINT, path));
        return;
    }
    scene_add(scene, shape_of_path(SHAPE_POINT, path));
    if (dice_one_in(8))
        scene->rows.items[scene->rows.count - 1].id = (int64_t)dice_below(scene->rows.count);
}

static void draw_scattered(Scene *scene)
{
    int size = 1 << dice_between(0, 6);

    for (int count = dice_one_in(2) ? dice_between(1, 3) : dice_between(4, 30); count > 0; count--)
        add_site(scene, dice_point(size));
}

static void draw_collinear(Scene *scene)
{
    Point from = dice_point(SIZE);
    Point step = draw_step();

    for (int count = dice_between(2, 7); count > 0; count--) {
        Point toward = plus(from, dice_one_in(10) ? tilt(step) : step);

        add_site(scene, point_between(from, toward, ratio(dice_between(-4, 4), 1)));
    }
}

/* So nearly on one line that they are equally far from a point past all doubles. */
static void draw_flat_triangle(Scene *scene)
{
    Point step = draw_step();
    Point origin = point_of_integers(0, 0);
    Point across = {ratio_subtract(ratio(0, 1), step.y), step.x};

    add_site(scene, step);
    add_site(scene, minus(origin, step));
    add_site(scene, point_between(origin, across, ratio_power_of_two(-1040)));
}

/* On the circle of radius 65, which has 36 integer points. */
static void draw_cocircular(Scene *scene)
{
    static const int legs[][2] = {{0, 65}, {16, 63}, {25, 60}, {33, 56}, {39, 52}};

    for (int count = dice_between(3, 16); count > 0; count--) {
        const int *leg = dice_element(legs);
        int x = dice_one_in(2) ? leg[0] : -leg[0];
        Point site = point_of_integers(x, dice_one_in(2) ? leg[1] : -leg[1]);

        add_site(scene, dice_one_in(2) ? site : point_transposed(site));
    }
}

static void draw_squares(Scene *scene)
{
    Point along = draw_step();
    Point across = {ratio_subtract(ratio(0, 1), along.y), along.x};
    Point origin = point_of_integers(0, 0);
    int columns = dice_between(2, 5);

    for (int i = columns * dice_between(2, 5) - 1; i >= 0; i--)
        add_site(scene, plus(point_between(origin, along, ratio(i % columns, 1)),
                             point_between(origin, across, ratio(i / columns, 1))));
}

Scene generate_sites(void)
{
    static void (*const patterns[])(Scene *) = {draw_scattered,     draw_scattered,  draw_collinear,
                                                draw_flat_triangle, draw_cocircular, draw_squares};
    Scene scene = {.is_voronoi = true};

    dice_element(patterns)(&scene);
    if (dice_one_in(4))
        add_site(&scene, dice_point(SIZE));
    for (int count = dice_one_in(32) ? 120 : 0; count > 0; count--)
        add_site(&scene, dice_point(16 << dice_between(0, 6)));
    return scene;
}
