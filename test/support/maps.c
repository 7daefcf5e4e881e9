/* Short ways into the core, for tests that are about something else. */
#include "support/maps.h"

#include <stdarg.h>
#include <stdio.h>

#include "format/shape_text.h"

void add_shape(Layer *layer, const char *format, ...)
{
    char text[1024];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof(text), format, arguments);
    va_end(arguments);
    layer->naming = NAMING_IDS;
    shape_text_read(text, strlen(text), layer);
    layer_end_row(layer, (int64_t)layer->ids.count + 1, (Label){0});
}

void build_map(Map *map, Layer *layer, const Method *method)
{
    Options options = options_default();

    options.method = method;
    map_build(map, layer, options);
    layer_free(layer);
}

static StoredHeader *pack_plainly(const Map *map, size_t *size)
{
    StoredHeader *header = host_resize(NULL, *size = stored_size(map, EXTENT_WHOLE));

    stored_pack(map, EXTENT_WHOLE, header);
    return header;
}

/* Every overlay that a test stores must come back from its compact form with the same bytes. */
static void check_compact_form(const Map *map, const StoredHeader *expected, size_t size)
{
    Bytes topology = {0};
    Map compact = stored_compact(map, &topology);
    size_t sizes[2];
    StoredHeader *stored = pack_plainly(&compact, &sizes[0]);
    bool is_compact = !stored_open(&compact, stored, sizes[0]) && stored_is_compact(&compact);
    void *block = stored_expand(&compact);
    StoredHeader *expanded = pack_plainly(&compact, &sizes[1]);

    if (!is_compact || sizes[1] != size || memcmp(expanded, expected, size) != 0)
        stored_fail_damaged("its compact form differs");
    vector_free(&topology);
    host_free(stored);
    host_free(block);
    host_free(expanded);
}

StoredHeader *pack_map(const Map *map, Extent extent, size_t *size)
{
    *size = stored_size(map, extent);
    StoredHeader *header = host_resize(NULL, *size);

    stored_pack(map, extent, header);
    if (extent == EXTENT_WHOLE && !map_has_sheets(map))
        check_compact_form(map, header, *size);
    return header;
}

int64_t id_at(const Map *map, double x, double y)
{
    Position point = position_of_doubles((Vec2){x, y});
    uint32_t zone = map_locate(map, &point);

    return zone == NONE ? 0 : map->subdivision.zones.ids.items[zone];
}

int64_t figure_of(const Map *map, const char *name)
{
    Figures figures = {0};
    int64_t value = -1;

    map_describe(map, &figures);
    for (size_t i = 0; i < figures.count; i++) {
        if (strcmp(figures.items[i].name, name) == 0)
            value = figures.items[i].value;
    }
    vector_free(&figures);
    return value;
}
