/* The setting ptloc.max_build_memory, which turns a build that would be killed into an error. */
#ifndef PTLOC_PG_SERVER_MEMORY_LIMIT_H
#define PTLOC_PG_SERVER_MEMORY_LIMIT_H

#include "pg/server/compat.h"

void memory_limit_init(void);

/*
 * Fails if resizing a block, or making one if `block` is NULL, would take the current work past the
 * limit. That work is all that lies in the block's context, in the current context, and in the one
 * given to memory_limit_include.
 */
void memory_limit_check(void *block, size_t bytes);

/* Runs a step that only reads or writes out a stored map, which the limit must never prevent. */
void without_memory_limit(void (*step)(void *context), void *context);

/* Names the context in which an aggregate keeps its rows, for as long as that context lasts. */
void memory_limit_include(MemoryContext state);

/* Whether an error is that of memory_limit_check. */
bool memory_limit_raised(const ErrorData *error);

#endif
