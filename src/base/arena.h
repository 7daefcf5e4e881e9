/*
 * Scratch memory that is released all at once.
 *
 * The first few kilobytes live inside the Arena itself, normally on the stack. That holds the
 * exact arithmetic of any predicate on ordinary coordinates, which therefore allocates nothing.
 */
#ifndef PTLOC_BASE_ARENA_H
#define PTLOC_BASE_ARENA_H

#include "base/host.h"

#define ARENA_OWN_WORDS 1024

typedef struct ArenaBlock ArenaBlock;

typedef struct Arena {
    uint64_t *next;
    size_t words_left;
    ArenaBlock *blocks;
    uint64_t own[ARENA_OWN_WORDS];
} Arena;

static inline void arena_init(Arena *arena)
{
    arena->next = arena->own;
    arena->words_left = ARENA_OWN_WORDS;
    arena->blocks = NULL;
}

void arena_add_block(Arena *arena, size_t words);

/* Frees everything taken, and leaves the arena ready for use. */
void arena_release(Arena *arena);

/* Returns uninitialized memory, aligned to 8 bytes, which lasts until the arena is released. */
static inline void *arena_take(Arena *arena, size_t bytes)
{
    size_t words = (bytes + 7) / 8;

    if (UNLIKELY(words > arena->words_left))
        arena_add_block(arena, words);
    arena->next += words;
    arena->words_left -= words;
    return arena->next - words;
}

#endif
