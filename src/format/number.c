/* Scanning numbers, and converting them to doubles and fractions. */
#include "format/number.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/limits.h"
#include "format/decimal.h"

/* An exponent past this puts any decimal that fits in a value out of the range of doubles. */
#define EXPONENT_MAX INT64_C(10000000000)

/*
 * No numerator or denominator within the limit needs more digits, even as the decimal of a fraction
 * over a power of two.
 */
#define DIGITS_MAX ((int64_t)2 * LIMIT_FRACTION_BITS)

static bool take_here(Scanner *scanner, char mark)
{
    bool found = scanner->cursor < scanner->end && *scanner->cursor == mark;

    scanner->cursor += found;
    return found;
}

static bool take_sign(Scanner *scanner)
{
    return !take_here(scanner, '+') && take_here(scanner, '-');
}

static int64_t skip_digits(Scanner *scanner)
{
    const char *start = scanner->cursor;

    while (scanner->cursor < scanner->end && is_digit(*scanner->cursor))
        scanner->cursor++;
    return scanner->cursor - start;
}

/* Returns false if an "e" has no digits after it. */
static bool take_exponent(Scanner *scanner, int64_t *exponent)
{
    if (!take_here(scanner, 'e') && !take_here(scanner, 'E'))
        return true;
    bool negative = take_sign(scanner);
    const char *digit = scanner->cursor;
    int64_t size = 0;

    if (skip_digits(scanner) == 0)
        return false;
    for (; digit < scanner->cursor && size < EXPONENT_MAX; digit++)
        size = 10 * size + (*digit - '0');
    *exponent += negative ? -size : size;
    return true;
}

/*
 * Takes NaN or an infinity. Microsoft's C library writes those with "1.#" or with parentheses, and
 * pads the former with zeros. Some writers add ".0" to any number that has no point.
 */
static bool take_non_finite(Scanner *scanner, Decimal *decimal)
{
    static const struct {
        const char *text;
        bool is_nan;
    } spellings[] = {{"NAN(IND)", true},  {"NAN(SNAN)", true}, {"NAN.0", true},  {"NAN", true},
                     {"INFINITY", false}, {"INF.0", false},    {"INF", false},   {"1.#INF", false},
                     {"1.#IND", true},    {"1.#QNAN", true},   {"1.#SNAN", true}};

    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (scanner_take_word(scanner, spellings[i].text)) {
            while (spellings[i].text[0] == '1' && take_here(scanner, '0'))
                continue;
            decimal->is_nan = spellings[i].is_nan;
            return true;
        }
    }
    return false;
}

/* Takes a decimal and returns NULL, or else returns what was expected at the cursor. */
ALWAYS_INLINE const char *take_decimal(Scanner *scanner, Decimal *decimal)
{
    scanner_peek(scanner);
    *decimal = (Decimal){.start = scanner->cursor};
    decimal->negative = take_sign(scanner);
    if (LIKELY(!may_spell_non_finite(scanner->cursor, scanner->end)) ||
        !take_non_finite(scanner, decimal)) {
        decimal->digits = scanner->cursor;
        int64_t whole = skip_digits(scanner);
        int64_t places = take_here(scanner, '.') ? skip_digits(scanner) : 0;

        if (whole + places == 0) {
            scanner->cursor = decimal->start;
            return "a number";
        }
        decimal->digits_end = scanner->cursor;
        decimal->exponent = -places;
        if (!take_exponent(scanner, &decimal->exponent))
            return "an exponent";
    }
    decimal->end = scanner->cursor;
    return NULL;
}

static Decimal scan_decimal(Scanner *scanner)
{
    Decimal decimal;
    const char *expected = take_decimal(scanner, &decimal);

    if (expected)
        scanner_fail(scanner, expected);

    /* Otherwise 1.2.3 and 1-2 would each pass as two numbers. */
    if (decimal.end < scanner->end && !is_space(*decimal.end) && *decimal.end != ',' &&
        *decimal.end != ')' && *decimal.end != ']' && *decimal.end != '/')
        scanner_fail(scanner, "the end of the number");
    return decimal;
}

static bool is_zero(const Decimal *decimal)
{
    for (const char *digit = decimal->digits; digit < decimal->digits_end; digit++) {
        if (*digit != '0' && *digit != '.')
            return false;
    }
    return true;
}

Number scanner_number(Scanner *scanner)
{
    Number number = {.numerator = scan_decimal(scanner)};

    if (scanner_take(scanner, '/')) {
        number.denominator = scan_decimal(scanner);
        if (!number.denominator.digits || is_zero(&number.denominator)) {
            scanner->cursor = number.denominator.start;
            scanner_fail(scanner, "a finite denominator other than zero");
        }
    }
    return number;
}

