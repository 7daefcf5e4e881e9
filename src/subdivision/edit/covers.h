/* The state of a local edit, and its last step: the zones that cover each cell. */
#ifndef PTLOC_SUBDIVISION_EDIT_COVERS_H
#define PTLOC_SUBDIVISION_EDIT_COVERS_H

#include "subdivision/edit/splice.h"
#include "subdivision/subdivision.h"

/* In the patch, the added shapes have this id. The others are lines, whose id is their new zone. */
#define PATCH_ADDED_ID (-1)

typedef struct Editor {
    const Subdivision *source;
    Subdivision *edited;
    uint32_t removed_zone; /* as numbered before, or NONE */
    uint32_t added_zone;   /* as numbered after */
    Indexes zone_heirs;    /* NONE for the removed one */
    Subdivision patch;
    Splice splice;
} Editor;

void edit_covers(const Editor *editor);

#endif
