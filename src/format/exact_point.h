/* The text and binary forms of exact_point. The arena owns what the readers return. */
#ifndef PTLOC_FORMAT_EXACT_POINT_H
#define PTLOC_FORMAT_EXACT_POINT_H

#include "format/binary.h"
#include "format/number.h"

/* Takes "(x,y)" or "x,y", as the type point does. */
void scan_number_pair(Scanner *scanner, Number pair[2]);

const RationalPoint *exact_point_read_text(Arena *arena, const char *text, size_t length);
void exact_point_write_text(Bytes *text, const RationalPoint *point);

/*
 * The binary form has the numerator and denominator of x, then of y. Each is a byte that is 1 if it
 * is negative, a 32-bit length, and that many bytes of its magnitude, all in network byte order.
 */
const RationalPoint *exact_point_read_binary(Arena *arena, BinaryReader *reader);
void exact_point_write_binary(Bytes *out, const RationalPoint *point);

#endif
