/* Finding the faces of a spliced arrangement, from the old faces and the changed boundaries. */
#ifndef PTLOC_SUBDIVISION_EDIT_FACES_H
#define PTLOC_SUBDIVISION_EDIT_FACES_H

#include "arrangement/change.h"

/*
 * Completes what splice_strips began: numbers the faces as a fresh build would, and gives the
 * change their heirs. Returns false if so many holes lie near the change that a fresh build is
 * quicker.
 */
bool edit_faces(Arrangement *spliced, Change *change);

#endif
