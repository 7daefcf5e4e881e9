/* Reading and writing rational points. Input need not be in lowest terms. */
#include "format/exact_point.h"

#include "base/limits.h"

void scan_number_pair(Scanner *scanner, Number pair[2])
{
    bool is_enclosed = scanner_take(scanner, '(');

    pair[AXIS_X] = scanner_number(scanner);
    scanner_expect(scanner, ',');
    pair[AXIS_Y] = scanner_number(scanner);
    if (is_enclosed)
        scanner_expect(scanner, ')');
}

const RationalPoint *exact_point_read_text(Arena *arena, const char *text, size_t length)
{
    Scanner scanner = scanner_make(text, length, "the exact_point",
                                   "Give two decimals or fractions, such as '(1/3, 0.95)'.");
    Number pair[2];

    scan_number_pair(&scanner, pair);
    scanner_expect_end(&scanner);
    Fraction x = number_to_fraction(arena, &pair[AXIS_X], &scanner);
    Fraction y = number_to_fraction(arena, &pair[AXIS_Y], &scanner);

    return rational_point_make(arena, x, y);
}

void exact_point_write_text(Bytes *text, const RationalPoint *point)
{
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        Fraction fraction = rational_point_coordinate(point, axis);

        vector_push(text, axis == AXIS_X ? '(' : ',');
        bytes_add_exact(text, fraction.numerator);
        if (exact_compare(fraction.denominator, EXACT_ONE) != 0) {
            vector_push(text, '/');
            bytes_add_exact(text, fraction.denominator);
        }
    }
    vector_push(text, ')');
}

static Exact read_integer(Arena *arena, BinaryReader *reader)
{
    uint64_t negative = binary_read(reader, 1);
    size_t length;

    if (negative > 1)
        binary_fail(reader, 1, "a sign is neither 0 nor 1");
    const unsigned char *digits = (const void *)binary_read_block(reader, &length);

    if (length > LIMIT_FRACTION_BITS / 8)
        fraction_fail_too_long();
    Exact integer = exact_from_digits(arena, digits, length, 256);

    return negative ? exact_negate(integer) : integer;
}

static Fraction read_fraction(Arena *arena, BinaryReader *reader)
{
    Exact numerator = read_integer(arena, reader);
    size_t start = reader->offset;
    Exact denominator = read_integer(arena, reader);

    if (exact_sign(denominator) <= 0)
        binary_fail(reader, reader->offset - start, "a denominator is not positive");
    return (Fraction){numerator, denominator};
}

const RationalPoint *exact_point_read_binary(Arena *arena, BinaryReader *reader)
{
    Fraction x = read_fraction(arena, reader);
    Fraction y = read_fraction(arena, reader);

    return rational_point_make(arena, x, y);
}

static void write_integer(Bytes *out, Exact integer)
{
    Arena arena;

    binary_write(out, exact_sign(integer) < 0, 1);
    binary_write(out, (uint64_t)(exact_bit_length(integer) + 7) / 8, sizeof(uint32_t));
    arena_init(&arena);
    exact_to_digits(&arena, integer, 256, out);
    arena_release(&arena);
}

void exact_point_write_binary(Bytes *out, const RationalPoint *point)
{
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        Fraction fraction = rational_point_coordinate(point, axis);

        write_integer(out, fraction.numerator);
        write_integer(out, fraction.denominator);
    }
}
