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
