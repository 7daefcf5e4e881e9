/* Writing to the table, and serving its views. */
#include "support/table.h"

#include "support/check.h"
#include "tiles/area.h"
#include "tiles/chart.h"
#include "tiles/pages/audit.h"
#include "tiles/pages/vacuum.h"
#include "tiles/split.h"

/* The linter's compiler may lack this header. */
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)(start), (void)(size))
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)(start), (void)(size))
#endif

static Table *table_of(void *view)
{
    return ((TableView *)view)->table;
}

static bool is_visible_in(const Table *table, uint32_t partition, uint64_t row)
{
    return table->versions.items[row].state == VERSION_VISIBLE &&
           table->versions.items[row].partition == partition;
}

static bool fetch(View *view, uint32_t member, uint64_t row, ZoneName *name)
{
    const Table *table = table_of(view);

    if (!is_visible_in(table, member, row))
        return false;
    const Layer *layer = &table->rows.items[table->versions.items[row].row];

    if (name)
        *name = (ZoneName){layer->ids.items[0], layer_label(layer, 0)};
    return true;
}

/* As a visibility map would, this says yes for a row that VACUUM has freed. */
static bool is_visible_to_all(View *view, uint32_t member, uint64_t row)
{
    const Table *table = table_of(view);

    return table->versions.items[row].state == VERSION_FREE ||
           (row % 2 && is_visible_in(table, member, row));
}

static CachedItem *find_cached(Table *table, const void *key, size_t size, bool adds)
{
    for (size_t i = 0; i < table->cache.count; i++) {
        CachedItem *item = table->cache.items[i];

        if (item->key.count == size && memcmp(item->key.items, key, size) == 0)
            return item;
    }
    if (!adds)
        return NULL;
    CachedItem *item = memset(host_resize(NULL, sizeof(CachedItem)), 0, sizeof(CachedItem));

    bytes_add(&item->key, key, size);
    vector_push(&table->cache, item);
    return item;
}

static bool recall_roster(View *view, const Leaf *leaf, Roster *roster)
{
    const CachedItem *item =
        find_cached(table_of(view), &leaf->page.head.stamp, sizeof(uint64_t), false);

    if (item)
        vector_append(roster, item->roster.items, item->roster.count);
    return item != NULL;
}

static void keep_roster(View *view, const Leaf *leaf, const Roster *roster)
{
    CachedItem *item = find_cached(table_of(view), &leaf->page.head.stamp, sizeof(uint64_t), true);

    item->roster.count = 0;
    vector_append(&item->roster, roster->items, roster->count);
}

static CachedItem *item_of(const Map *map)
{
    return (CachedItem *)(uintptr_t)((const char *)map - offsetof(CachedItem, opened.map));
}

static bool holds(const TableView *own, const Map *map)
{
    for (size_t i = 0; i < COUNT_OF(own->pinned); i++) {
        if (own->pinned[i] != NONE && own->view.zoning.tiles[own->pinned[i]].map == map)
            return true;
    }
    return false;
}

/* The server may free a map that is released, so the sanitizer is to stop whatever reads one. */
static void release(TableView *own, uint32_t tile)
{
    const Map *map = own->view.zoning.tiles[tile].map;

    zoning_release(&own->view.zoning, tile);
    if (!holds(&own->table->usual, map) && !holds(&own->table->scanning, map))
        ASAN_POISON_MEMORY_REGION(item_of(map)->opened.value, item_of(map)->opened.size);
}

static const Map *pin_cached_map(View *view, uint32_t tile, const Bytes *key, const Layer *layer)
{
    TableView *own = (TableView *)view;
    CachedItem *item = find_cached(own->table, key->items, key->count, layer != NULL);
    Map map;

    if (!item)
        return NULL;
    if (!item->opened.value) {
        map_build(&map, layer, view_tile_options(view));
        item->opened = store_and_open(&map);
        own->table->maps_built++;
    }
    uint32_t *slot = &own->pinned[own->pins++ % COUNT_OF(own->pinned)];

    if (*slot != NONE && view->zoning.tiles[*slot].map)
        release(own, *slot);
    ASAN_UNPOISON_MEMORY_REGION(item->opened.value, item->opened.size);
    *slot = tile;
    return &item->opened.map;
}

static bool maps_fit(View *view)
{
    return table_of(view)->rules.seed % 2;
}

static const Map *pin_map(Zoning *zoning, uint32_t tile)
{
    return view_pin((View *)zoning, tile);
}

