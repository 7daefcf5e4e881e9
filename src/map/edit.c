/* Updating each part of a map where that can be done, and building it again where not. */
#include "map/edit.h"

#include "map/sheets/build.h"

/* Returns false, with the subdivision and the change zeroed, if the map must be built again. */
static bool edit_overlay(Map *map, const Map *source, const Edit *edit, Change *change)
{
    if (map_has_sheets(source) ||
        !subdivision_edit(&map->subdivision, &source->subdivision, edit, change))
        return false;
    if (!sheets_are_due(&map->subdivision, &map->options))
        return true;
    subdivision_free(&map->subdivision);
    change_free(change);
    return false;
}

EditReach map_edit(Map *map, const Map *source, const Edit *edit)
{
    const Method *method = source->options.method;
    Change change = {0};
    Layer layer = {0};

    *map = (Map){.options = source->options};
    map->options.srid = srid_combine(source->options.srid, edit->added->srid, edit->added->subject);
    if (!edit_overlay(map, source, edit, &change)) {
        subdivision_edit_layer(&source->subdivision, edit, &layer);
        map_build(map, &layer, map->options);
        layer_free(&layer);
        return EDIT_REBUILT_ALL;
    }
    coast_update(&map->coast, &source->coast, &map->subdivision, &change);
    map_choose_winners(map);
    bool has_no_index = !method->build;
    bool is_updated = method->update ? method->update(source->index.items, &change,
                                                      &map->options.index, &map->index)
                                     : has_no_index;

    change_free(&change);
    if (is_updated)
        return EDIT_WAS_LOCAL;
    vector_free(&map->index);
    map_build_index(map);
    return EDIT_REBUILT_INDEX;
}
