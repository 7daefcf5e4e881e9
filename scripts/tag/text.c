/* Growing strings, and messages to the user. */
#include "text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define MESSAGE_SIZE 2048

void *resize(void *block, size_t bytes)
{
    void *resized = realloc(block, bytes);

    if (!resized)
        fail("Out of memory.");
    return resized;
}

char *text_reserve(Text *text, size_t more)
{
    if (!text->bytes || text->length + more >= text->capacity) {
        text->capacity = 2 * (text->length + more + 1);
        text->bytes = resize(text->bytes, text->capacity);
    }
    return text->bytes + text->length;
}

void text_add(Text *text, const void *bytes, size_t length)
{
    char *end = text_reserve(text, length);

    if (length > 0)
        memcpy(end, bytes, length);
    end[length] = '\0';
    text->length += length;
}

void text_add_to_list(Text *list, const char *name)
{
    text_add_string(list, list->length > 0 ? ", \"" : "\"");
    text_add_string(list, name);
    text_add_string(list, "\"");
}

bool is_utf8(const char *bytes, size_t length)
{
    int due = 0;

    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)bytes[i];

        if ((byte >> 6 == 2) != (due > 0) || byte > 0xF4)
            return false;
        due = due > 0 ? due - 1 : (byte >= 0xC0) + (byte >= 0xE0) + (byte >= 0xF0);
    }
    return due == 0;
}

static void print_line(const char *format, va_list arguments)
{
    char message[MESSAGE_SIZE];

    vsnprintf(message, sizeof(message), format, arguments);
    for (char *c = message; *c; c++) {
        if ((unsigned char)*c < ' ')
            *c = ' ';
    }
    fprintf(stderr, "%s\n", message);
}

void say(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
}

void fail(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
    exit(EXIT_FAILURE);
}
