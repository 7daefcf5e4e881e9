/* Choosing a frame, and cutting rays and lines off at it. */
#include "property/plane/oracle/frame.h"

/* A point of a line that is nearest to a probe is less than 2^this times as far out as either. */
#define MARGIN_BITS 6

static Point end_on_frame(Point from, Point toward, Point frame)
{
    int heading = point_compare(toward, from);
    Ratio x = ratio_multiply(frame.x, ratio(heading, 1));

    if (ratio_compare(from.x, toward.x) == 0)
        return (Point){from.x, ratio_multiply(frame.y, ratio(heading, 1))};
    return (Point){x, line_height(from, toward, x)};
}

static Point stay(Point point, const void *context)
{
    (void)context;
    return point;
}

static Scene scene_cut(const Scene *scene, const Point *frame)
{
    Scene cut = *scene;

    cut.rows.count = 0;
    for (size_t r = 0; r < scene->rows.count; r++) {
        Row row = row_moved(&scene->rows.items[r], stay, NULL);

        for (Shape *shape = row.shapes.items; shape < row.shapes.items + row.shapes.count;
             shape++) {
            Point *ends = shape->paths.items[0].items;

            if (frame && shape->kind >= SHAPE_RAY)
                ends[1] = end_on_frame(ends[0], ends[1], *frame);
            if (frame && shape->kind == SHAPE_ENDLESS)
                ends[0] = end_on_frame(ends[1], ends[0], *frame);
            shape->kind = shape->kind >= SHAPE_RAY ? SHAPE_LINE : shape->kind;
        }
        list_add(&cut.rows, row);
    }
    return cut;
}

Scene scene_shortened(const Scene *scene)
{
    return scene_cut(scene, NULL);
}

Points crossings_of_lines(const OracleSegments *segments)
{
    Points crossings = {0};

    for (size_t i = 0; i < segments->count; i++) {
        for (size_t j = 0; j < i; j++) {
            OracleSegment a = segments->items[i];
            OracleSegment b = segments->items[j];
            Ratio start = triangle_area(b.from, b.to, a.from);
            Ratio fall = ratio_subtract(start, triangle_area(b.from, b.to, a.to));

            if (ratio_sign(fall) != 0)
                list_add(&crossings, point_between(a.from, a.to, ratio_divide(start, fall)));
        }
    }
    return crossings;
}

/* The greater of a magnitude and those of the points' coordinates. */
static long greatest_magnitude(long most, const Points *points)
{
    for (size_t i = 0; i < 2 * points->count; i++) {
        long own = ratio_magnitude(i % 2 ? points->items[i / 2].y : points->items[i / 2].x);

        most = own > most ? own : most;
    }
    return most;
}

Oracle oracle_in_frame(const Scene *scene, const Points *probes)
{
    Scene cut = scene_shortened(scene);
    Oracle shortened = oracle_of_scene(&cut);
    Points crossings = crossings_of_lines(&shortened.segments);
    long width = greatest_magnitude(greatest_magnitude(0, probes), &shortened.corners);
    Point *frame = pool_take(1, sizeof(Point));

    frame->x = frame->y = ratio_power_of_two(greatest_magnitude(width, &crossings) + MARGIN_BITS);
    cut = scene_cut(scene, frame);
    Points corners = scene_corners(&cut);

    frame->y =
        ratio_power_of_two(greatest_magnitude(ratio_magnitude(frame->x), &corners) + MARGIN_BITS);
    cut = scene_cut(scene, frame);
    return oracle_of_framed_scene(&cut, frame);
}
