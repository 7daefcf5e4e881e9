/*
 * The builder and every method. Any bytes are a layer on a small lattice, where degeneracies
 * abound: three bytes of options, then shapes, each a byte for its kind and two bytes a point.
 */
#include "fuzz/fuzz.h"

#include "base/cpu.h"
#include "format/svg.h"

#define POINTS_MAX 24

typedef struct Tape {
    Input left;
    double scale;
    double offset;
} Tape;

static unsigned next_byte(Tape *tape)
{
    if (tape->left.size == 0)
        return 0;
    tape->left.size--;
    return (unsigned char)*tape->left.data++;
}

/* The two highest bits may move it by one unit in the last place. */
static double next_coordinate(Tape *tape)
{
    unsigned byte = next_byte(tape);
    double value = (tape->offset + byte % 16) * tape->scale;

    return byte < 128 ? value : nextafter(value, byte < 192 ? -DBL_MAX : DBL_MAX);
}

static Position next_point(Tape *tape)
{
    double x = next_coordinate(tape);

    return position_of_doubles((Vec2){x, next_coordinate(tape)});
}

static Options next_options(Tape *tape)
{
    static const double scales[] = {1, 0.1, 0x1p-1074, 1e-160, 1e150, 0x1p960};
    static const double offsets[] = {-7, 0, 1e6, 1e12, 0x1p52};
    static Vectors best = VECTORS_PORTABLE;
    Options options = options_default();

    best = cpu_vectors > best ? cpu_vectors : best;
    unsigned method = next_byte(tape);
    unsigned variant = next_byte(tape);
    unsigned frame = next_byte(tape);

    for (unsigned i = 0; i <= method % 16 && METHODS[i]; i++)
        options.method = METHODS[i];
    cpu_vectors = variant % 2 ? VECTORS_PORTABLE : best;
    options.overlap = (Overlap)(method / 128);
    options.index.seed = variant;
    if (options.method == &RIC_METHOD)
        options.index.guarantee = (Guarantee)(variant % (GUARANTEE_NONE + 1));
    if (options.method == &LANDMARKS_METHOD)
        options.index.generator = (Generator)(variant % (GENERATOR_HALTON + 1));
    tape->scale = scales[frame % 16 % COUNT_OF(scales)];
    tape->offset = offsets[frame / 16 % COUNT_OF(offsets)];
    return options;
}

static void next_shape(Tape *tape, Layer *layer)
{
    unsigned byte = next_byte(tape);
    PartKind kind = byte % 4 == 0 ? PART_POLYGON : (PartKind)(byte % 4);
    unsigned count = kind == PART_POINT ? 1 : 2 + byte / 4 % 8;

    for (unsigned i = 0; i < count; i++)
        layer_add_point(layer, next_point(tape));
    layer_end_part(layer, kind);
    layer_end_row(layer, byte / 32, (Label){0});
}

static bool same_cell(Cell a, Cell b)
{
    return a.kind == b.kind && a.index == b.index;
}

static void compare_at(const Map *map, const Map *naive, Position point)
{
    require(same_cell(map_locate_cell(map, &point), map_locate_cell(naive, &point)),
            "the method agrees with naive");
    uint32_t zone;

    map_locate_many(map, &point.at, 1, &zone);
    require(zone == map_locate(naive, &point), "the batch path agrees with naive");
    for (Side side = BELOW; side <= ABOVE; side++) {
        Cell met[2] = {face_cell(0), face_cell(0)};

        map_shoot(map, &point, side, &met[0]);
        map_shoot(naive, &point, side, &met[1]);
        require(same_cell(met[0], met[1]), "the method's ray agrees with naive's");
    }
    require(map_locate_nearest(map, &point, HUGE_VAL) != NONE, "some zone is the nearest");
}

void fuzz_one(Input input)
{
    Tape tape = {.left = input};
    Options options = next_options(&tape);
    Layer layer = {.naming = NAMING_IDS};
    Bytes picture = {0};
    Map map;

    do
        next_shape(&tape, &layer);
    while (tape.left.size > 0 && layer.points.rounded.count < POINTS_MAX);
    build_and_check(&map, &layer, options);
    Map naive = map;

    naive.options.method = &NAIVE_METHOD;
    for (tape.left = input; tape.left.size > 0;)
        compare_at(&map, &naive, next_point(&tape));
    if (options.index.seed == 0)
        svg_write(&picture, &map, NULL);
    vector_free(&picture);
    map_free(&map);
}
