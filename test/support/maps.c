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

StoredHeader *pack_map(const Map *map, Extent extent, size_t *size)
{
    *size = stored_size(map, extent);
    StoredHeader *header = host_resize(NULL, *size);

    stored_pack(map, extent, header);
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
