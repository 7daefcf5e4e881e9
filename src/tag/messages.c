#include "tag/messages.h"

#include <cpl_error.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#define MESSAGE_SIZE 2048
#define WARNINGS_MAX 5
#define PROGRESS_INTERVAL (CLOCKS_PER_SEC / 5)

static bool has_progress_line;
static char first_failure[MESSAGE_SIZE];
static bool has_failure;

static void print(const char *format, va_list arguments, const char *end)
{
    char message[MESSAGE_SIZE];

    vsnprintf(message, sizeof(message), format, arguments);
    for (char *c = message; *c; c++) {
        if ((unsigned char)*c < ' ')
            *c = ' ';
    }
    fprintf(stderr, "%s%s%s", has_progress_line ? "\r\033[K" : "", message, end);
    has_progress_line = *end == '\0';
}

void say(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    print(format, arguments, "\n");
    va_end(arguments);
}

void fail(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    print(format, arguments, "\n");
    va_end(arguments);
    exit(EXIT_FAILURE);
}

void show_progress(const char *format, ...)
{
    static clock_t shown;
    va_list arguments;

    if ((has_progress_line && clock() - shown < PROGRESS_INTERVAL) || !isatty(STDERR_FILENO))
        return;
    shown = clock();
    va_start(arguments, format);
    print(format, arguments, "");
    va_end(arguments);
}

static void take_gdal_message(CPLErr level, CPLErrorNum number, const char *message)
{
    static int warnings;

    (void)number;
    if (level == CE_Fatal)
        fail("GDAL: %s", message);
    if (level == CE_Warning && warnings++ < WARNINGS_MAX)
        say("GDAL warns: %s", message);
    if (level == CE_Failure && !has_failure)
        snprintf(first_failure, sizeof(first_failure), "%s", message);
    has_failure |= level == CE_Failure;
}

void gdal_messages_init(void)
{
    CPLSetErrorHandler(take_gdal_message);
}

const char *gdal_failure(void)
{
    const char *failure = has_failure ? first_failure : NULL;

    has_failure = false;
    return failure;
}
