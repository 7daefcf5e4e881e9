/* Recording the outline of a JSON text through the callbacks of the server's parser. */
#include "pg/json/tape.h"

#include "miscadmin.h"

#include "base/limits.h"
#include "pg/json/loose_numbers.h"

typedef struct Recorder {
    Tape *tape;
    JsonLexContext *lexer;
    Indexes open; /* the nodes being read; NONE for an element without one */
} Recorder;

static void descend(Recorder *recorder, uint32 node)
{
    CHECK_FOR_INTERRUPTS();
    if (recorder->open.count > LIMIT_JSON_NESTING)
        host_fail(FAULT_LIMIT, "Flatten the document.", "the JSON is nested more than %d deep",
                  LIMIT_JSON_NESTING);
    vector_push(&recorder->open, node);
}

static void open_node(Recorder *recorder, const char *name, const char *start)
{
    descend(recorder, vector_size(&recorder->tape->nodes));
    vector_push(&recorder->tape->nodes, (JsonNode){.name = name, .start = start});
}

static void close_node(Recorder *recorder, const char *end)
{
    uint32 index = recorder->open.items[--recorder->open.count];

    if (index != NONE) {
        JsonNode *node = &recorder->tape->nodes.items[index];

        node->length = (uint32)(end - node->start);
        node->size = vector_size(&recorder->tape->nodes) - index;
    }
}

/*
 * The parser announces a value even where the text ends before it. The node of such a value starts
 * at the last character.
 */
static const char *token_start(const JsonLexContext *lexer)
{
    return lexer->token_type == JSON_TOKEN_END ? lexer->input + lexer->input_length - 1
                                               : lexer->token_start;
}

static JsonAction start_member(void *state, char *name, bool is_null)
{
    Recorder *recorder = state;

    (void)is_null;
    open_node(recorder, name, token_start(recorder->lexer));
    JSON_ACTION_DONE;
}

static JsonAction start_element(void *state, bool is_null)
{
    Recorder *recorder = state;
    JsonTokenType token = recorder->lexer->token_type;

    /* A string in an inner array may be a coordinate in quotes. */
    bool is_inner_string = token == JSON_TOKEN_STRING && vector_last(&recorder->open) == NONE;

    (void)is_null;
    if (token != JSON_TOKEN_NUMBER && token != JSON_TOKEN_ARRAY_START && !is_inner_string) {
        open_node(recorder, NULL, token_start(recorder->lexer));
    } else {
        if (vector_last(&recorder->open) != NONE)
            recorder->tape->nodes.items[vector_last(&recorder->open)].hides_elements = true;
        descend(recorder, NONE);
    }
    JSON_ACTION_DONE;
}

static JsonAction end_element(void *state, bool is_null)
{
    Recorder *recorder = state;

    (void)is_null;
    close_node(recorder, recorder->lexer->prev_token_terminator);
    JSON_ACTION_DONE;
}

static JsonAction end_member(void *state, char *name, bool is_null)
{
    (void)name;
    end_element(state, is_null);
    JSON_ACTION_DONE;
}

/* Whether the parser has failed for want of a token, or on a last token that is incomplete. */
static bool has_run_out(const JsonLexContext *lexer, JsonParseErrorType result, const char *end)
{
    Scanner rest = {.cursor = lexer->token_terminator, .end = end};

    return !lexer->token_start ||
           ((result == JSON_INVALID_TOKEN || result == JSON_ESCAPING_REQUIRED) &&
            scanner_at_end(&rest));
}

/* Records one value, and returns where the next may start, or NULL after an error. */
static const char *record_value(Recorder *recorder, const char *start, const char *end)
{
    JsonLexContext *lexer = json_lexer_make(start, (size_t)(end - start));
    JsonSemAction actions = {.semstate = recorder,
                             .object_field_start = start_member,
                             .object_field_end = end_member,
                             .array_element_start = start_element,
                             .array_element_end = end_element};

    recorder->lexer = lexer;
    open_node(recorder, NULL, start);
    JsonParseErrorType result = pg_parse_json(lexer, &actions);
    const char *next = result == JSON_EXPECTED_END ? lexer->token_start : end;

    if (result != JSON_SUCCESS && result != JSON_EXPECTED_END) {
        recorder->tape->error_at = lexer->token_start ? lexer->token_start : end;
        recorder->tape->error = json_errdetail(result, lexer);
        recorder->tape->is_cut_off =
            (*start == '{' || *start == '[') && has_run_out(lexer, result, end);
        return NULL;
    }
    close_node(recorder, next);
    json_lexer_free(lexer);
    return next;
}

static Tape parse_strictly(const char *text, size_t length)
{
    Scanner scanner = scanner_make(text, length, "", "");
    Tape tape = {0};
    Recorder recorder = {.tape = &tape};

    open_node(&recorder, NULL, text);
    while (scanner.cursor && !scanner_at_end(&scanner))
        scanner.cursor = record_value(&recorder, scanner.cursor, scanner.end);
    while (recorder.open.count > 0)
        close_node(&recorder, scanner.end);
    vector_free(&recorder.open);
    return tape;
}

/* Moves a tape from the masked copy that it was parsed from to the text itself. */
static void unmask(Tape *tape, const char *masked, const char *text, size_t length)
{
    for (size_t i = 0; i < tape->nodes.count; i++) {
        JsonNode *node = &tape->nodes.items[i];

        check_interrupt_at(i);
        node->start = text + (node->start - masked);
        node->is_loose = true;
        node->is_non_finite = loose_number_is_non_finite(node->start, node->length);
    }
    if (!tape->error_at)
        return;
    size_t offset = (size_t)(tape->error_at - masked);

    /* The parser's own words would quote the mask. */
    if (offset < length && masked[offset] != text[offset])
        tape->error = "A number stands where none may.";
    tape->error_at = text + offset;
}

/* Strict JSON is parsed once. Only a text that fails is searched for loose numbers. */
Tape tape_parse(const char *text, size_t length)
{
    Tape tape = parse_strictly(text, length);
    char *masked = tape.error_at ? loose_numbers_mask(text, length) : NULL;

    if (masked) {
        vector_free(&tape.nodes);
        tape = parse_strictly(masked, length);
        unmask(&tape, masked, text, length);
        host_free(masked);
    }
    return tape;
}

const JsonNode *json_member(const JsonNode *object, const char *name)
{
    const JsonNode *found = NULL;

    if (!json_is_object(object))
        return NULL;
    foreach_json (member, object) {
        if (strcmp(member->name, name) == 0)
            found = member;
    }
    return found;
}

char *json_strict(const JsonNode *node)
{
    return node->is_loose ? loose_numbers_rewrite(node->start, node->length)
                          : pnstrdup(node->start, node->length);
}

char *json_text(const JsonNode *node)
{
    if (json_is_null(node))
        return NULL;
    if (*node->start != '"')
        return json_strict(node);
    JsonLexContext *lexer = json_lexer_make(node->start, node->length);
    char *text = json_lex(lexer) == JSON_SUCCESS ? pstrdup(lexer->strval->data) : NULL;

    json_lexer_free(lexer);
    return text;
}

bool json_has_type(const JsonNode *object, const char *type)
{
    const char *actual = json_text(json_member(object, "type"));

    return actual && pg_strcasecmp(actual, type) == 0;
}
