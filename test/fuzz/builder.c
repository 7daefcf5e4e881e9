/*
 * The builder and every method. Any bytes are a layer on a small lattice, where degeneracies
 * abound: three bytes of options, then shapes, each a byte for its kind and two bytes a point. The
 * last shape then takes the place of a zone, as an edit.
 */
#include "fuzz/fuzz.h"

#include "base/cpu.h"
#include "format/svg.h"
#include "map/edit.h"
#include "map/verify.h"
#include "support/zonings.h"

#define POINTS_MAX 24
#define EDIT_BYTES 9

typedef struct Tape {
    Input left;
    double scale;
    double offset;
    const SurfaceType *surface;
    bool has_curves;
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

    double y = next_coordinate(tape);

    return position_of_doubles(
        (Vec2){x, tape->surface == SPHERE_SURFACE.type ? fmin(fmax(y / 3, -90), 90) : y});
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
    /* Of these eight kinds of map, the first two are plain. */
    unsigned kind = options.method->serves ? method / 16 % 8 : 0;

    tape->has_curves = kind >= 5;
    if (kind == 3)
        options.surface = VORONOI_SURFACE;
    if (kind == 4) {
        options.surface = SPHERE_SURFACE;
        tape->scale = frame % 2 ? 45 : 40.5;
        tape->offset = -7;
    }
    if (kind == 2 && options.method->serves & KIND_SEAMED) {
        tape->scale = frame % 2 ? 1 : 0.1;
        tape->offset = frame % 8 < 6 ? -7 : 1e12;
        options.surface = frame % 4 < 2 ? CYLINDER_SURFACE : TORUS_SURFACE;
        options.surface.period = (Vec2){8 * tape->scale, frame % 4 < 2 ? 0 : 11 * tape->scale};
    }
    tape->surface = options.surface.type;
    return options;
}

static void add_with_role(Layer *layer, Position point, Role role)
{
    layer_add_point(layer, point);
    layer_set_role(layer, vector_size(&layer->points.rounded) - 1, role);
}

/* An ellipse, a ray or a line. */
static void add_special(Tape *tape, Layer *layer, PartKind kind, bool is_ray)
{
    Position first = next_point(tape);
    Position second = next_point(tape);

    if (kind == PART_POLYGON)
        second.at = (Vec2){fabs(second.at.x - first.at.x), fabs(second.at.y - first.at.y)};
    add_with_role(layer, first,
                  kind == PART_POLYGON ? ROLE_CENTRE
                  : is_ray             ? ROLE_CORNER
                                       : ROLE_TOWARD);
    add_with_role(layer, second, kind == PART_POLYGON ? ROLE_RADII : ROLE_TOWARD);
}

static void next_shape(Tape *tape, Layer *layer)
{
    unsigned byte = next_byte(tape);
    PartKind kind = tape->surface == VORONOI_SURFACE.type ? PART_POINT
                    : byte % 4 == 0                       ? PART_POLYGON
                                                          : (PartKind)(byte % 4);
    unsigned count = kind == PART_POINT ? 1 : 2 + byte / 4 % 8;
    unsigned curves = tape->has_curves && kind != PART_POINT ? next_byte(tape) : 0;

    if (curves >= 192)
        add_special(tape, layer, kind, curves % 2);
    for (unsigned i = 0; curves < 192 && i < count; i++, curves /= 4) {
        if (i > 0 && curves % 4 >= 2)
            add_with_role(layer, next_point(tape), curves % 2 ? ROLE_CONTROL : ROLE_THROUGH);
        if (i > 0 && curves % 4 == 3)
            add_with_role(layer, position_of_doubles((Vec2){(1 + next_byte(tape) % 8) / 4.0, 0}),
                          ROLE_WEIGHT);
        layer_add_point(layer, next_point(tape));
    }
    layer_end_part(layer, kind);
    layer_end_row(layer, byte / 32, (Label){0});
}

static bool same_cell(Cell a, Cell b)
{
    return a.kind == b.kind && a.index == b.index;
}

static void compare_at(const Map *map, const Map *naive, Position point)
{
    Vec2 given = point.at;

    map_place(map, &point);
    require(same_cell(map_locate_cell(map, &point), map_locate_cell(naive, &point)),
            "the method agrees with naive");
    uint32_t zone;

    winning_zones(map, &given, 1, &zone);
    require(zone == map_locate(naive, &point), "the batch path agrees with naive");
    for (Side side = BELOW; side <= ABOVE && map->options.surface.type->has_vertical_rays; side++) {
        Cell met[2] = {face_cell(0), face_cell(0)};

        map_shoot(map, &point, side, &met[0]);
        map_shoot(naive, &point, side, &met[1]);
        require(same_cell(met[0], met[1]), "the method's ray agrees with naive's");
    }
    require(nearest_zone(map, &point, HUGE_VAL) != NONE, "some zone is the nearest");
}

static void compare_all(const Map *map, Tape tape, Input input)
{
    Map naive = *map;

    naive.options.method = &NAIVE_METHOD;
    for (tape.left = input; tape.left.size > 0;)
        compare_at(map, &naive, next_point(&tape));
}

/* Verifying holds the result against a fresh build. */
static void edit(const Map *map, Tape tape, Input input)
{
    Layer added = {.naming = NAMING_IDS};
    Map edited;

    next_shape(&tape, &added);
    expect_faults();
    map_edit(&edited, map, &(Edit){added.ids.items[0], input.size % 2, &added});
    expect_no_faults();
    map_verify(&edited);
    compare_all(&edited, tape, input);
    map_free(&edited);
    layer_free(&added);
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
    while (tape.left.size > EDIT_BYTES && layer.points.rounded.count < POINTS_MAX);
    build_and_check(&map, &layer, options);
    compare_all(&map, tape, input);
    edit(&map, tape, input);
    if (options.index.seed == 0)
        svg_write(&picture, &map, NULL, NULL);
    vector_free(&picture);
    map_free(&map);
}
