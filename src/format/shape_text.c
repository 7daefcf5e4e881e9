/* Choosing a reader by the first characters of the text. */
#include "format/shape_text.h"

#include "format/exact_point.h"
#include "format/foreign.h"
#include "format/wkb.h"
#include "format/wkt.h"

static const char hint[] = "Give WKT such as 'POINT(1 2)' or 'POLYGON((0 0,1 0,0 1,0 0))', "
                           "hexadecimal WKB, or a point such as '(1,2)'.";

/* Whether WKT ends inside parentheses, with none after the place of its syntax error. */
static bool ends_early(const Scanner *scanner)
{
    ptrdiff_t depth = 0;

    for (const char *c = scanner->start; c < scanner->end; c++) {
        if (c >= scanner->cursor && (*c == ')' || *c == ','))
            return false;
        depth += (*c == '(') - (*c == ')');
    }
    return depth > 0;
}

/* Text with a syntax error may be of another format, or a long shape that something has cut. */
static void diagnose(const Scanner *scanner)
{
    size_t length = (size_t)(scanner->end - scanner->start);
    Scanner whole = scanner_make(scanner->start, length, "", "");
    bool is_odd_hex = scanner_peek(&whole) == '0' && scanner->cursor == scanner->end;

    if (scanner->cursor == whole.cursor)
        fail_as_foreign(FAULT_TEXT, scanner->subject, EXPECTED_SHAPE, whole.cursor,
                        (size_t)(whole.end - whole.cursor));
    if (length >= CUT_OFF_LENGTH_MIN && (is_odd_hex || ends_early(scanner)))
        host_fail(FAULT_TEXT, CUT_OFF_HINT, "%s is cut off at offset %zu", scanner->subject,
                  length);
}

bool shape_text_read(const char *text, size_t length, Layer *layer)
{
    Scanner scanner = scanner_make(text, length, layer->subject, hint);

    scanner.diagnose = diagnose;
    if (scanner_at_end(&scanner))
        return true;
    if (scanner_peek(&scanner) == '{')
        return false;
    if (scanner_take_word(&scanner, "SRID")) {
        scanner_expect(&scanner, '=');
        layer_set_row_srid(layer, (int32_t)scanner_integer(&scanner, INT32_MIN, INT32_MAX));
        scanner_expect(&scanner, ';');
    }

    char first = scanner_peek(&scanner);
    size_t left = (size_t)(scanner.end - scanner.cursor);

    if (scanner_take_prefix(&scanner, "\\X") || scanner_take_prefix(&scanner, "0X") ||
        (first == '0' && !memchr(scanner.cursor, ',', left))) {
        wkb_read_hex(&scanner, layer);
    } else if (is_letter(first) || left == 0) {
        wkt_read(&scanner, layer);
    } else {
        Number pair[2];

        scan_number_pair(&scanner, pair);
        layer_add_numbers(layer, &pair[AXIS_X], &pair[AXIS_Y], &scanner);
        layer_end_part(layer, PART_POINT);
    }
    scanner_expect_end(&scanner);
    return true;
}

bool shape_text_is_recognized(const char *text, size_t length)
{
    Scanner scanner = scanner_make(text, length, "", hint);

    if (!is_letter(scanner_peek(&scanner)))
        return scanner_peek(&scanner) == '{';
    for (const ShapeType *type = SHAPE_TYPES; type->name; type++) {
        if (scanner_take_prefix(&scanner, type->name))
            return true;
    }
    return scanner_take_word(&scanner, "SRID");
}
