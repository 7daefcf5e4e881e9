/*
 * The memory of one trial: a stack from which lists and GMP's numbers are taken, and which is
 * given back at once. It is apart from the core's, so it does not count as a leak of the core's.
 */
#ifndef PTLOC_TEST_PROPERTY_PLANE_POOL_H
#define PTLOC_TEST_PROPERTY_PLANE_POOL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

/* Call it once, before any use of GMP. */
void pool_init(void);

/* Zeroed memory. */
void *pool_take(size_t count, size_t size);

/* Releasing a mark ends the life of everything taken since, also of a list that has grown since. */
size_t pool_mark(void);
void pool_release(size_t mark);

/* Formats as gmp_printf does. */
const char *pool_format(const char *format, ...);

/* A zeroed list is empty. */
/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses. */
#define LIST(Type)                                                                                 \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count;                                                                              \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

__attribute__((returns_nonnull)) void *list_make_room(void *items, size_t count, size_t size);

#define list_add(list, ...)                                                                        \
    ((list)->items = list_make_room((list)->items, (list)->count, sizeof(*(list)->items)),         \
     (list)->items[(list)->count] = __VA_ARGS__, (void)(list)->count++)

typedef int (*Order)(const void *a, const void *b);

/* Sorts one item or more, keeps one of each run of equal ones, and returns how many are left. */
size_t sort_distinct(void *items, size_t count, size_t size, Order order);

#define list_sort_distinct(list, order)                                                            \
    ((list)->count = (list)->count < 2 ? (list)->count                                             \
                                       : sort_distinct((list)->items, (list)->count,               \
                                                       sizeof(*(list)->items), order))

#endif
