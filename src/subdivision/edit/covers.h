/* The state of a local edit, and its last step: the zones that cover each cell. */
#ifndef PTLOC_SUBDIVISION_EDIT_COVERS_H
#define PTLOC_SUBDIVISION_EDIT_COVERS_H

#include "subdivision/edit/splice.h"
#include "subdivision/subdivision.h"

/*
 * The id of the added shapes in the patch. The old shapes are copied there as lines, and the id of
 * each is its zone's new number.
 */
#define PATCH_ADDED_ID (-1)

typedef struct Editor {
    const Subdivision *source;
    Subdivision *edited;
    uint32_t removed_zone; /* its number before the edit, or NONE */
    uint32_t added_zone;   /* its number after the edit */
    Indexes zone_heirs;    /* the new number of each old zone; NONE for the removed one */
    Subdivision patch;
    Splice splice;
} Editor;

/* Fills the covers of the edited subdivision, whose arrangement must be complete. */
void edit_covers(const Editor *editor);

#endif