static bool convert_quickly(const Decimal *decimal, double *value)
{
    uint64_t integer = 0;

    if (!decimal->digits)
        return false;
    for (const char *digit = decimal->digits; digit < decimal->digits_end; digit++) {
        if (integer >= UINT64_MAX / 10)
            return false;
        if (*digit != '.')
            integer = 10 * integer + (uint64_t)(*digit - '0');
    }
    return decimal_round_quickly(integer, decimal->exponent, decimal->negative, value);
}

double number_to_double(const Number *number)
{
    const Decimal *decimal = &number->numerator;
    size_t length = (size_t)(decimal->end - decimal->start);
    double value;
    Arena arena;

    if (convert_quickly(decimal, &value))
        return value;
    if (!decimal->digits)
        return decimal->is_nan ? NAN : decimal->negative ? -INFINITY : INFINITY;
    arena_init(&arena);
    char *terminated = arena_take(&arena, length + 1);

    memcpy(terminated, decimal->start, length);
    terminated[length] = '\0';
    value = strtod(terminated, NULL);
    arena_release(&arena);
    return value;
}

bool text_to_double(const char *text, size_t length, double *value)
{
    Scanner scanner = {.start = text, .cursor = text, .end = text + length};
    Number number = {0};

    if (take_decimal(&scanner, &number.numerator) || !scanner_at_end(&scanner))
        return false;
    *value = number_to_double(&number);
    return true;
}

static Exact power_of_ten(Arena *arena, int64_t power)
{
    unsigned char *digits = arena_take(arena, (size_t)power + 1);

    memset(digits, 0, (size_t)power + 1);
    digits[0] = 1;
    return exact_from_digits(arena, digits, (size_t)power + 1, 10);
}

static Fraction decimal_to_fraction(Arena *arena, const Decimal *decimal, const Scanner *scanner)
{
    if (!decimal->digits) {
        Scanner place = *scanner;

        place.cursor = decimal->start;
        scanner_fail(&place, "a finite number");
    }
    if (is_zero(decimal))
        return (Fraction){EXACT_ZERO, EXACT_ONE};
    int64_t length = decimal->digits_end - decimal->digits;

    if (length > DIGITS_MAX || llabs(decimal->exponent) > DIGITS_MAX)
        fraction_fail_too_long();
    unsigned char *digits = arena_take(arena, (size_t)length);
    size_t count = 0;

    for (const char *digit = decimal->digits; digit < decimal->digits_end; digit++) {
        if (*digit != '.')
            digits[count++] = (unsigned char)(*digit - '0');
    }
    Exact integer = exact_from_digits(arena, digits, count, 10);
    Exact scale = power_of_ten(arena, llabs(decimal->exponent));

    if (decimal->negative)
        integer = exact_negate(integer);
    if (decimal->exponent < 0)
        return (Fraction){integer, scale};
    return (Fraction){exact_multiply(arena, integer, scale), EXACT_ONE};
}

Fraction number_to_fraction(Arena *arena, const Number *number, const Scanner *scanner)
{
    Fraction above = decimal_to_fraction(arena, &number->numerator, scanner);

    if (!number->denominator.start)
        return above;
    Fraction below = decimal_to_fraction(arena, &number->denominator, scanner);
    Exact numerator = exact_multiply(arena, above.numerator, below.denominator);

    return (Fraction){number->denominator.negative ? exact_negate(numerator) : numerator,
                      exact_multiply(arena, above.denominator, exact_abs(below.numerator))};
}

void layer_add_numbers(Layer *layer, const Number *x, const Number *y, const Scanner *scanner)
{
    bool x_is_fraction = x->denominator.start;
    bool y_is_fraction = y->denominator.start;
    Vec2 at = {x_is_fraction ? 0 : number_to_double(x), y_is_fraction ? 0 : number_to_double(y)};
    Arena arena;

    if ((!x_is_fraction && !y_is_fraction) || !is_finite_point(at)) {
        layer_add_point(layer, position_of_doubles(at));
        return;
    }
    host_check_interrupt();
    arena_init(&arena);
    const RationalPoint *point = rational_point_make(
        &arena,
        x_is_fraction ? number_to_fraction(&arena, x, scanner) : fraction_from_double(&arena, at.x),
        y_is_fraction ? number_to_fraction(&arena, y, scanner)
                      : fraction_from_double(&arena, at.y));

    layer_add_point(layer, position_of_rational(point));
    arena_release(&arena);
}

void bytes_add_exact(Bytes *text, Exact integer)
{
    Arena arena;

    if (exact_sign(integer) <= 0)
        vector_push(text, exact_sign(integer) < 0 ? '-' : '0');
    size_t first = text->count;

    arena_init(&arena);
    exact_to_digits(&arena, integer, 10, text);
    arena_release(&arena);
    for (size_t i = first; i < text->count; i++)
        text->items[i] += '0';
}
