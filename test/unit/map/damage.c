/* Damaged input, damaged maps, and stored values of other versions. */
#include <stdlib.h>

#include "format/external.h"
#include "format/shape_text.h"
#include "format/wkb.h"
#include "index/ric/dag.h"
#include "map/stored.h"
#include "map/verify.h"
#include "support/check.h"
#include "support/maps.h"

static void build_sample(Map *map, const Method *method)
{
    Layer layer = {0};

    add_shape(&layer, "POLYGON((0 0,4 4,4 0,0 5),(1 1,1/3 2,1 3))");
    add_shape(&layer, "GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1,7 2,0 0,2 2))");
    build_map(map, &layer, method);
}

typedef enum Form {
    SHAPE_TEXT,
    SHAPE_BINARY,
    MAP_TEXT,
    MAP_BINARY
} Form;

typedef struct Input {
    Form form;
    const char *data;
    size_t size;
} Input;

static void read_and_build(void *context)
{
    const Input *input = context;
    Options options = options_default();
    Layer layer = {0};
    Map map;

    if (input->form == SHAPE_TEXT)
        shape_text_read(input->data, input->size, &layer);
    else if (input->form == SHAPE_BINARY)
        wkb_read(input->data, input->size, &layer);
    else if (input->form == MAP_TEXT)
        external_read_text(input->data, input->size, &layer, &options);
    else
        external_read_binary(input->data, input->size, NULL, &layer, &options);
    layer_end_row(&layer, 0, (Label){0});
    map_build(&map, &layer, options);
    map_free(&map);
    layer_free(&layer);
}

/* Reads a copy of exactly that size, so that the sanitizer sees any read past its end. */
static Outcome read_changed(Input input, size_t size, size_t offset, char byte)
{
    char *copy = malloc(size);

    memcpy(copy, input.data, size);
    if (offset < size)
        copy[offset] = byte;
    Outcome outcome = host_try(read_and_build, &(Input){input.form, copy, size});

    free(copy);
    return outcome;
}

/* A text that is cut within its first `harmless` bytes may be of another form, and valid. */
static void check_damage(Input input, size_t harmless)
{
    static const char bytes[] = {0, 1, 2, '(', ')', ',', '/', '-', 'e', '9', ' ', ';', 127, -1};

    CHECK(read_changed(input, input.size, input.size, 0).ending == ENDED_NORMALLY);
    for (size_t size = harmless + 1; size < input.size; size++) {
        Outcome outcome = read_changed(input, size, size, 0);

        CHECK_THAT(outcome.ending == ENDED_BY_FAULT &&
                       (outcome.fault == FAULT_TEXT || outcome.fault == FAULT_BINARY ||
                        outcome.fault == FAULT_UNSUPPORTED),
                   "form %d cut to %zu bytes: %s", input.form, size, outcome.message);
    }
    for (size_t offset = 0; offset < input.size; offset++) {
        for (size_t i = 0; i < sizeof(bytes); i++) {
            Outcome outcome = read_changed(input, input.size, offset, bytes[i]);

            CHECK(outcome.ending == ENDED_NORMALLY || outcome.ending == ENDED_BY_FAULT);
        }
    }
}

static void damaged_shapes_are_errors(void)
{
    static const char wkt[] = "SRID=4326;GEOMETRYCOLLECTION(MULTIPOINT Z(1 2 3,(4e1 .5 6),EMPTY),"
                              "CURVEPOLYGON(COMPOUNDCURVE((0 0,1/3 1),(1/3 1,2 0))),TIN EMPTY)";

    /* SRID=4326;MULTIPOLYGON(((0 0,1 0,0 1))), its member in the other byte order. */
    static const char hex[] = "0106000020E610000001000000000000000300000001000000030000000000000000"
                              "00000000000000003FF0000000000000000000000000000000000000000000003FF0"
                              "000000000000";
    char wkb[sizeof(hex) / 2];

    for (size_t i = 0; i < sizeof(wkb); i++)
        wkb[i] = (char)strtol((char[]){hex[2 * i], hex[2 * i + 1], '\0'}, NULL, 16);
    check_damage((Input){SHAPE_TEXT, wkt, strlen(wkt)}, 0);
    check_damage((Input){SHAPE_TEXT, hex, strlen(hex)}, 0);
    check_damage((Input){SHAPE_BINARY, wkb, sizeof(wkb)}, 0);
}

