/* The list of methods. */
#include "index/method.h"

#include <stdarg.h>
#include <stdio.h>

const Method *const METHODS[] = {
    &AUTO_METHOD, &RIC_METHOD,   &LANDMARKS_METHOD, &KIRKPATRICK_METHOD, &TRIANGULATION_METHOD,
    &SLAB_METHOD, &CHAIN_METHOD, &FUSION_METHOD,    &WALK_METHOD,        &NAIVE_METHOD,
    NULL};

void graph_node_label(GraphNode *node, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(node->label, sizeof(node->label), format, arguments);
    va_end(arguments);
}
