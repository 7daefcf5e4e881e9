/* Reading WKT, by recursive descent. */
#include <stdlib.h>

#include "format/number.h"
#include "format/shape_type.h"
#include "format/wkt.h"

#define DIMENSIONS_MAX 4

typedef struct WktReader {
    Scanner *scanner;
    Layer *layer;

    bool takes_references;

    /* The count of numbers in this shape's last point, or 0. A change may mean a lost comma. */
    int dimensions;

    /* Whether the text is written as SQL Server writes, which gives each point its own Z and M. */
    bool is_ragged;
} WktReader;

static bool point_continues(Scanner *scanner)
{
    char next = scanner_peek(scanner);

    return next != ',' && next != ')' && next != '\0';
}

static void read_reference(Scanner *scanner, Layer *layer)
{
    int64_t n = scanner_integer(scanner, 1, (int64_t)layer->points.rounded.count);

    layer_repeat_point(layer, (uint32_t)(n - 1));
}

/* Whether a space follows the first comma of the text. */
static bool is_spaced(const Scanner *scanner)
{
    const char *comma = memchr(scanner->start, ',', (size_t)(scanner->end - scanner->start));

    return comma && comma + 1 < scanner->end && comma[1] == ' ';
}

/*
 * SQL Server leaves out a missing Z or M at the end of a point, and puts a space after each comma.
 * In such text a lost comma adds two numbers or more to a point, so a change by one is safe to
 * read. `extras` is the place after the point's y.
 */
static void check_dimensions(WktReader *reader, const char *extras, int count)
{
    Scanner place = *reader->scanner;

    reader->is_ragged = reader->is_ragged || (!reader->takes_references && is_spaced(&place));
    if (reader->is_ragged && abs(count - reader->dimensions) == 1)
        return;
    if (count < reader->dimensions)
        scanner_fail(&place, "a number");
    place.cursor = extras;
    for (int i = 2; i < reader->dimensions; i++)
        scanner_number(&place);
    scanner_peek(&place);
    scanner_fail(&place, "\",\" or \")\"");
}

/* Skips a point's Z and M. SQL Server writes NULL for a missing Z before an M. */
static void skip_extras(WktReader *reader)
{
    Scanner *scanner = reader->scanner;
    const char *extras = scanner->cursor;
    int count = 2;

    for (int i = 2; i < DIMENSIONS_MAX && point_continues(scanner); i++) {
        if (is_letter(*scanner->cursor) && scanner_take_word(scanner, "NULL")) {
            reader->is_ragged = true;
        } else {
            scanner_number(scanner);
            count++;
        }
    }
    if (reader->dimensions && count != reader->dimensions)
        check_dimensions(reader, extras, count);
    reader->dimensions = count;
}

static void read_point(WktReader *reader)
{
    Scanner *scanner = reader->scanner;

    if (reader->takes_references && scanner_take(scanner, '#')) {
        read_reference(scanner, reader->layer);
        return;
    }
    Number x = scanner_number(scanner);
    Number y = scanner_number(scanner);

    skip_extras(reader);
    layer_add_numbers(reader->layer, &x, &y, scanner);
}

/* Takes the "(" of a list and returns true, or takes EMPTY. */
static bool open_list(Scanner *scanner)
{
    if (scanner_take(scanner, '('))
        return true;
    if (!scanner_take_word(scanner, "EMPTY"))
        scanner_fail(scanner, "\"(\" or EMPTY");
    return false;
}

static void read_points(WktReader *reader)
{
    for (bool more = open_list(reader->scanner); more;
         more = scanner_list_continues(reader->scanner))
        read_point(reader);
}

/* The weight comes last in the text, but before the end in the layer. */
static void read_conic_arc(Scanner *scanner, Layer *layer)
{
    Scanner zero = scanner_make("0", 1, "", "");
    Number numbers[7];

    if (!open_list(scanner))
        return;
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        if (i > 0 && i % 2 == 0)
            scanner_expect(scanner, ',');
        numbers[i] = scanner_number(scanner);
    }
    scanner_expect(scanner, ')');
    Number none = scanner_number(&zero);

    layer_add_numbers(layer, &numbers[0], &numbers[1], scanner);
    layer_add_numbers(layer, &numbers[2], &numbers[3], scanner);
    layer_add_numbers(layer, &numbers[6], &none, scanner);
    layer_add_numbers(layer, &numbers[4], &numbers[5], scanner);
}

