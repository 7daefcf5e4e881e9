/* Telling regular rows, and bounding the others. */
#include "tiles/envelope.h"

#include "tiles/entry.h"

bool row_is_regular(const Layer *row)
{
    const Vec2s *points = &row->points.rounded;
    bool is_regular =
        !row->row_is_unusual && row->roles.count == 0 && row->points.recipes.count == 0;

    for (size_t i = 0; is_regular && i < points->count; i++)
        is_regular = is_ordinary_point(points->items[i]);
    return is_regular;
}

/*
 * The halves of the sphere that hold a point, without their rims. A pole counts for its meridian.
 */
static unsigned halves_with(Vec2 degrees)
{
    double east = degrees.x;
    bool halves[] = {degrees.y > 0,
                     (degrees.y < 0),
                     (east > 0) && (east < 180),
                     (east < 0) && (east > -180),
                     (fabs(east) < 90),
                     (fabs(east) > 90) && (fabs(degrees.y) < 90)};
    unsigned bits = 0;

    for (size_t i = 0; i < COUNT_OF(halves); i++)
        bits = 2 * bits + halves[i];
    return bits;
}

/* The course of such an edge depends on how its ends are rounded. */
static bool are_nearly_antipodes(Vec2 a, Vec2 b)
{
    return fabs(a.y + b.y) < 0.01 && (fabs(a.y) > 80 || fabs(fabs(a.x - b.x) - 180) < 0.1);
}

/*
 * Holes can turn a shell inside out that goes round a pole, and can stand in for one that is flat.
 */
static bool part_is_regular_on_sphere(const Layer *row, Part part)
{
    unsigned halves = ~0U;
    bool goes_round_pole = false;
    bool is_flat = true;

    for (uint32_t i = 0; i < part.polyline_count; i++) {
        Polyline polyline = row->polylines.items[part.first_polyline + i];
        const Vec2 *corners = row->points.rounded.items + polyline.first;

        for (uint32_t j = 0; j < polyline.count; j++) {
            Vec2 from = corners[j - (j > 0)];
            Vec2 to = corners[j];

            if (!(fabs(to.x) <= 180 && fabs(to.y) <= 90) || are_nearly_antipodes(from, to))
                return false;
            halves &= halves_with(to);
            is_flat &= i > 0 || from.y == to.y;
            goes_round_pole ^=
                i == 0 && fabs(to.x - from.x) > 180 && (fabs(from.y) < 90 || fabs(to.y) < 90);
        }
    }
    return part.kind != PART_POLYGON ||
           (halves != 0 && (part.polyline_count == 1 || (!goes_round_pole && !is_flat)));
}

bool row_is_regular_on_sphere(const Layer *row)
{
    bool is_regular =
        !row->row_is_unusual && row->roles.count == 0 && row->points.recipes.count == 0;

    for (size_t i = 0; is_regular && i < row->parts.count; i++)
        is_regular = part_is_regular_on_sphere(row, row->parts.items[i]);
    return is_regular;
}

/* PostGIS cuts a side off at the greatest float, so beyond that all shapes meet. */
static double side_below(float side)
{
    return side <= -FLT_MAX ? -DBL_MAX : nextafterf(side, -HUGE_VALF) + 0.0;
}

Bounds envelope_around(Bounds bounds)
{
    FloatBox box = float_box_around(bounds);

    return (Bounds){{side_below(box.least[AXIS_X]), side_below(box.least[AXIS_Y])},
                    {0 - side_below(-box.most[AXIS_X]), 0 - side_below(-box.most[AXIS_Y])}};
}

Bounds row_envelope(const Layer *row)
{
    bool is_bounded = !row->row_is_not_finite;
    Bag bag = {0};

    for (size_t i = 0; i < row->roles.count; i++)
        is_bounded &= corner_role(row->roles.items[i]) != ROLE_TOWARD;
    if (!is_bounded)
        return FINITE_BOUNDS;
    if (row->roles.count == 0)
        return envelope_around(bounds_of_points(&row->points));
    vector_push(&bag.rows, (BagRow){0});
    bag_add_layer(&bag, row);
    Bounds bounds = part_list_bounds(&bag.parts);

    bag_free(&bag);
    return envelope_around(bounds);
}

void bag_add_envelope(Bag *bag, uint64_t number, Trait trait, Bounds envelope)
{
    const Vec2 corners[] = {envelope.least,
                            {envelope.most.x, envelope.least.y},
                            envelope.most,
                            {envelope.least.x, envelope.most.y}};

    for (size_t i = 0; i < COUNT_OF(corners); i++)
        part_list_add_corner(&bag->parts, &bag->points,
                             bag_add_point(bag, position_of_doubles(corners[i])));
    part_list_end_part(&bag->parts, &bag->points, PART_POLYGON, vector_size(&bag->rows));
    vector_push(&bag->rows, (BagRow){number, trait, PART_IS_ENVELOPE});
}
