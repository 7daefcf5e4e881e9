/* Growing strings, and messages to the user. */
#ifndef PTLOC_TAG_TEXT_H
#define PTLOC_TAG_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof(*(array)))

/* A zeroed one is empty. Once it has had an addition, a NUL follows its bytes. */
typedef struct Text {
    char *bytes;
    size_t length;
    size_t capacity;
} Text;

/* As realloc, but it ends the program if memory runs out. */
void *resize(void *block, size_t bytes);

/* Makes room for more bytes and a NUL, and returns where they go. */
char *text_reserve(Text *text, size_t more);

void text_add(Text *text, const void *bytes, size_t length);

static inline void text_add_string(Text *text, const char *string)
{
    text_add(text, string, strlen(string));
}

/* Adds a name to a list for a message, in quotes and after a comma. */
void text_add_to_list(Text *list, const char *name);

bool is_utf8(const char *bytes, size_t length);

/* These print a line to standard error, with control characters blanked. The second then exits. */
__attribute__((format(printf, 1, 2))) void say(const char *format, ...);
__attribute__((format(printf, 1, 2))) _Noreturn void fail(const char *format, ...);

#endif
