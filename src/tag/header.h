/* Finding a file's delimiter, its header, and the columns of its points. */
#ifndef PTLOC_TAG_HEADER_H
#define PTLOC_TAG_HEADER_H

#include "tag/point.h"
#include "tag/settings.h"

typedef struct Header {
    size_t line;     /* what comes before it is a title */
    bool is_missing; /* that line is then the first row */
    size_t width;    /* its number of fields */
    PointColumns columns;
} Header;

/*
 * Sets the dialect, and leaves the cursor where it was. Fails if there are no such columns, or if
 * there are several.
 */
Header header_find(Csv *csv, const Settings *settings, bool is_in_degrees);

#endif
