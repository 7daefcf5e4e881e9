/* The SQL functions of the type subdivision: input, output, equality and hashing. */
#include "pg/call_site.h"

#include "common/hashfn.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"

#include "format/external.h"
#include "format/scanner.h"
#include "pg/progress.h"
#include "pg/shape.h"

static Datum build_and_free(Layer *layer, Options options)
{
    Map map;

    progress_start();
    map_build(&map, layer, options);
    layer_free(layer);
    return value_from_map(&map);
}

SQL_FUNCTION(ptloc_subdivision_in)
{
    const char *text = PG_GETARG_CSTRING(0);
    size_t length = strlen(text);
    Options options = options_default();
    Layer layer = {0};

    if (!external_read_text(text, length, &layer, &options)) {
        Scanner scanner = scanner_make(text, length, "the text of the map", "Use NULL for no map.");

        if (scanner_at_end(&scanner))
            scanner_fail(&scanner, "a map or a shape");
        layer_set_subject(&layer, "the shape");
        shape_read_text(text, length, &layer);
        layer_end_row(&layer, 0, (Label){0});
    }
    return build_and_free(&layer, options);
}

/*
 * The server keeps the call sites of output functions for as long as it likes, and a dump visits
 * each map once. So these bypass the cache, and load the value into short-lived memory.
 */
SQL_FUNCTION(ptloc_subdivision_out)
{
    Bytes text = {0};
    Value value;

    value_fetch(&value, PG_GETARG_DATUM(0));
    external_write_text(&text, &value.map);
    vector_push(&text, '\0');
    value_free(&value);
    PG_RETURN_CSTRING(text.items);
}

/* As for text, the binary form of a label is in the client's encoding. */
static Label label_to_client(Label label)
{
    const char *text = pg_server_to_client(label.text, (int)label.length);

    return text == label.text ? label : (Label){text, strlen(text)};
}

static Label label_from_client(Label label)
{
    const char *text = pg_client_to_server(label.text, (int)label.length);

    return text == label.text ? label : (Label){text, strlen(text)};
}

SQL_FUNCTION(ptloc_subdivision_recv)
{
    StringInfo buffer = (StringInfo)PG_GETARG_POINTER(0);
    Options options;
    Layer layer = {0};

    external_read_binary(buffer->data + buffer->cursor, (size_t)(buffer->len - buffer->cursor),
                         label_from_client, &layer, &options);
    buffer->cursor = buffer->len;
    return build_and_free(&layer, options);
}

SQL_FUNCTION(ptloc_subdivision_send)
{
    Bytes out = varlena_start();
    Value value;

    value_fetch(&value, PG_GETARG_DATUM(0));
    external_write_binary(&out, &value.map, label_to_client);
    value_free(&value);
    return varlena_from_bytes(&out);
}

static bool arguments_are_equal(FunctionCallInfo fcinfo)
{
    uint8 a[DIGEST_SIZE];
    uint8 b[DIGEST_SIZE];

    value_read_digest(PG_GETARG_DATUM(0), a);
    value_read_digest(PG_GETARG_DATUM(1), b);
    return memcmp(a, b, DIGEST_SIZE) == 0;
}

SQL_FUNCTION(ptloc_subdivision_eq)
{
    PG_RETURN_BOOL(arguments_are_equal(fcinfo));
}

SQL_FUNCTION(ptloc_subdivision_ne)
{
    PG_RETURN_BOOL(!arguments_are_equal(fcinfo));
}

SQL_FUNCTION(ptloc_subdivision_hash)
{
    uint8 digest[DIGEST_SIZE];

    value_read_digest(PG_GETARG_DATUM(0), digest);
    return hash_any(digest, DIGEST_SIZE);
}

SQL_FUNCTION(ptloc_subdivision_hash_extended)
{
    uint8 digest[DIGEST_SIZE];

    value_read_digest(PG_GETARG_DATUM(0), digest);
    return hash_any_extended(digest, DIGEST_SIZE, (uint64)PG_GETARG_INT64(1));
}
