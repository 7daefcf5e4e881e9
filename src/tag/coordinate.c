/*
 * A coordinate is rewritten in C's own notation, and then read by strtod, or in GDAL's if it has
 * minutes.
 */
#include "tag/coordinate.h"

#include <cpl_conv.h>
#include <ctype.h>
#include <math.h>
#include <stdlib.h>

#include "base/vector.h"

#define NUMBER_SIZE 128
#define DIGITS "0123456789"
#define GROUP 3

/* This stands for any sign of degrees, minutes or seconds. */
#define UNIT ":"

/* Writes the plain form of each sign, space and unit. Returns false if the text is too long. */
static bool simplify(const char *text, char out[NUMBER_SIZE])
{
    static const char *const forms[][2] = {
        {"\u2212", "-"},  {"\u2013", "-"},  {"\u00A0", " "},  {"\u202F", " "},  {"\xA0", " "},
        {"\t", " "},      {"\u00B0", UNIT}, {"\u00BA", UNIT}, {"\u02DA", UNIT}, {"\xB0", UNIT},
        {"\xBA", UNIT},   {"deg", UNIT},    {"d", UNIT},      {"\u2032", "'"},  {"\u2019", "'"},
        {"\u2033", UNIT}, {"\u201D", UNIT}, {"\"", UNIT}};
    size_t length = 0;

    for (; *text && length + 1 < NUMBER_SIZE; text++) {
        out[length] = *text;
        for (size_t i = 0; (*text < '+' || *text > '9') && i < COUNT_OF(forms); i++) {
            if (strncmp(text, forms[i][0], strlen(forms[i][0])) == 0) {
                out[length] = forms[i][1][0];
                text += strlen(forms[i][0]) - 1;
                break;
            }
        }
        length += length > 0 || (out[0] != ' ' && out[0] != '\'');
    }
    while (length > 0 && out[length - 1] == ' ')
        length--;
    out[length] = '\0';
    return *text == '\0';
}

/* Takes a letter of the compass off either end, and returns its sign, or 0 if there is none. */
static int take_hemisphere(char *number, int axis)
{
    const char *letters = axis == 0 ? "EW" : "NS";
    size_t length = strlen(number);
    char *place = isalpha((unsigned char)number[0]) || length == 0 ? number : number + length - 1;
    const char *letter = *place ? strchr(letters, toupper((unsigned char)*place)) : NULL;

    if (!letter)
        return 0;
    *place = ' ';
    return letter == letters ? 1 : -1;
}

/* The decimal mark of a number, 0 if it has none, or '?' if that is in doubt. */
static int find_decimal_mark(const char *number, Notation notation)
{
    const char *first = strpbrk(number, ".,");
    const char *last = first;

    if (notation.decimal_mark || !first)
        return notation.decimal_mark;
    for (const char *next; (next = strpbrk(last + 1, ".,"));)
        last = next;
    if (last != first)
        return *last != *first ? *last : '\0';
    const char *digits = number + strspn(number, " +-");
    bool may_be_thousands = !notation.is_in_degrees && strspn(last + 1, DIGITS) == GROUP &&
                            *digits != '0' && last > digits && last - digits <= GROUP;

    return may_be_thousands && *last != notation.likely_mark ? '?' : *last;
}

/* Drops the marks between thousands. Returns false if one stands elsewhere. */
static bool ungroup(char *number, int decimal_mark, bool may_be_grouped)
{
    char *out = number;

    for (const char *in = number; *in; in++) {
        bool is_inner =
            in > number && isdigit((unsigned char)in[-1]) && isdigit((unsigned char)in[1]);

        if (*in == decimal_mark) {
            *out++ = '.';
            may_be_grouped = false;
        } else if (*in == '.' || *in == ',' || ((*in == ' ' || *in == '\'') && is_inner)) {
            if (!may_be_grouped || !is_inner || strspn(in + 1, DIGITS) != GROUP)
                return false;
        } else if (*in != ' ') {
            *out++ = *in;
        }
    }
    *out = '\0';
    return true;
}

/* NaN unless all of the text is one finite number. */
static double read_decimal(char *number, int decimal_mark, bool may_be_grouped)
{
    char *end;

    if (!ungroup(number, decimal_mark, may_be_grouped) ||
        number[strspn(number, DIGITS "+-.eE")] != '\0')
        return NAN;
    double value = strtod(number, &end);

    return end > number && *end == '\0' && isfinite(value) ? value : NAN;
}

/* Only the last part may have a fraction. Two numbers with just a space between are no angle. */
static double read_sexagesimal(char **parts, size_t count, bool is_marked, Notation notation)
{
    char plain[NUMBER_SIZE];
    double values[3] = {0};
    bool is_negative = parts[0][0] == '-';

    parts[0] += is_negative || parts[0][0] == '+';
    for (size_t i = 0; i < count; i++) {
        bool is_plain = parts[i][strspn(parts[i], i + 1 < count ? DIGITS : DIGITS ".,")] == '\0';

        values[i] =
            is_plain ? read_decimal(parts[i], find_decimal_mark(parts[i], notation), false) : NAN;
    }
    if (!(values[0] <= 360 && values[1] < 60 && values[2] <= 60) || (count == 2 && !is_marked))
        return NAN;
    snprintf(plain, sizeof(plain), "%s%.0fd%.15f'%.15f\"", is_negative ? "-" : "", values[0],
             values[1], values[2]);
    return CPLDMSToDec(plain);
}

static double read_angle(char *text, Notation notation, int axis)
{
    int hemisphere = take_hemisphere(text, axis);
    bool is_marked = hemisphere != 0 || strpbrk(text, UNIT "'");
    char *parts[4];
    size_t count = 0;
    char *rest;

    while (count < COUNT_OF(parts) &&
           (parts[count] = strtok_r(count == 0 ? text : NULL, " '" UNIT, &rest)))
        count++;

    /* Four digits before a letter of the compass are degrees and minutes, packed as in NMEA. */
    if (count == 0 || count == COUNT_OF(parts) ||
        (hemisphere != 0 && (parts[0][0] == '-' || strspn(parts[0], DIGITS) > 3)))
        return NAN;
    double angle = count == 1 ? read_decimal(parts[0], find_decimal_mark(parts[0], notation), false)
                              : read_sexagesimal(parts, count, is_marked, notation);

    return hemisphere < 0 ? -angle : angle;
}

bool coordinate_read(const char *text, Notation notation, int axis, double *value)
{
    char number[NUMBER_SIZE];

    *value = NAN;
    if (!simplify(text, number))
        return true;
    int decimal_mark = find_decimal_mark(number, notation);

    if (decimal_mark != '?')
        *value = notation.is_in_degrees ? read_angle(number, notation, axis)
                                        : read_decimal(number, decimal_mark, true);
    return decimal_mark != '?';
}
