/*
 * JSON as the server's parser has checked it, with an outline of where its values lie.
 *
 * GeoJSON's members come in any order, so a reader must look ahead. The outline has a node for
 * each member, and for each array element that is neither a number nor an array. So coordinates,
 * which are nearly all of a file, get no nodes, and are read straight from the text.
 *
 * The text may have the loose numbers of loose_numbers.h. Nodes point into it as it was given.
 */
#ifndef PTLOC_PG_JSON_TAPE_H
#define PTLOC_PG_JSON_TAPE_H

#include "pg/server/compat.h"

#include "format/scanner.h"
#include "input/layer.h"

/* Nodes are in the order of the text, so those within a node follow it. */
typedef struct JsonNode {
    const char *name; /* the name of an object's member; otherwise NULL */
    const char *start;
    uint32 length;
    uint32 size;         /* the number of nodes within it, counting itself */
    bool hides_elements; /* whether it is an array with elements that have no node */
    bool is_loose;       /* whether it is part of a text that has loose numbers */
    bool is_non_finite;  /* whether it is NaN or an infinity, which count as null */
} JsonNode;

/* The first node stands for the whole text, and holds each value at its top level. */
typedef struct Tape {
    VECTOR(JsonNode) nodes;
    const char *error_at; /* NULL if the text is well formed; else the nodes end there */
    const char *error;
    bool is_cut_off; /* whether the error is that the text ends within an object or array */
} Tape;

/* The text is in the database's encoding, and must outlive the tape. */
Tape tape_parse(const char *text, size_t length);

#define foreach_json(child, parent)                                                                \
    for (const JsonNode *(child) = (parent) + 1; (child) < (parent) + (parent)->size;              \
         (child) += (child)->size)

/* These take NULL for an absent value, which is of no kind and counts as null. */
static inline bool json_is_object(const JsonNode *node)
{
    return node && *node->start == '{';
}

static inline bool json_is_array(const JsonNode *node)
{
    return node && *node->start == '[';
}

static inline bool json_is_null(const JsonNode *node)
{
    return !node || *node->start == 'n' || node->is_non_finite;
}

/* The last member of that name, as in jsonb, or NULL. */
const JsonNode *json_member(const JsonNode *object, const char *name);

/* A string's content, or any other value as it is written. NULL for null. */
char *json_text(const JsonNode *node);

/* A terminated copy of a value, as strict JSON. */
char *json_strict(const JsonNode *node);

/* Whether the value's member "type" is that word, in any letter case. */
bool json_has_type(const JsonNode *object, const char *type);

#endif
