/* Reading decimals as whole numbers, without rounding and without errors. */
#include "input/numbered.h"

/* No label is this long, so a larger exponent gives the same verdict. */
#define EXPONENT_MAX INT32_MAX

typedef struct Cursor {
    const char *at;
    const char *end;
} Cursor;

static bool take(Cursor *cursor, char mark)
{
    bool is_next = cursor->at < cursor->end && *cursor->at == mark;

    cursor->at += is_next;
    return is_next;
}

/* Takes a run of digits, which may be empty. */
static Label take_digits(Cursor *cursor)
{
    const char *start = cursor->at;

    while (cursor->at < cursor->end && *cursor->at >= '0' && *cursor->at <= '9')
        cursor->at++;
    return (Label){start, (size_t)(cursor->at - start)};
}

static bool take_exponent(Cursor *cursor, int64_t *exponent)
{
    *exponent = 0;
    if (!take(cursor, 'e') && !take(cursor, 'E'))
        return true;
    bool is_negative = !take(cursor, '+') && take(cursor, '-');
    Label digits = take_digits(cursor);

    for (size_t i = 0; i < digits.length; i++)
        *exponent = MINIMUM(10 * *exponent + (digits.text[i] - '0'), EXPONENT_MAX);
    *exponent = is_negative ? -*exponent : *exponent;
    return digits.length > 0;
}

/* Returns false on overflow. The digit has the number's sign. */
static bool append_digit(int64_t *number, int digit)
{
    return !__builtin_mul_overflow(*number, 10, number) &&
           !__builtin_add_overflow(*number, digit, number);
}

bool label_spells_number(Label label, int64_t *number)
{
    Cursor cursor = {label.text, label.text + label.length};
    int sign = take(&cursor, '-') ? -1 : 1;
    Label runs[2] = {take_digits(&cursor), {NULL, 0}};
    int64_t places; /* the digits that are yet to come before the decimal point */

    if (take(&cursor, '.'))
        runs[1] = take_digits(&cursor);
    if (runs[0].length == 0 || !take_exponent(&cursor, &places) || cursor.at != cursor.end)
        return false;
    places += (int64_t)runs[0].length;
    *number = 0;
    for (const Label *run = runs; run < runs + 2; run++) {
        for (size_t i = 0; i < run->length; i++, places--) {
            int digit = sign * (run->text[i] - '0');

            if (places > 0 ? !append_digit(number, digit) : digit != 0)
                return false;
        }
    }
    for (; places > 0 && *number != 0; places--) {
        if (!append_digit(number, 0))
            return false;
    }
    return true;
}

bool zones_are_numbered(const Zones *zones, uint32_t left_out)
{
    for (uint32_t zone = 0; zone < zones->ids.count; zone++) {
        int64_t number;

        check_interrupt_at(zone);
        if (zone != left_out && (!label_spells_number(zones_label(zones, zone), &number) ||
                                 number != zones->ids.items[zone]))
            return false;
    }
    return true;
}

bool zones_are_ranked(const Zones *zones)
{
    for (uint32_t zone = 0; zone < zones->ids.count; zone++) {
        if (zones->ids.items[zone] != zone + 1 ||
            (zone > 0 && label_compare(zones_label(zones, zone - 1), zones_label(zones, zone)) > 0))
            return false;
    }
    return true;
}
