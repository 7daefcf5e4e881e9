/* The shapes of the hard maps. */
#include "support/hard_maps.h"

#include <math.h>

#include "base/random.h"

#define HALVINGS 1060
#define SPECK_WIDTH 1e-9
#define BUFFER_CORNERS 16

void hard_fan(Layer *layer, int count)
{
    for (int i = 0; i < count; i++) {
        double from = 6.0 * i / count;
        double to = 6.0 * (i + 1) / count;

        add_shape(layer, "POLYGON((0 0,%.17g %.17g,%.17g %.17g))", cos(from), sin(from), cos(to),
                  sin(to));
    }
}

void hard_slivers(Layer *layer, int count)
{
    for (int i = 0; i < count; i++)
        add_shape(layer, "POLYGON((%d 0,%d 0,%d %d,%d %d))", i, i + 1, i + 1 + count, count,
                  i + count, count);
}

void hard_dashes(Layer *layer, int count)
{
    Random random = {1};

    for (int i = 0; i < count; i++) {
        uint32_t from = random_below(&random, 1000000);
        uint32_t to = random_below(&random, 1000000);

        add_shape(layer, "LINESTRING(%u %d,%u %d)", from, i, to, i);
    }
}

void hard_halves(Layer *layer, int count)
{
    for (int i = 0; i < count; i++) {
        int round = i / HALVINGS;
        double size = ldexp(1 + round / 64.0, -(i % HALVINGS));

        add_shape(layer, "POLYGON((%.17g 0,%.17g 0,0 %.17g))", size, size * 1.01, size);
    }
}

void hard_speck(Layer *layer, int count)
{
    int side = (int)sqrt(count);

    for (int i = 0; i < count; i++) {
        int column = i / side;
        int row = i % side;
        double left = 0.5 + column * SPECK_WIDTH / side;
        double right = 0.5 + (column + 1) * SPECK_WIDTH / side;
        double bottom = 0.5 + row * SPECK_WIDTH / side;
        double top = 0.5 + (row + 1) * SPECK_WIDTH / side;

        add_shape(layer, "POLYGON((%.17g %.17g,%.17g %.17g,%.17g %.17g,%.17g %.17g))", left, bottom,
                  right, bottom, right, top, left, top);
    }
    add_shape(layer, "POLYGON((0 0,1 0,1 1,0 1))");
}

void hard_nested_squares(Layer *layer, int count)
{
    for (int i = count; i > 0; i--)
        add_shape(layer, "POLYGON((0 0,%d 0,%d %d,0 %d))", i, i, i, i);
}

void hard_overlapping_lines(Layer *layer, int count)
{
    Random random = {6};

    for (int i = 0; i < count; i++) {
        uint32_t from = random_below(&random, 1000000);
        uint32_t to = random_below(&random, 1000000);

        add_shape(layer, "LINESTRING(%u %u,%u %u)", from, 2 * from, to, 2 * to);
    }
}

void hard_pencil(Layer *layer, int count)
{
    for (int i = 0; i < count; i++)
        add_shape(layer, "LINESTRING(%d -1,%d 2)", -i, 2 * i + 1);
}

void hard_spokes(Layer *layer, int count)
{
    for (int i = 0; i < count; i++)
        add_shape(layer, "LINESTRING(0 0,%.17g %.17g)", cos(6.0 * i / count), sin(6.0 * i / count));
}

void hard_hatching(Layer *layer, int count)
{
    for (int i = 0; i < count; i++)
        add_shape(layer, "LINESTRING(%d 0,%d %d)", i, i + count, count);
}

void hard_strait(Layer *layer, int count)
{
    for (int i = 0; i < count; i++)
        add_shape(layer, "MULTILINESTRING((0 %d,0 %d),(1 %d,1 %d))", i, i + 1, i, i + 1);
}

void hard_rough_coast(Layer *layer, int count)
{
    Random random = {3};

    for (int i = 0; i < count; i++) {
        double radius = count + random_below(&random, 100) / 10.0;
        Vec2 at = {radius * cos(6.28 * i / count), radius * sin(6.28 * i / count)};

        layer_add_point(layer, position_of_doubles(at));
    }
    layer_end_part(layer, PART_POLYGON);
    layer_end_row(layer, 0, (Label){0});
}

void hard_buffers(Layer *layer, int count)
{
    Random random = {8};

    layer->naming = NAMING_IDS;
    for (int i = 0; i < count; i++) {
        double x = random_below(&random, 1 << 20) * 0x1p-17;
        double y = random_below(&random, 1 << 20) * 0x1p-17;
        double radius = 2 + random_below(&random, 1 << 10) * 0x1p-10;

        for (int j = 0; j < BUFFER_CORNERS; j++) {
            double angle = 2 * M_PI * j / BUFFER_CORNERS;

            layer_add_point(layer, position_of_doubles(
                                       (Vec2){x + radius * cos(angle), y + radius * sin(angle)}));
        }
        layer_end_part(layer, PART_POLYGON);
        layer_end_row(layer, i + 1, (Label){0});
    }
}

void hard_collinear_rectangles(Layer *layer, int count)
{
    Random random = {9};

    for (int i = 0; i < count; i++) {
        uint32_t from = random_below(&random, 1000000);
        uint32_t to = random_below(&random, 1000000);

        add_shape(layer, "POLYGON((%u 0,%u 0,%u 1,%u 1))", from, to, to, from);
    }
}

void build_hard_map(Map *map, Maker make, int count, const Method *method)
{
    Layer layer = {0};

    make(&layer, count);
    build_map(map, &layer, method);
}
