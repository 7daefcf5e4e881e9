/* Packing sheets into their block, and opening them again. */
#include "map/sections.h"

/* The block grows by a forecast, since copying it costs as much as a tenth of the build. */
#define GROWTH_SLACK 1.1
#define GROWTH_MAX 8.0

#define SHEET_SECTIONS(X) VERTEX_SECTIONS(X) OVERLAY_SECTIONS(X)

/* The offset of the section with those items. If there are none, any offset will do. */
static uint32_t offset_of(const Layout *layout, const Section *table, const void *items)
{
    uint32_t i = 0;

    while (i + 1 < layout->count && layout->data[i] != items)
        i++;
    return table[i].offset;
}

void sheets_add(Sheets *sheets, const Map *map, uint32_t end, double growth)
{
    Layout *layout = &(Layout){0};
    size_t start = sheets->block.count;

    SHEET_SECTIONS(ADD_SECTION)
    size_t size = layout_end(layout, start);

    if (size > sheets->block.capacity)
        vector_reserve(&sheets->block,
                       (size_t)((double)size * fmin(growth * GROWTH_SLACK, GROWTH_MAX)) - start);
    sheets->block.count = size;
    layout_write(layout, sheets->block.items, start);
    const Section *table = (const void *)(sheets->block.items + start);
    const Covers *covers = &map->subdivision.covers;

    vector_push(&sheets->list,
                (Sheet){.table = (uint32_t)start,
                        .index = offset_of(layout, table, map->index.items),
                        .face_covers = offset_of(layout, table, covers->of_cell[CELL_FACE].items),
                        .set_nodes = offset_of(layout, table, covers->nodes.items),
                        .winners = offset_of(layout, table, map->winners.items),
                        .end = end});
}

void sheets_open(const Sheets *sheets, const Map *map, uint32_t index, Map *sheet)
{
    char *block = sheets->block.items;
    const Section *section = (const void *)(block + sheets->list.items[index].table);

    *sheet = (Map){.subdivision = {.zones = zones_borrow(&map->subdivision.zones),
                                   .arrangement.surface = map->options.surface},
                   .options = map->options};
    sheet->options.index.sample = (Vec2s){0};
#define BORROW(vector) BORROW_SECTION(sheet->vector, block, section++);
    SHEET_SECTIONS(BORROW)
#undef BORROW
}

/* Whether a figure measures a longest way down, where the others count things. */
static bool is_height(Figure figure)
{
    return strcmp(figure.name, "levels") == 0 || strcmp(figure.name, "depth") == 0 ||
           strcmp(figure.name, "longest_path") == 0;
}

/* Adds a sheet's figure to the total of that name. */
static void add_figure(Figures *totals, size_t first, Figure figure)
{
    for (Figure *total = totals->items + first; total < totals->items + totals->count; total++) {
        if (strcmp(total->name, figure.name) == 0) {
            total->value = is_height(figure) ? MAXIMUM(total->value, figure.value)
                                             : total->value + figure.value;
            return;
        }
    }
    vector_push(totals, figure);
}

void sheets_describe(const Map *map, Figures *figures)
{
    Figures own = {0};

    vector_push(figures, (Figure){"sheets", (int64_t)map->sheets.list.count});
    size_t first = figures->count;

    for (uint32_t index = 0; index < map->sheets.list.count; index++, own.count = 0) {
        Map sheet;

        host_check_interrupt();
        sheets_open(&map->sheets, map, index, &sheet);
        map_describe(&sheet, &own);
        for (size_t i = 0; i < own.count; i++)
            add_figure(figures, first, own.items[i]);
    }
    vector_free(&own);
}

void sheets_free(Sheets *sheets)
{
    vector_free(&sheets->list);
    quadtree_free(&sheets->quadtree);
    vector_free(&sheets->block);
}
