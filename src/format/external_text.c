/* The text form: PTLOC(1, LABELS; method=auto, ...; 1 "Kent" POLYGON(...); 2 "Essex" ...) */
#include "base/limits.h"
#include "format/external.h"
#include "format/number.h"
#include "format/wkt.h"

/* A map with more corners writes each point once, then refers to it. That halves a parcel dump. */
#define PLAIN_CORNERS_MAX 100000

/* The most bytes that each of these takes, with its punctuation. */
#define POINT_TEXT_MAX 50
#define FRACTIONS_TEXT_MAX 5000
#define REFERENCE_TEXT_MAX 11
#define PART_TEXT_MAX 60
#define OPTIONS_TEXT_MAX 256
#define LABEL_GROWTH_MAX 4

static const char *const namings[] = {
    [NAMING_FACES] = "FACES", [NAMING_IDS] = "IDS", [NAMING_LABELS] = "LABELS"};

static void write_label(Bytes *text, Label label)
{
    vector_push(text, '"');
    for (size_t i = 0; i < label.length; i++) {
        if (label.text[i] == '"')
            vector_push(text, '"');
        vector_push(text, label.text[i]);
    }
    bytes_add_text(text, "\" ");
}

/* A map with curves uses no references, since a curve's text repeats and reorders its points. */
static bool has_curves(const Shapes *shapes)
{
    uint32_t bits = 0;

    for (size_t i = 0; shapes->points.rounded.count > 0 && i < shapes->corners.count; i++)
        bits |= shapes->corners.items[i];
    return corner_role(bits) != ROLE_CORNER;
}

static bool uses_references(const Shapes *shapes)
{
    return shapes->corners.count > PLAIN_CORNERS_MAX && !has_curves(shapes);
}

void external_write_text(Bytes *text, const Map *map)
{
    const Shapes *shapes = &map->subdivision.shapes;
    const Zones *zones = &map->subdivision.zones;
    const Vec2s *sample = &map->options.index.sample;
    WktWriter writer = {text, shapes, subdivision_points(&map->subdivision), {0}, 0};

    if (uses_references(shapes))
        vector_fill_zero(&writer.references, writer.points->rounded.count);
    bytes_add_text(text, "PTLOC(");
    bytes_add_integer(text, EXTERNAL_VERSION);
    bytes_add_text(text, ", ");
    bytes_add_text(text, namings[zones->naming]);
    bytes_add_text(text, "; ");
    options_write(&map->options, text);
    for (uint32_t first = 0, zone = 0; first < shapes->parts.count; zone++) {
        uint32_t end = shapes_end_of_zone(shapes, first);

        bytes_add_text(text, "; ");
        if (zones->naming != NAMING_FACES) {
            bytes_add_integer(text, zones->ids.items[zone]);
            vector_push(text, ' ');
        }
        if (zones->naming == NAMING_LABELS)
            write_label(text, zones_label(zones, zone));
        wkt_write(&writer, first, end);
        first = end;
    }
    for (size_t i = 0; i < sample->count; i++) {
        bytes_add_text(text, i == 0 ? "; SAMPLE(" : ",");
        bytes_add_double(text, sample->items[i].x);
        vector_push(text, ' ');
        bytes_add_double(text, sample->items[i].y);
    }
    bytes_add_text(text, sample->count ? "))" : ")");
    check_limit(text->count, LIMIT_MAP_BYTES, "bytes in its text form");
    vector_free(&writer.references);
}

void external_check_limits(const Map *map)
{
    const Shapes *shapes = &map->subdivision.shapes;
    const PointTable *vertices = subdivision_points(&map->subdivision);
    size_t points =
        (shapes->corners.count + shapes->polylines.count) * (has_curves(shapes) ? 2 : 1);
    size_t in_full = uses_references(shapes) && vertices->rounded.count < points
                         ? vertices->rounded.count
                         : points;

    /* A dump may escape or recode a label. */
    size_t labels = LABEL_GROWTH_MAX * map->subdivision.zones.labels.text.count;
    size_t bound = in_full * (vertices->rationals.count ? FRACTIONS_TEXT_MAX : POINT_TEXT_MAX) +
                   points * REFERENCE_TEXT_MAX + shapes->parts.count * PART_TEXT_MAX + labels +
                   (map->options.index.sample.count + 1) * POINT_TEXT_MAX + OPTIONS_TEXT_MAX;
    Bytes text = {0};

    check_limit(points, LIMIT_INPUT_POINTS, "input points");
    if (bound <= LIMIT_MAP_BYTES)
        return;
    external_write_text(&text, map);
    check_limit(text.count + labels, LIMIT_MAP_BYTES, "bytes in its text form");
    vector_free(&text);
}

