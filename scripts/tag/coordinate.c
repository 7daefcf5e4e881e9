/* A coordinate is rewritten in C's own notation, and then read by strtod. */
#include "coordinate.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

#include "text.h"

#define NUMBER_SIZE 128
#define DIGITS "0123456789"
#define GROUP 3

/*
 * Writes the plain form of each sign, space and degree mark. Returns false if the text is too long.
 */
static bool simplify(const char *text, char out[NUMBER_SIZE])
{
    static const char *const forms[][2] = {
        {"\xE2\x88\x92", "-"}, {"\xE2\x80\x93", "-"}, {"\xC2\xA0", " "}, {"\xE2\x80\xAF", " "},
        {"\xC2\xB0", " "},     {"\xB0", " "},         {"\xA0", " "},     {"\t", " "}};
    size_t length = 0;

    for (; *text && length + 1 < NUMBER_SIZE; text++) {
        out[length] = *text;
        for (size_t i = 0; !isgraph((unsigned char)*text) && i < COUNT_OF(forms); i++) {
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

bool coordinate_read(const char *text, Notation notation, int axis, double *value)
{
    char number[NUMBER_SIZE];
    char *end;

    *value = NAN;
    if (!simplify(text, number))
        return true;
    int hemisphere = notation.is_in_degrees ? take_hemisphere(number, axis) : 0;
    int decimal_mark = find_decimal_mark(number, notation);

    if (decimal_mark == '?')
        return false;
    if (!ungroup(number, decimal_mark, !notation.is_in_degrees) ||
        number[strspn(number, DIGITS "+-.eE")] != '\0' || (hemisphere != 0 && number[0] == '-'))
        return true;
    double read = strtod(number, &end);

    if (end > number && *end == '\0' && isfinite(read))
        *value = hemisphere < 0 ? -read : read;
    return true;
}
