/*
 * Growable arrays of any type. A zeroed vector is empty and ready for use.
 *
 * A vector with items but no capacity borrows them, usually from a stored map. Freeing it leaves
 * them alone. The macros evaluate the vector more than once, and growth moves the items, so a
 * pushed value must not read the vector it is pushed on.
 */
#ifndef PTLOC_BASE_VECTOR_H
#define PTLOC_BASE_VECTOR_H

#include <string.h>

#include "base/host.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses. */
#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

typedef VECTOR(uint32_t) Indexes;
typedef VECTOR(char) Bytes;

__attribute__((returns_nonnull)) void *vector_grow(void *items, size_t *capacity, size_t wanted,
                                                   size_t item_size);

/* As memcpy and memset, but these check for interrupts, since a block may be very large. */
void copy_interruptibly(void *target, const void *source, size_t bytes);
void fill_interruptibly(void *target, int byte, size_t bytes);

/* Makes room for `extra` more items. Afterwards `items` is not NULL. */
#define vector_reserve(v, extra)                                                                   \
    ((void)(LIKELY((v)->items && (v)->count + (extra) <= (v)->capacity) ||                         \
            ((v)->items = vector_grow((v)->items, &(v)->capacity, (v)->count + (extra),            \
                                      sizeof(*(v)->items)))))

#define vector_push(v, ...) (vector_reserve(v, 1), (void)((v)->items[(v)->count++] = __VA_ARGS__))

/* Appends `extra` items that the caller will write, and returns the first. */
#define vector_extend(v, extra)                                                                    \
    (vector_reserve(v, extra), (v)->count += (extra), (v)->items + (v)->count - (extra))

#define vector_append(v, source, extra)                                                            \
    ((void)memcpy(vector_extend(v, extra), source, (extra) * sizeof(*(v)->items)))

#define vector_fill(v, size, byte)                                                                 \
    ((v)->count = 0, fill_interruptibly(vector_extend(v, size), byte, (size) * sizeof(*(v)->items)))

/* These make the vector `size` items long, with zero or with NONE in every 32-bit field. */
#define vector_fill_zero(v, size) vector_fill(v, size, 0)
#define vector_fill_none(v, size) vector_fill(v, size, 0xFF)

#define vector_last(v) ((v)->items[(v)->count - 1])
#define vector_bytes(v) ((v)->count * sizeof(*(v)->items))

/* The index that the next item will get. The build's limits keep it within 32 bits. */
#define vector_size(v) ((uint32_t)(v)->count)

#define vector_free(v)                                                                             \
    (host_free((v)->capacity ? (v)->items : NULL), (v)->items = NULL,                              \
     (void)((v)->count = (v)->capacity = 0))

void bytes_add(Bytes *bytes, const void *data, size_t size);
void bytes_add_text(Bytes *bytes, const char *text);
void bytes_printf(Bytes *bytes, const char *format, ...) PRINTF_LIKE(2, 3);
void bytes_add_integer(Bytes *bytes, int64_t value);
void bytes_add_double(Bytes *bytes, double value);

/* Appends zeros up to a multiple of `alignment`. */
void bytes_align(Bytes *bytes, size_t alignment);

/*
 * The middle step of a counting sort. Given each bucket's size in starts[bucket + 2], leaves
 * starts[bucket + 1] at the bucket's first slot. Once the caller has taken the slots with
 * starts[bucket + 1]++, a bucket runs from starts[bucket] to starts[bucket + 1].
 */
void buckets_accumulate(Indexes *starts);

#endif
