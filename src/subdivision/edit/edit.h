/*
 * Changing one zone of a plain subdivision, without arranging the others again.
 *
 * All that changes lies in a strip, from the first to the last point of the shapes that come and
 * go. Vertices and edges are numbered from left to right, so those of the strip are one run. That
 * run is swept again and spliced in (splice.h), and all other numbers only shift. Faces reach
 * beyond the strip, and are found again along the boundaries that the change touches (faces.h).
 *
 * The geometry costs O(m log m) for the m segments that meet the strip. The rest is a few passes
 * over flat arrays, as a new value must be written anyway.
 */
#ifndef PTLOC_SUBDIVISION_EDIT_EDIT_H
#define PTLOC_SUBDIVISION_EDIT_EDIT_H

#include "arrangement/change.h"
#include "subdivision/subdivision.h"

typedef struct Edit {
    int64_t id;         /* 0 in a map without ids */
    bool removes;       /* whether the id's present shapes are removed */
    const Layer *added; /* at most one row, with that id and its label */
} Edit;

/*
 * Fills a zeroed subdivision, equal to a fresh build, and a zeroed change. The caller frees both,
 * and the change points to the two arrangements. Returns false, with both zeroed, if the edit is
 * not local: it is too wide, it adds too many crossings, it has too many holes near it, or the
 * added shapes or the source are not plain.
 */
bool subdivision_edit(Subdivision *edited, const Subdivision *source, const Edit *edit,
                      Change *change);

/* Fills a zeroed layer with all the shapes after an edit. */
void subdivision_edit_layer(const Subdivision *source, const Edit *edit, Layer *layer);

#endif
