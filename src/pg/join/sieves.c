/* Building, sharing and releasing sieves. */
#include "pg/join/sieves.h"

#include "utils/memutils.h"

static void unpin(void *argument)
{
    Sieves *sieves = argument;

    for (; sieves->held.count > 0; sieves->held.count--) {
        CachedMap *entry = vector_last(&sieves->held).entry;

        if (entry)
            (sieves->are_transient ? cache_discard : cache_release)(entry);
    }
}

void sieves_init(Sieves *sieves, Rule rule)
{
    sifter_init(&sieves->sifter, rule_surface(rule));
    sieves->rule = rule;
    range_batch_init(&sieves->ranges);
    sieves->on_reset = (MemoryContextCallback){.func = unpin, .arg = sieves};
    MemoryContextRegisterResetCallback(CurrentMemoryContext, &sieves->on_reset);
}

ValueKey sieve_key(const void *name)
{
    ValueKey key = {.checksum = SIEVE_VERSION, .form = OPEN_AS_SIEVE};

    memcpy(key.digest, name, sizeof(key.digest));
    return key;
}

static bool acquire(Sieves *sieves, uint32 tile, const ValueKey *key, const Bytes *built)
{
    vector_reserve(&sieves->held, 1);
    CachedMap *entry =
        cache_acquire_made(key, (Origin){.bytes = built, .is_temporary = sieves->is_temporary});

    if (!entry)
        return false;
    vector_push(&sieves->held, (HeldSieve){tile, entry, NULL});
    sieves->private_bytes += entry->context ? entry->memory_bytes : 0;
    sifter_hold(&sieves->sifter, tile, entry->value.start);
    return true;
}

bool sieves_recall(Sieves *sieves, uint32 tile, const ValueKey *key)
{
    bool is_cached = acquire(sieves, tile, key, NULL);

    sieves->counts->of[TILES_CACHED] += is_cached;
    return is_cached;
}

void sieves_build(Sieves *sieves, uint32 tile, const ValueKey *key, const Bytes *entries)
{
    Bytes built = {0};

    sifter_build(&sieves->sifter, tile, entries, &built);
    sieves->counts->of[TILES_BUILT]++;
    if (key) {
        acquire(sieves, tile, key, &built);
        vector_free(&built);
        return;
    }
    vector_push(&sieves->held, (HeldSieve){tile, NULL, built.items});
    sieves->private_bytes += GetMemoryChunkSpace(built.items);
    sifter_hold(&sieves->sifter, tile, (const void *)built.items);
}

void sieves_release(Sieves *sieves)
{
    for (size_t i = 0; i < sieves->held.count; i++) {
        sifter_release(&sieves->sifter, sieves->held.items[i].tile);
        host_free(sieves->held.items[i].block);
    }
    unpin(sieves);
    sieves->private_bytes = 0;
}
