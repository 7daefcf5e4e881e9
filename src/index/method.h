/*
 * The table of operations behind which every point-location method stands.
 *
 * An index is a flat block of bytes without pointers, aligned to 8, which is searched in place.
 * Every method finds the same cell for the same point.
 */
#ifndef PTLOC_INDEX_METHOD_H
#define PTLOC_INDEX_METHOD_H

#include "subdivision/arrangement.h"

/* What a randomized build checks before it accepts its result. */
typedef enum Guarantee {
    GUARANTEE_DEPTH,
    GUARANTEE_NONE
} Guarantee;

typedef struct IndexSettings {
    int64_t seed;
    Guarantee guarantee;
} IndexSettings;

typedef struct Figure {
    const char *name;
    int64_t value;
} Figure;

typedef VECTOR(Figure) Figures;

typedef struct Method {
    const char *name;

    /* Raise it when the index's layout changes. Stored maps then get a new index on loading. */
    uint32_t version;

    /* Fills an empty `index`. Equal arrangements and settings give equal bytes. */
    void (*build)(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index);

    /* The cell that holds a point, whose exact coordinates must be finite. */
    Cell (*locate)(const Arrangement *arrangement, const void *index, const Position *point);

    /* Appends the method's own figures for ptloc_info. */
    void (*describe)(const void *index, Figures *figures);
} Method;

extern const Method AUTO_METHOD;
extern const Method RIC_METHOD;
extern const Method NAIVE_METHOD;

/* The default first, and NULL last. */
extern const Method *const METHODS[];

#endif