static void read_curve(WktReader *reader, const ShapeType *type)
{
    uint32_t first = vector_size(&reader->layer->points.rounded);
    Scanner start = *reader->scanner;

    if (type->code == SHAPE_CONICARC)
        read_conic_arc(reader->scanner, reader->layer);
    else
        read_points(reader);
    if (!shape_type_assign_roles(type, reader->layer, first))
        scanner_fail(&start, type->code == SHAPE_CIRCULARSTRING ? "an odd number of points, from 3"
                             : type->code == SHAPE_ELLIPSE      ? "a centre and a pair of radii"
                                                                : "two points");
}

static void read_shape(WktReader *reader, const ShapeType *parent, int depth);

static void read_body(WktReader *reader, const ShapeType *type, int depth)
{
    Scanner *scanner = reader->scanner;

    if (type->layout == LAYOUT_POINTS) {
        read_curve(reader, type);
    } else if (open_list(scanner)) {
        if (type->layout == LAYOUT_POINT) {
            read_point(reader);
            scanner_expect(scanner, ')');
            return;
        }

        /* MySQL writes an empty collection as "()". */
        if (type->layout == LAYOUT_MEMBERS && scanner_take(scanner, ')'))
            return;
        do {
            if (type->layout == LAYOUT_RINGS) {
                host_check_interrupt();
                read_points(reader);
                layer_end_polyline(reader->layer);
            } else {
                read_shape(reader, type, depth + 1);
            }
        } while (scanner_list_continues(scanner));
    }
}

/* Takes a type's name with its Z or M, attached or not. Returns NULL if no name comes next. */
static const ShapeType *take_type(Scanner *scanner)
{
    const ShapeType *type = SHAPE_TYPES;

    if (!is_letter(scanner_peek(scanner)))
        return NULL;
    Scanner start = *scanner;

    while (type->name && !scanner_take_prefix(scanner, type->name))
        type++;
    if (type->name && (scanner_take_word(scanner, "ZM") || scanner_take_word(scanner, "Z") ||
                       scanner_take_word(scanner, "M") || !is_letter(scanner_peek(scanner)) ||
                       is_space(scanner->cursor[-1])))
        return type;
    *scanner = start;
    return NULL;
}

/* The points of a MULTIPOINT may come without parentheses. */
static bool is_bare_point(Scanner scanner, const ShapeType *type)
{
    return type->layout == LAYOUT_POINT && scanner_peek(&scanner) != '(' &&
           !scanner_take_word(&scanner, "EMPTY");
}

/* SQL Server and BigQuery write FULLGLOBE, and R's sf writes POLYGON FULL. */
static bool is_full_globe(Scanner scanner, const ShapeType *named)
{
    return is_letter(scanner_peek(&scanner)) &&
           scanner_take_word(&scanner, named ? "FULL" : "FULLGLOBE");
}

static void read_shape(WktReader *reader, const ShapeType *parent, int depth)
{
    Scanner *scanner = reader->scanner;

    scanner_peek(scanner);
    Scanner start = *scanner;
    const ShapeType *named = take_type(scanner);
    const ShapeType *type = named || !parent ? named : shape_type_of_code(parent->bare_member);

    if (is_full_globe(*scanner, named))
        shape_fail_full_globe(FAULT_TEXT, reader->layer);
    if (!type)
        scanner_fail(&start, "a geometry type");
    if (!shape_type_may_stand_in(type, parent, depth, reader->layer))
        scanner_fail(&start, "a member of another type");
    if (named)
        reader->dimensions = 0;
    if (!named && is_bare_point(*scanner, type))
        read_point(reader);
    else
        read_body(reader, type, depth);
    shape_type_finish(type, parent, reader->layer);
}

void wkt_read(Scanner *scanner, Layer *layer)
{
    read_shape(&(WktReader){.scanner = scanner, .layer = layer}, NULL, 0);
}

void wkt_read_with_references(Scanner *scanner, Layer *layer)
{
    read_shape(&(WktReader){.scanner = scanner, .layer = layer, .takes_references = true}, NULL, 0);
}
