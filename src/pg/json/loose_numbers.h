/*
 * Numbers that JSON forbids but writers emit: NaN and the infinities in any of their spellings, and
 * decimals without a zero before the point.
 */
#ifndef PTLOC_PG_JSON_LOOSE_NUMBERS_H
#define PTLOC_PG_JSON_LOOSE_NUMBERS_H

#include "pg/server/compat.h"

/*
 * A copy of the text for the server's parser, in which each such number is overwritten with digits.
 * So every offset stays as it is. Returns NULL if the text has none.
 */
char *loose_numbers_mask(const char *text, size_t length);

/* A terminated copy of a value as strict JSON, in which a number that is not finite is null. */
char *loose_numbers_rewrite(const char *text, size_t length);

/* Whether a whole value is NaN or an infinity by its spelling. */
bool loose_number_is_non_finite(const char *text, size_t length);

#endif
