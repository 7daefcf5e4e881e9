/* Handing the members of a jsonb object to options_set. */
#include "pg/types/options.h"

#include "utils/builtins.h"

static void require_object(const Jsonb *json)
{
    if (!JB_ROOT_IS_OBJECT(json))
        host_fail(FAULT_ARGUMENT, "Give an object such as '{\"overlap\": \"smallest_area\"}'.",
                  "the options are not a JSON object");
}

/* A string stands for its content, and any other value for its JSON. */
static const char *text_of(JsonbValue *value)
{
    if (value->type == jbvString)
        return pnstrdup(value->val.string.val, (Size)value->val.string.len);
    Jsonb *json = JsonbValueToJsonb(value);

    return JsonbToCString(NULL, &json->root, (int)VARSIZE(json));
}

const char *options_json_get(Jsonb *json, const char *name)
{
    require_object(json);
    JsonbValue *value = getKeyJsonValueFromContainer(&json->root, name, (int)strlen(name), NULL);

    return value ? text_of(value) : NULL;
}

void options_json_visit(Jsonb *json,
                        void (*visit)(void *context, const char *name, const char *value),
                        void *context)
{
    JsonbIterator *iterator = JsonbIteratorInit(&json->root);
    const char *name = "";
    JsonbIteratorToken token;
    JsonbValue value;

    while ((token = JsonbIteratorNext(&iterator, &value, true)) != WJB_DONE) {
        if (token == WJB_KEY)
            name = text_of(&value);
        else if (token == WJB_VALUE)
            visit(context, name, text_of(&value));
    }
}

static void set_unless_method(void *options, const char *name, const char *value)
{
    if (strcmp(name, "method") != 0)
        options_set(options, name, value);
}

void options_json_apply(Jsonb *json, Options *options)
{
    const char *surface = options_json_get(json, "surface");

    if (surface)
        options_set(options, "surface", surface);
    options_json_visit(json, set_unless_method, options);
}

Options options_of_json(Jsonb *json, const Surface *surface, bool is_geography)
{
    Options options = options_default();
    const char *method = json ? options_json_get(json, "method") : NULL;

    options.surface = *surface;
    if (method)
        options_set(&options, "method", method);
    if (json)
        options_json_apply(json, &options);
    if (is_geography && !(json && options_json_get(json, "surface")))
        options_set(&options, "surface", "sphere");
    return options;
}