static Naming read_naming(Scanner *scanner)
{
    for (size_t i = 0; i < COUNT_OF(namings); i++) {
        if (scanner_take_word(scanner, namings[i]))
            return (Naming)i;
    }
    scanner_fail(scanner, "IDS, LABELS or FACES");
}

static void read_options(Scanner *scanner, Options *options)
{
    scanner_peek(scanner);
    Scanner start = *scanner;

    while (scanner->cursor < scanner->end && *scanner->cursor != ';' && *scanner->cursor != ')')
        scanner->cursor++;
    if (scanner->cursor == scanner->end)
        scanner_fail(scanner, "\";\" or \")\"");
    if (!options_read(options, start.cursor, (size_t)(scanner->cursor - start.cursor)))
        scanner_fail(&start, "options as name=value");
}

static Label read_label(Scanner *scanner, Bytes *buffer)
{
    buffer->count = 0;
    vector_reserve(buffer, 1);
    scanner_expect(scanner, '"');
    for (;;) {
        if (scanner->cursor == scanner->end || *scanner->cursor == '\0')
            scanner_fail(scanner, "the quote that ends a label");
        char c = *scanner->cursor++;

        if (c == '"' && (scanner->cursor == scanner->end || *scanner->cursor != '"'))
            return (Label){buffer->items, buffer->count};
        scanner->cursor += c == '"';
        vector_push(buffer, c);
    }
}

static void read_zone(Scanner *scanner, Layer *layer, Bytes *buffer)
{
    Label label = {0};
    int64_t id = 0;

    if (layer->naming != NAMING_FACES) {
        scanner_peek(scanner);
        Scanner start = *scanner;

        id = scanner_integer(scanner, INT64_MIN, INT64_MAX);
        if (layer->ids.count > 0 && id <= vector_last(&layer->ids))
            scanner_fail(&start, "an id greater than the one before");
    }
    if (layer->naming == NAMING_LABELS)
        label = read_label(scanner, buffer);
    wkt_read_with_references(scanner, layer);
    layer_end_row(layer, id, label);
}

static double read_double(Scanner *scanner)
{
    Scanner start = *scanner;
    Number number = scanner_number(scanner);

    if (number.denominator.start)
        scanner_fail(&start, "a decimal");
    return number_to_double(&number);
}

static void read_sample(Scanner *scanner, Options *options)
{
    Vec2s sample = {0};

    scanner_expect(scanner, '(');
    do {
        double x = read_double(scanner);
        double y = read_double(scanner);

        check_interrupt_at(sample.count);
        vector_push(&sample, (Vec2){x, y});
    } while (scanner_list_continues(scanner));
    options_set_sample(options, &sample);
    vector_free(&sample);
}

bool external_read_text(const char *text, size_t length, Layer *layer, Options *options)
{
    static const char hint[] = "Give the text that a map prints as, or the text of a shape.";
    Scanner scanner = scanner_make(text, length, layer->subject, hint);
    Bytes buffer = {0};

    if (!scanner_take_word(&scanner, "PTLOC"))
        return false;
    layer_set_subject(layer, "the text of the map");
    scanner_expect(&scanner, '(');
    external_check_version((uint64_t)scanner_integer(&scanner, 1, INT32_MAX));
    scanner_expect(&scanner, ',');
    layer->naming = read_naming(&scanner);
    layer->labels_have_ids = true;
    scanner_expect(&scanner, ';');
    read_options(&scanner, options);
    while (scanner_take(&scanner, ';')) {
        if (scanner_take_word(&scanner, "SAMPLE")) {
            read_sample(&scanner, options);
            break;
        }
        read_zone(&scanner, layer, &buffer);
    }
    scanner_expect(&scanner, ')');
    scanner_expect_end(&scanner);
    vector_free(&buffer);
    if (labels_have_duplicates(&layer->labels))
        host_fail(FAULT_TEXT, hint, "%s gives two zones the same label", layer->subject);
    return true;
}
