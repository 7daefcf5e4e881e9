/* The errors for input that is of some other format, or that something has cut off. */
#ifndef PTLOC_FORMAT_FOREIGN_H
#define PTLOC_FORMAT_FOREIGN_H

#include "base/host.h"

/* Raises the fault: the subject is not what was `expected`, and begins as the data does. */
_Noreturn void fail_as_foreign(Fault fault, const char *subject, const char *expected,
                               const void *data, size_t size);

#define EXPECTED_SHAPE "WKT, WKB, GeoJSON or a point"

#define CUT_OFF_HINT                                                                               \
    "Export it again through something that holds long values. A shapefile's field ends at 254 "   \
    "characters, and a spreadsheet's cell at 32,767."

/* A shape of fewer characters has not met any limit that CUT_OFF_HINT could mean. */
#define CUT_OFF_LENGTH_MIN 254

#endif
