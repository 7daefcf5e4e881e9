/*
 * An indexed table in memory, with tiles and pages as tiny as a test likes. Its rows have versions,
 * whose numbers are used again after VACUUM. It is the host of two views of its present rows.
 */
#ifndef PTLOC_TEST_SUPPORT_TABLE_H
#define PTLOC_TEST_SUPPORT_TABLE_H

#include "support/pages.h"
#include "support/sheets.h"
#include "tiles/view.h"

#define PARTITIONS_MAX 3

typedef enum VersionState {
    VERSION_FREE,
    VERSION_VISIBLE,
    VERSION_DEAD
} VersionState;

typedef struct RowVersion {
    VersionState state;
    uint32_t row;
    uint32_t partition;
} RowVersion;

typedef struct CachedItem {
    Bytes key;
    Roster roster;
    Opened opened;
    Borders *borders;
} CachedItem;

typedef struct Table Table;

/* It holds at most two maps at once. */
typedef struct TableView {
    View view;
    Table *table;
    uint32_t pinned[2];
    size_t pins;
} TableView;

typedef struct TableRules {
    Options options;
    Naming naming;
    bool has_ids;
    int tile_corners;
    int page_bytes;
    uint32_t partitions;
    uint64_t seed;
} TableRules;

struct Table {
    TableView usual;
    TableView scanning; /* it never gets a map from a point's question */
    TableRules rules;
    Random random;
    MemoryPager pagers[PARTITIONS_MAX];
    VECTOR(Layer) rows;
    VECTOR(RowVersion) versions; /* by their numbers */
    VECTOR(void *) cache;        /* each a CachedItem */
    size_t maps_built;
    uint32_t races_left; /* how often writers will yet come between a reader's pages */
    bool is_writing;
};

/* The table must not move afterwards. */
void table_init(Table *table, TableRules rules);

/* Takes over a layer of one row, and returns its number. The row is not yet present. */
uint32_t table_add_row(Table *table, Layer row);

/* Makes a run of rows present, in one bag for each partition. They are dead at once if that aborts.
 */
void table_insert(Table *table, Span rows, bool aborts);

/* The same in a transaction that crashes after some writes, or else aborts. */
void table_crash(Table *table, Span rows, size_t writes);

void table_delete(Table *table, uint32_t row);
bool table_has_row(const Table *table, uint32_t row);
void table_vacuum(Table *table);

/* Binds both views to the present rows. */
void table_commit(Table *table);

/* Whether the audit finds just the present rows. */
bool table_agrees(Table *table);

void table_free(Table *table);

#endif
