/* The blocks that an arena takes from the host once its own memory is used up. */
#include "base/arena.h"

#define BLOCK_WORDS 8192

struct ArenaBlock {
    ArenaBlock *previous;
    uint64_t words[];
};

void arena_add_block(Arena *arena, size_t words)
{
    size_t size = words > BLOCK_WORDS ? words : BLOCK_WORDS;
    ArenaBlock *block = host_resize(NULL, sizeof(ArenaBlock) + size * sizeof(uint64_t));

    block->previous = arena->blocks;
    arena->blocks = block;
    arena->next = block->words;
    arena->words_left = size;
}

void arena_release(Arena *arena)
{
    while (arena->blocks) {
        ArenaBlock *previous = arena->blocks->previous;

        host_free(arena->blocks);
        arena->blocks = previous;
    }
    arena_init(arena);
}