static bool scan(Zoning *zoning, uint32_t tile, const Position *point)
{
    View *view = (View *)zoning;

    if (view == &table_of(view)->scanning.view)
        view->asked = 0;
    return view_scan(view, tile, point);
}

static const Borders *pin_borders(Zoning *zoning, uint32_t tile)
{
    const Map *map = zoning->tiles[tile].map;
    CachedItem *item = item_of(map);

    if (!item->borders) {
        item->borders = host_resize(NULL, sizeof(Borders));
        borders_build(item->borders, map);
    }
    return item->borders;
}

static Fraction measure(Table *table, ZoneName zone, Arena *arena)
{
    const Zoning *zoning = &table->usual.view.zoning;
    Layer layer = {.naming = NAMING_IDS};
    Bytes area = {0};

    for (uint32_t i = 0; i < table->versions.count; i++) {
        RowVersion version = table->versions.items[i];
        ZoneName name;

        if (fetch(&table->usual.view, version.partition, i, &name) &&
            zone_name_compare(zoning, name, zone) == 0)
            layer_append(&layer, &table->rows.items[version.row], 0, (Label){0});
    }
    area_write(&area, &layer, &table->rules.options.surface);
    Fraction found = area_read(memcpy(arena_take(arena, area.count), area.items, area.count));

    vector_free(&area);
    layer_free(&layer);
    return found;
}

static uint32_t *rank_by_area(Zoning *zoning, const Zones *zones)
{
    uint32_t *ranks = host_resize(NULL, zones->ids.count * sizeof(uint32_t));
    VECTOR(Fraction) areas = {0};
    Arena arena;

    arena_init(&arena);
    for (uint32_t zone = 0; zone < zones->ids.count; zone++)
        vector_push(&areas, measure(table_of(zoning), zone_name(zones, zone), &arena));
    rank_areas(areas.items, vector_size(&areas), ranks);
    vector_free(&areas);
    arena_release(&arena);
    return ranks;
}

static void open_view(Table *table, TableView *own)
{
    static const ViewHost host = {fetch,       is_visible_to_all, recall_roster,
                                  keep_roster, pin_cached_map,    maps_fit};

    *own = (TableView){.view = {.zoning = {.has_ids = table->rules.has_ids,
                                           .pin_map = pin_map,
                                           .scan = scan,
                                           .pin_borders = pin_borders,
                                           .rank_by_area = rank_by_area},
                                .host = &host,
                                .options = table->rules.options,
                                .naming = table->rules.naming,
                                .names_may_change = table->rules.seed % 3 == 0},
                       .table = table};
    view_init(&own->view);
    for (uint32_t i = 0; i < table->rules.partitions; i++)
        member_init(vector_extend(&own->view.members, 1), &table->pagers[i].pager);
}

/* Another transaction adds rows that the views do not see, or VACUUM runs. */
static void race(MemoryPager *pager)
{
    Table *table = pager->context;

    if (table->is_writing || table->races_left == 0 || random_below(&table->random, 12) > 0)
        return;
    uint32_t first = random_below(&table->random, vector_size(&table->rows));

    table->races_left--;
    if (random_below(&table->random, 3) == 0)
        table_vacuum(table);
    else
        table_insert(table, (Span){first, MINIMUM(first + 4, vector_size(&table->rows))}, true);
}

void table_init(Table *table, TableRules rules)
{
    *table = (Table){.rules = rules, .random = {rules.seed}};
    for (uint32_t i = 0; i < rules.partitions; i++) {
        memory_pager_init(&table->pagers[i], &rules.options.surface, rules.page_bytes,
                          random_next(&table->random));
        table->pagers[i].race = race;
        table->pagers[i].context = table;
    }
    open_view(table, &table->usual);
    open_view(table, &table->scanning);
}

uint32_t table_add_row(Table *table, Layer row)
{
    vector_push(&table->rows, row);
    return vector_size(&table->rows) - 1;
}

/* Writing. */

typedef struct TablePruner {
    Pruner pruner;
    const Table *table;
    uint32_t spares; /* it takes no dead row whose number this divides, unless it is 0 */
} TablePruner;

static bool is_gone(Pruner *pruner, uint64_t row)
{
    const TablePruner *own = (TablePruner *)pruner;

    return own->table->versions.items[row].state == VERSION_DEAD &&
           (own->spares == 0 || row % own->spares != 0);
}

static uint32_t add_version(Table *table, RowVersion version)
{
    uint32_t number = 0;

    while (number < table->versions.count && table->versions.items[number].state != VERSION_FREE)
        number++;
    if (number == table->versions.count)
        vector_push(&table->versions, version);
    table->versions.items[number] = version;
    return number;
}

