/* Naming a file or value that no reader takes, with a way to convert it. */
#ifndef PTLOC_FORMAT_FOREIGN_H
#define PTLOC_FORMAT_FOREIGN_H

#include "base/host.h"

/* What a reader had expected. */
typedef enum Expected {
    EXPECTED_DOCUMENT = 1,
    EXPECTED_TEXT_SHAPE = 2,
    EXPECTED_BINARY_SHAPE = 4
} Expected;

/*
 * Raises the fault if the data is of a known other format, and otherwise returns. A signature may
 * also fit valid input, so only a reader that is about to fail may call this.
 */
void foreign_report(const void *data, size_t size, Expected expected, Fault fault,
                    const char *subject);

#define COORDINATES_HINT                                                                           \
    "Give the array its type, as in {\"type\": \"Point\", \"coordinates\": [1, 2]}."

#define DOCUMENT_HINT "Read its features with ptloc_features."

#define CUT_OFF_HINT                                                                               \
    "Export it again through something that holds long values. A shapefile's field ends at 254 "   \
    "characters, and a spreadsheet's cell at 32,767."

/* A shape of fewer characters has not met any limit that CUT_OFF_HINT could mean. */
#define CUT_OFF_LENGTH_MIN 254

#endif
