/* The program as the core's host. Any error ends it, and so does the signal for an interrupt. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "tag/messages.h"

void *host_resize(void *block, size_t bytes)
{
    void *resized = realloc(block, MAXIMUM(bytes, 1));

    if (!resized)
        fail("Out of memory.");
    return resized;
}

void host_free(void *block)
{
    free(block);
}

/* The core sees only zones that GDAL has read, and its hints are for SQL. */
void host_fail(Fault fault, const char *hint, const char *format, ...)
{
    char message[512];
    va_list arguments;

    (void)hint;
    va_start(arguments, format);
    vsnprintf(message, sizeof(message), format, arguments);
    va_end(arguments);
    fail("The zones cannot be used: %s.%s", message,
         fault == FAULT_LIMIT ? " For so large a layer, index a table in PostgreSQL." : "");
}

void host_check_interrupt(void)
{
}

void host_report_progress(const char *phase, size_t done, size_t total)
{
    show_progress("Indexing the zones: %s, %zu%%", phase, total > 0 ? 100 * done / total : 0);
}

void host_report_stage(const char *stage, size_t done, size_t total)
{
    if (stage)
        host_report_progress(stage, done, total);
}

int host_format_double(double value, char text[DOUBLE_TEXT_SIZE])
{
    int length = snprintf(text, DOUBLE_TEXT_SIZE, "%.15g", value);

    for (int digits = 16; digits <= 17 && strtod(text, NULL) != value; digits++)
        length = snprintf(text, DOUBLE_TEXT_SIZE, "%.*g", digits, value);
    return length;
}
