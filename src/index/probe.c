/* Wording the steps of a traced search. */
#include "index/probe.h"

#include <stdarg.h>
#include <stdio.h>

#define ARROW " => "

void trace_step(Trace *trace, Focus focus, const char *format, ...)
{
    char text[160];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof(text), format, arguments);
    va_end(arguments);
    char *arrow = strstr(text, ARROW);

    if (arrow)
        *arrow = '\0';
    trace->record(trace, &(Step){focus, text, arrow ? arrow + strlen(ARROW) : ""});
}
