/* Reading a coordinate as people write it: 4.5, 4,5, 1 234,5, -4.5e1, 4.5° W or 4°30'0"W. */
#ifndef PTLOC_TAG_COORDINATE_H
#define PTLOC_TAG_COORDINATE_H

#include <stdbool.h>

typedef struct Notation {
    bool is_in_degrees; /* so that no number has thousands */
    int decimal_mark;   /* '.', ',', or 0 if it is not known */
    int likely_mark;    /* the one that goes with the file's delimiter */
} Notation;

/*
 * Gives NaN for what is no finite number. Returns false if a mark could part either the decimals or
 * the thousands. The axis, 0 or 1, says which letters of the compass may follow.
 */
bool coordinate_read(const char *text, Notation notation, int axis, double *value);

#endif