static void begin_writing(Table *table)
{
    table->is_writing = true;
    debug_tile_corners = table->rules.tile_corners;
}

static void end_writing(Table *table)
{
    table->is_writing = false;
    debug_tile_corners = 0;
}

void table_insert(Table *table, Span rows, bool aborts)
{
    Bag bags[PARTITIONS_MAX] = {0};

    begin_writing(table);
    for (uint32_t row = rows.from; row < rows.to; row++) {
        RowVersion version = {aborts ? VERSION_DEAD : VERSION_VISIBLE, row,
                              random_below(&table->random, table->rules.partitions)};

        bag_add_row(&bags[version.partition], &table->rows.items[row], add_version(table, version),
                    &table->rules.options);
    }
    for (uint32_t i = 0; i < table->rules.partitions; i++) {
        table->pagers[i].clock++;
        pages_insert(&table->pagers[i].pager, &bags[i], &(TablePruner){{is_gone}, table, 2}.pruner);
        bag_free(&bags[i]);
    }
    end_writing(table);
}

void table_crash(Table *table, Span rows, size_t writes)
{
    table->pagers[0].writes_to_crash = writes;
    table_insert(table, rows, true);
    memory_pager_recover(&table->pagers[0]);
}

void table_delete(Table *table, uint32_t row)
{
    for (RowVersion *each = table->versions.items;
         each < table->versions.items + table->versions.count; each++) {
        if (each->state == VERSION_VISIBLE && each->row == row)
            each->state = VERSION_DEAD;
    }
}

bool table_has_row(const Table *table, uint32_t row)
{
    for (size_t i = 0; i < table->versions.count; i++) {
        if (table->versions.items[i].state == VERSION_VISIBLE &&
            table->versions.items[i].row == row)
            return true;
    }
    return false;
}

void table_vacuum(Table *table)
{
    begin_writing(table);
    for (MemoryPager *own = table->pagers; own < table->pagers + table->rules.partitions; own++)
        pages_vacuum(&own->pager, (VacuumTask){.pruner = &(TablePruner){{is_gone}, table, 0}.pruner,
                                               .block_count = vector_size(&own->blocks),
                                               .horizon = own->clock});
    for (size_t i = 0; i < table->versions.count; i++) {
        if (table->versions.items[i].state == VERSION_DEAD)
            table->versions.items[i].state = VERSION_FREE;
    }
    end_writing(table);
}

static void bind_view(TableView *own)
{
    view_end(&own->view);
    own->pinned[0] = own->pinned[1] = NONE;
    for (size_t i = 0; i < own->view.members.count; i++)
        member_begin(&own->view.members.items[i]);
    view_begin(&own->view);
    view_look_for_arcs(&own->view);
}

void table_commit(Table *table)
{
    bind_view(&table->usual);
    bind_view(&table->scanning);
}

typedef struct TableAudit {
    Audit audit;
    const Table *table;
    uint32_t partition;
} TableAudit;

static bool is_audited(Audit *audit, uint64_t row)
{
    return is_visible_in(((TableAudit *)audit)->table, ((TableAudit *)audit)->partition, row);
}

bool table_agrees(Table *table)
{
    bool agrees = true;

    for (uint32_t partition = 0; partition < table->rules.partitions; partition++) {
        TableAudit own = {{.is_visible = is_audited}, table, partition};
        Bag bag = {0};

        audit_start(&own.audit, &table->pagers[partition].pager);
        for (uint32_t i = 0; i < table->versions.count; i++) {
            if (is_visible_in(table, partition, i))
                bag_add_row(&bag, &table->rows.items[table->versions.items[i].row], i,
                            &table->rules.options);
        }
        audit_rows(&own.audit, &bag);
        agrees &= audit_finish(&own.audit);
        bag_free(&bag);
    }
    return agrees;
}

static void free_cached(CachedItem *item)
{
    vector_free(&item->key);
    vector_free(&item->roster);
    host_free(item->opened.value);
    if (item->borders)
        borders_free(item->borders);
    host_free(item->borders);
    host_free(item);
}

void table_free(Table *table)
{
    view_free(&table->usual.view);
    view_free(&table->scanning.view);
    for (uint32_t i = 0; i < table->rules.partitions; i++)
        memory_pager_free(&table->pagers[i]);
    for (size_t i = 0; i < table->rows.count; i++)
        layer_free(&table->rows.items[i]);
    for (size_t i = 0; i < table->cache.count; i++)
        free_cached(table->cache.items[i]);
    vector_free(&table->rows);
    vector_free(&table->versions);
    vector_free(&table->cache);
}
