/* Coordinates as text: decimals, which mean the nearest double or themselves, and fractions. */
#ifndef PTLOC_FORMAT_NUMBER_H
#define PTLOC_FORMAT_NUMBER_H

#include "format/scanner.h"
#include "input/layer.h"

/* A decimal as it was written. */
typedef struct Decimal {
    const char *start;
    const char *end;
    const char *digits; /* they may include a decimal point; NULL for NaN and infinities */
    const char *digits_end;
    int64_t exponent; /* the power of ten of the last digit */
    bool negative;
    bool is_nan;
} Decimal;

typedef struct Number {
    Decimal numerator;
    Decimal denominator; /* `start` is NULL unless the number is a fraction */
} Number;

Number scanner_number(Scanner *scanner);

/* The double nearest to a number that is not a fraction. */
double number_to_double(const Number *number);

/* Reads a text that is one decimal, NaN or infinity. Returns false for any other. */
bool text_to_double(const char *text, size_t length, double *value);

/* Whether the text after a number's sign starts as NaN or an infinity does, and as no decimal. */
static inline bool may_spell_non_finite(const char *text, const char *end)
{
    return end - text >= 3 && (is_letter(text[0]) || (text[2] == '#' && text[1] == '.'));
}

/* The exact value of a number. NaN and infinities are errors, which the scanner reports. */
Fraction number_to_fraction(Arena *arena, const Number *number, const Scanner *scanner);

/* Adds a point whose decimals mean the nearest double, and whose fractions are exact. */
void layer_add_numbers(Layer *layer, const Number *x, const Number *y, const Scanner *scanner);

/* Writes an integer in decimal. */
void bytes_add_exact(Bytes *text, Exact integer);

#endif