static void damaged_external_forms_are_errors(void)
{
    Bytes text = {0};
    Bytes binary = {0};
    Map map;

    build_sample(&map, &RIC_METHOD);
    external_write_text(&text, &map);
    external_write_binary(&binary, &map, NULL);
    check_damage((Input){MAP_TEXT, text.items, text.count}, strlen("PTLO"));
    check_damage((Input){MAP_BINARY, binary.items, binary.count}, 0);
    vector_free(&text);
    vector_free(&binary);
    map_free(&map);
}

static void check_rebuilds(const StoredHeader *current, size_t size, bool other_layout)
{
    StoredHeader *other = memcpy(host_resize(NULL, size), current, size);
    size_t rebuilt_size;
    Map source;
    Map rebuilt;

    *(other_layout ? &other->layout : &other->index_version) = UINT16_MAX;
    CHECK(!stored_open(&source, other, size));
    map_rebuild(&rebuilt, &source, source.options);
    StoredHeader *packed = pack_map(&rebuilt, EXTENT_WHOLE, &rebuilt_size);

    CHECK(rebuilt_size == size && memcmp(packed, current, size) == 0);
    host_free(packed);
    host_free(other);
    map_free(&rebuilt);
}

static bool opens_in_layout_2(const char *shape, Overlap overlap)
{
    Options options = options_default();
    Layer layer = {0};
    size_t size;
    Map map;
    Map opened;

    options.overlap = overlap;
    add_shape(&layer, "%s", shape);
    map_build(&map, &layer, options);
    StoredHeader *packed = pack_map(&map, EXTENT_WHOLE, &size);

    CHECK(stored_open(&opened, packed, size));
    packed->layout = STORED_LAYOUT_ROUNDED_AREAS;
    bool opens = stored_open(&opened, packed, size);

    host_free(packed);
    map_free(&map);
    layer_free(&layer);
    return opens;
}

static void only_curved_areas_are_ranked_again(void)
{
    CHECK(!opens_in_layout_2("ELLIPSE(0 0,2 1)", OVERLAP_SMALLEST_AREA));
    CHECK(opens_in_layout_2("ELLIPSE(0 0,2 1)", OVERLAP_LOWEST_ID));
    CHECK(opens_in_layout_2("POLYGON((0 0,2 0,0 1))", OVERLAP_SMALLEST_AREA));
}

static void derived_sections_of_another_version_are_rebuilt(void)
{
    for (size_t method = 0; METHODS[method]; method++) {
        size_t size;
        Map map;

        build_sample(&map, METHODS[method]);
        StoredHeader *value = pack_map(&map, EXTENT_WHOLE, &size);

        check_rebuilds(value, size, true);
        check_rebuilds(value, size, false);
        host_free(value);
        map_free(&map);
    }
}

static void verify(void *map)
{
    map_verify(map);
}

/* Changes one number of a map, and expects the verifier to name the invariant. */
static void check_named(Map *map, uint32_t *number, uint32_t wrong, const char *invariant)
{
    uint32_t right = *number;

    *number = wrong;
    Outcome outcome = host_try(verify, map);

    CHECK_THAT(outcome.ending == ENDED_BY_FAULT && outcome.fault == FAULT_DAMAGED &&
                   strstr(outcome.message, invariant),
               "not \"%s\": %s", invariant, outcome.message);
    *number = right;
}

static void the_verifier_names_what_is_broken(void)
{
    Map map;

    build_sample(&map, &RIC_METHOD);
    Subdivision *cells = &map.subdivision;
    Dag *dag = (void *)map.index.items;

    CHECK(host_try(verify, &map).ending == ENDED_NORMALLY);
    check_named(&map, &cells->shapes.corners.items[1], 999, "every corner of a shape is a vertex");
    check_named(&map, &cells->shapes.parts.items[0].owner, 7, "every shape has rings and a zone");
    check_named(&map, &cells->arrangement.dcel.edges.items[2].to, 0, "the edges are the pieces");
    check_named(&map, &cells->arrangement.dcel.half_edges.items[3].next, 3,
                "its successor and face");
    check_named(&map, &cells->covers.of_cell[CELL_FACE].items[0], set_of(1),
                "each face has the zones");
    check_named(&map, &map.winners.items[0], 1, "its winner");
    check_named(&map, &dag->root, dag->nodes[dag->root].child[0], "the index finds each vertex");
    map_free(&map);
}

int main(void)
{
    RUN(damaged_shapes_are_errors);
    RUN(damaged_external_forms_are_errors);
    RUN(derived_sections_of_another_version_are_rebuilt);
    RUN(only_curved_areas_are_ranked_again);
    RUN(the_verifier_names_what_is_broken);
    return tests_status();
}
