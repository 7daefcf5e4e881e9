/* Probes come in groups: a point where an answer changes, and its closest neighbours. */
#include "property/plane/scenes/probes.h"

#include <float.h>

#include "base/limits.h"
#include "index/grid/grid.h"
#include "property/plane/dice.h"

typedef struct Prober {
    const Oracle *oracle;
    PointBounds bounds;
    Points probes;
} Prober;

static void add(Prober *prober, Point point)
{
    if (ratio_bits(point.x) <= LIMIT_FRACTION_BITS && ratio_bits(point.y) <= LIMIT_FRACTION_BITS)
        list_add(&prober->probes, point);
}

static Point rounded(Point point)
{
    return (Point){ratio_step(point.x, 0), ratio_step(point.y, 0)};
}

/* Moves a coordinate up, down or not at all, by much less than an ulp. */
static Ratio nudge(Ratio coordinate, int direction)
{
    Ratio ulp = ratio_subtract(ratio_step(coordinate, 1), ratio_step(coordinate, -1));

    return ratio_add(coordinate, ratio_multiply(ulp, ratio(direction, 3L << dice_between(2, 60))));
}

static void add_with_neighbours(Prober *prober, Point point)
{
    Ratio xs[] = {ratio_step(point.x, -1), ratio_step(point.x, 0), ratio_step(point.x, 1)};
    Ratio ys[] = {ratio_step(point.y, -1), ratio_step(point.y, 0), ratio_step(point.y, 1)};

    add(prober, point);
    for (int i = 0; i < 9; i++) {
        add(prober, (Point){xs[i / 3], ys[i % 3]});
        if (dice_one_in(3)) {
            Ratio x = nudge(point.x, i / 3 - 1);

            add(prober, (Point){x, nudge(point.y, i % 3 - 1)});
        }
    }
}

void probes_add_around(Points *probes, Point point)
{
    Prober prober = {.probes = *probes};

    add_with_neighbours(&prober, point);
    *probes = prober.probes;
}

void probes_add_far_along(Points *probes, Point from, Point toward)
{
    static const int powers[] = {3, 30, 60, 500, 997, 1023, 1400};
    Ratio length = ratio_add(ratio_abs(ratio_subtract(toward.x, from.x)),
                             ratio_abs(ratio_subtract(toward.y, from.y)));
    Prober prober = {.probes = *probes};

    for (int sign = -1; sign <= 1; sign += 2) {
        long power = dice_element(powers);
        Ratio share = ratio_power_of_two(power < 100 ? power : power - ratio_magnitude(length));
        Point far = point_between(from, toward, ratio_multiply(share, ratio(sign, 1)));
        Ratio step = ratio_multiply(length, ratio(dice_one_in(2) ? 1 : -1, 8));

        add_with_neighbours(&prober, far);
        add(&prober, (Point){ratio_add(far.x, step), far.y});
        add(&prober, (Point){far.x, ratio_add(far.y, step)});
    }
    *probes = prober.probes;
}

static Point draw_inside(const Prober *prober)
{
    PointBounds bounds = prober->bounds;
    Ratio x = ratio_between(bounds.least.x, bounds.most.x, dice_share());

    return rounded((Point){x, ratio_between(bounds.least.y, bounds.most.y, dice_share())});
}

/* Also on a segment's line beyond its ends. */
static Point draw_on_segment(const Prober *prober)
{
    OracleSegment segment = dice_item(&prober->oracle->segments);
    Ratio share = dice_one_in(2) ? dice_share() : ratio(dice_between(-1, 13), 12);

    return point_between(segment.from, segment.to, share);
}

/* At any distance from a point, on the way to another. */
static void add_near(Prober *prober, Point point)
{
    Ratio share = ratio_power_of_two(-dice_between(1, 50));

    add(prober, rounded(point_between(point, draw_inside(prober), share)));
}

static void add_aligned(Prober *prober)
{
    const Points *vertices = &prober->oracle->vertices;
    Point vertex = dice_item(vertices);
    Point other = dice_one_in(2) ? dice_item(vertices) : draw_inside(prober);

    add(prober, (Point){vertex.x, other.y});
    add(prober, (Point){other.x, vertex.y});
    add(prober, rounded((Point){vertex.x, other.y}));
}

