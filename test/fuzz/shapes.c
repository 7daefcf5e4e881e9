/* The readers of shapes and points. The first byte picks one: t, b, e or x. */
#include "fuzz/fuzz.h"

#include "format/exact_point.h"
#include "format/shape_text.h"
#include "format/wkb.h"

/* A larger layer would spend the fuzzer's time in the builder, which has a target of its own. */
#define POINTS_TO_BUILD_MAX 8

static void read_shape(Input input, bool is_text)
{
    Options options = options_default();
    Layer layer = {0};
    Map map;

    if (is_text)
        shape_text_read(input.data, input.size, &layer);
    else
        wkb_read(input.data, input.size, &layer);
    layer_end_row(&layer, 0, (Label){0});
    if (layer.points.rounded.count <= POINTS_TO_BUILD_MAX) {
        options_set(&options, "method", "naive");
        build_and_check(&map, &layer, options);
        map_free(&map);
    }
    layer_free(&layer);
}

static void read_exact_point(Input input, bool is_text)
{
    BinaryReader reader = {(const void *)input.data, input.size, .subject = "", .hint = ""};
    Bytes text = {0};
    Arena arena;

    arena_init(&arena);
    const RationalPoint *point = is_text ? exact_point_read_text(&arena, input.data, input.size)
                                         : exact_point_read_binary(&arena, &reader);

    exact_point_write_text(&text, point);
    const RationalPoint *again = exact_point_read_text(&arena, text.items, text.count);

    require(again->bytes == point->bytes && memcmp(again, point, point->bytes) == 0,
            "an exact point reads back");
    vector_free(&text);
    arena_release(&arena);
}

void fuzz_one(Input input)
{
    if (input.size == 0)
        return;
    char reader = input.data[0];
    Input rest = {input.data + 1, input.size - 1};

    if (reader == 't' || reader == 'b')
        read_shape(rest, reader == 't');
    else
        read_exact_point(rest, reader == 'e');
}
