/* Finding a file's delimiter, its header, and the columns of its coordinates. */
#ifndef PTLOC_TAG_HEADER_H
#define PTLOC_TAG_HEADER_H

#include "csv.h"

typedef struct Header {
    size_t line;       /* what comes before it is a title */
    size_t columns[2]; /* x and y */
} Header;

/*
 * Sets the delimiter, and leaves the cursor where it was. `names` are those of x and y, or NULL to
 * look for the usual ones. Fails if there is no such header, or if it could be read in two ways.
 */
Header header_find(Csv *csv, const char *const names[2], bool is_in_degrees);

/* Whether two names differ at most in case, and in the spaces around them. */
bool names_match(const char *a, const char *b);

#endif
