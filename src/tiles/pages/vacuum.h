/* Tidying all the leaves of an index, and finding its free pages. */
#ifndef PTLOC_TILES_PAGES_VACUUM_H
#define PTLOC_TILES_PAGES_VACUUM_H

#include "tiles/pages/insert.h"

/* Writes anew the leaves to which entries have been appended. A build ends with this. */
void pages_tidy(Pager *pager);

typedef struct VacuumTask {
    Pruner *pruner;       /* may be NULL */
    void (*pause)(void);  /* called before each leaf, with no lock held; may be NULL */
    uint32_t block_count; /* these two are taken before it starts */
    uint32_t horizon;     /* all writers that made a page up to this time have ended */
} VacuumTask;

/*
 * Also removes the entries of rows that are gone, and the traits that no entry has. It discards
 * each block that is free or that nothing leads to, and returns their number. Only one may run at a
 * time.
 */
uint32_t pages_vacuum(Pager *pager, VacuumTask task);

#endif
