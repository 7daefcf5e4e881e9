/* The pages of an index: crashes, damage, reuse, and when a view builds a map. */
#include "support/check.h"
#include "support/host.h"
#include "support/maps.h"
#include "support/table.h"

#define SIDE 6
#define ROWS (SIDE * SIDE)
#define ALL_ROWS ((Span){0, ROWS})

/* Row i is the unit square at (i / SIDE, i % SIDE), with one corner that is a fraction. */
static void fill(Table *table, uint64_t seed, Span present)
{
    table_init(table, (TableRules){options_default(), NAMING_IDS, true, 24, 256, 1, seed});
    for (int i = 0; i < ROWS; i++) {
        int x = i / SIDE;
        int y = i % SIDE;
        Layer row = {0};

        add_shape(&row, "POLYGON((%d %d,%d/3 %d,%d %d,%d %d,%d %d))", x, y, 3 * x + 1, y, x + 1, y,
                  x + 1, y + 1, x, y + 1);
        row.ids.items[0] = i;
        table_add_row(table, row);
    }
    table_insert(table, present, false);
}

static bool finds_square(Zoning *zoning, int row, bool is_present)
{
    int x = row / SIDE;
    Winner winner = zoning_locate(zoning, &(Position){.at = {x + 0.5, row % SIDE + 0.5}});

    return is_present ? winner.zone != NONE && winner.id == row : winner.zone == NONE;
}

static bool has_just(Table *table, Span present)
{
    bool holds = true;

    table_commit(table);
    for (uint32_t row = 0; row < ROWS; row++)
        holds &= finds_square(&table->scanning.view.zoning, (int)row,
                              row >= present.from && row < present.to);
    return holds && table_agrees(table);
}

static size_t pages_of_nodes(const MemoryPager *pager)
{
    size_t count = 0;

    for (size_t i = 0; i < pager->blocks.count; i++) {
        const TilePageHeader *page = pager->blocks.items[i];

        count += page && page->kind == PAGE_NODES;
    }
    return count;
}

static void a_crash_at_any_write_loses_no_row_and_no_page(void)
{
    const Span committed = {0, 8};
    size_t writes = 0;

    for (bool has_crashed = true; has_crashed;) {
        Table table;

        fill(&table, 1, committed);
        table.pagers[0].writes_to_crash = ++writes;
        table_insert(&table, (Span){committed.to, ROWS}, true);
        has_crashed = memory_pager_recover(&table.pagers[0]);
        CHECK(has_just(&table, committed));
        table_insert(&table, (Span){committed.to, ROWS}, false);
        CHECK(has_just(&table, ALL_ROWS));
        for (uint32_t row = 0; row < ROWS; row++)
            table_delete(&table, row);
        table_vacuum(&table);
        CHECK(has_just(&table, (Span){0, 0}) && !table.usual.view.has_rows);
        CHECK(memory_pager_used(&table.pagers[0]) == 1 + pages_of_nodes(&table.pagers[0]));
        table_free(&table);
    }
    CHECK(writes > 50);
}

static void steady_changes_reuse_pages(void)
{
    Table table;

    fill(&table, 1, ALL_ROWS);
    size_t fresh = table.pagers[0].blocks.count;

    for (uint32_t change = 0; change < 40 * ROWS; change++) {
        uint32_t row = change * 7 % ROWS;

        table_delete(&table, row);
        table_insert(&table, (Span){row, row + 1}, false);
        if (change % 10 == 0)
            table_vacuum(&table);
    }
    CHECK(has_just(&table, ALL_ROWS));
    CHECK_THAT(table.pagers[0].blocks.count <= 3 * fresh, "%zu blocks have become %zu", fresh,
               table.pagers[0].blocks.count);
    table_free(&table);
}

typedef struct Damage {
    size_t block;
    size_t word; /* SIZE_MAX frees the block */
    bool is_past_page;
    bool is_past_index;
} Damage;

static void ask_damaged(void *context)
{
    Damage *damage = context;
    Table table;

    fill(&table, 1, (Span){0, 8});
    Blocks *blocks = &table.pagers[0].blocks;
    TilePageHeader *stored = damage->block < blocks->count ? blocks->items[damage->block] : NULL;
    TilePage page;

    damage->is_past_index = damage->block >= blocks->count;
    damage->is_past_page =
        !stored || (damage->word != SIZE_MAX && damage->word >= stored->bytes / sizeof(uint32_t));
    if (!damage->is_past_page && damage->word == SIZE_MAX) {
        host_free(stored);
        blocks->items[damage->block] = NULL;
    } else if (!damage->is_past_page) {
        size_t bytes = stored->bytes;

        memcpy(&page, stored, bytes);
        ((char *)&page)[damage->word * sizeof(uint32_t) + 1] ^= 0x15;
        memcpy(stored, &page, bytes);
    }
    has_just(&table, (Span){0, 8});
    table_free(&table);
}

static void any_changed_or_lost_page_is_an_error(void)
{
    size_t count = 0;

    for (Damage damage = {0}; !damage.is_past_index; damage.block++) {
        damage.word = SIZE_MAX;
        do {
            Outcome outcome = host_try(ask_damaged, &damage);

            count += !damage.is_past_page;
            CHECK(damage.is_past_page ||
                  (outcome.ending == ENDED_BY_FAULT && outcome.fault == FAULT_DAMAGED));
            damage.word++;
        } while (!damage.is_past_page);
    }
    CHECK(count > 500);
}

static void a_few_points_are_scanned_and_many_get_maps_that_last(void)
{
    Table table;

    fill(&table, 2, ALL_ROWS);
    Zoning *zoning = &table.usual.view.zoning;

    table_commit(&table);
    for (int row = 0; row < ROWS; row++)
        CHECK(finds_square(zoning, row, true));
    CHECK(table.maps_built == 0);
    for (int i = 0; i < 1000; i++)
        CHECK(finds_square(zoning, 0, true));
    CHECK(table.maps_built == 1);

    table_commit(&table);
    for (int i = 0; i < 1000; i++)
        CHECK(finds_square(zoning, 0, true));
    CHECK(table.maps_built == 1 &&
          zoning_locate(zoning, &(Position){.at = {0.5, 0.5}}).tile != TILE_SCANNED);

    /* The row's number is freed and used again, for another row that is as visible. */
    table_delete(&table, 0);
    table_vacuum(&table);
    table.rows.items[0].ids.items[0] = 99;
    table_insert(&table, (Span){0, 1}, false);
    table_commit(&table);
    for (int i = 0; i < 1000; i++)
        CHECK(zoning_locate(zoning, &(Position){.at = {0.5, 0.5}}).id == 99);
    CHECK(table.versions.count == (size_t)SIDE * SIDE && table.maps_built == 2);
    table_free(&table);
}

static void the_audit_notices_a_missing_or_a_changed_row(void)
{
    Table table;

    fill(&table, 1, ALL_ROWS);
    CHECK(table_agrees(&table));
    table.versions.items[0].row = 1;
    CHECK(!table_agrees(&table));
    table.versions.items[0].row = 0;
    vector_push(&table.versions, (RowVersion){VERSION_VISIBLE, 0, 0});
    CHECK(!table_agrees(&table));
    table_free(&table);
}

int main(void)
{
    RUN(a_crash_at_any_write_loses_no_row_and_no_page);
    RUN(steady_changes_reuse_pages);
    RUN(any_changed_or_lost_page_is_an_error);
    RUN(a_few_points_are_scanned_and_many_get_maps_that_last);
    RUN(the_audit_notices_a_missing_or_a_changed_row);
    return tests_status();
}