/* The line at or before a coordinate, of a grid whose ticks start where those of `auto` do. */
static Ratio grid_line(Ratio least, Ratio most, Ratio coordinate, int level)
{
    int power;

    frexp(fmax(fabs(ratio_round(least)), fabs(ratio_round(most))), &power);
    Ratio origin = ratio_floor(ratio_step(least, 0), ratio_power_of_two(power + 1 - TICK_BITS));
    Ratio step = ratio_power_of_two(ratio_magnitude(ratio_subtract(most, least)) - level);

    return ratio_add(origin, ratio_floor(ratio_subtract(coordinate, origin), step));
}

/* A corner of a grid near a segment, and where the segment's line meets the corner's two lines. */
static void add_on_grid(Prober *prober)
{
    PointBounds bounds = prober->bounds;
    OracleSegment segment = dice_item(&prober->oracle->segments);
    Point near = point_between(segment.from, segment.to, dice_share());
    int level = dice_one_in(4) ? dice_between(7, 30) : dice_between(1, 6);
    Point corner = {grid_line(bounds.least.x, bounds.most.x, near.x, level),
                    grid_line(bounds.least.y, bounds.most.y, near.y, level)};
    Point meeting = corner;

    if (dice_one_in(2) && ratio_compare(segment.from.x, segment.to.x) != 0)
        meeting.y = line_height(segment.from, segment.to, corner.x);
    else if (ratio_compare(segment.from.y, segment.to.y) != 0)
        meeting.x =
            line_height(point_transposed(segment.from), point_transposed(segment.to), corner.y);
    add_with_neighbours(prober, meeting);
    if (dice_one_in(2))
        add_with_neighbours(prober, corner);
    add(prober, (Point){corner.x, near.y});
    add(prober, (Point){near.x, corner.y});
}

/* Zero, the largest double, or a rational too large or too small for one. */
static Ratio draw_extreme(void)
{
    Ratio sizes[] = {ratio(0, 1),
                     ratio_of_double(1e30),
                     ratio_of_double(DBL_MAX),
                     ratio_power_of_two(1024),
                     ratio_divide(ratio_power_of_two(1400), ratio(3, 1)),
                     ratio_divide(ratio_power_of_two(-1400), ratio(3, 1))};
    Ratio size = dice_element(sizes);

    return dice_one_in(2) ? size : ratio_subtract(ratio(0, 1), size);
}

static void add_extremes(Prober *prober)
{
    Point point = dice_one_in(2) ? dice_item(&prober->oracle->vertices) : draw_inside(prober);
    Ratio x = draw_extreme();
    Ratio y = draw_extreme();

    add(prober, (Point){x, point.y});
    add(prober, (Point){point.x, y});
    add(prober, (Point){x, y});
}

static void add_every_cell(Prober *prober)
{
    const Oracle *oracle = prober->oracle;

    for (size_t i = 0; i < oracle->vertices.count; i++) {
        add(prober, oracle->vertices.items[i]);
        add(prober, rounded(oracle->vertices.items[i]));
    }
    for (size_t i = 0; i < oracle->edges.count; i++) {
        OracleSegment edge = oracle->edges.items[i].segment;

        add(prober, point_between(edge.from, edge.to, ratio(1, 2)));
    }
    for (size_t i = 1; i < oracle->faces.count; i++)
        add(prober, oracle->faces.items[i].inner);
}

Points probes_draw(const Oracle *oracle, size_t effort)
{
    Prober prober = {.oracle = oracle, .bounds = points_bounds(&oracle->vertices)};
    const Points *vertices = &oracle->vertices;

    if (oracle->is_complete)
        add_every_cell(&prober);
    for (size_t i = 0; i < 2 * effort && i < vertices->count; i++)
        add_with_neighbours(&prober, vertices->count <= 2 * effort ? vertices->items[i]
                                                                   : dice_item(vertices));
    for (size_t i = 0; i < effort; i++) {
        add_with_neighbours(&prober, draw_on_segment(&prober));
        add_near(&prober, draw_on_segment(&prober));
        add_near(&prober, dice_item(vertices));
        add_aligned(&prober);
        add_on_grid(&prober);
        add(&prober, draw_inside(&prober));
        if (i < 4)
            add_extremes(&prober);
    }
    list_sort_distinct(&prober.probes, point_order);
    return prober.probes;
}
