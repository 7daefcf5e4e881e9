/*
 * The pages of an index, as docs/format.md describes them, and what a host must do with them.
 *
 *     meta      nodes           head            entries
 *     +---+    +-------+      +--------+      +---+   +---+   +---+
 *     | 0 |    | root  |  .-> | region |  .-> |   |-->|   |-->|   |
 *     +---+    | ...   |  |   | marks  |--'   +---+   +---+   +---+
 *              | leaf  |--'   +--------+
 *              +-------+
 *
 * Locks. A writer holds the lock of one leaf while it changes that leaf. Within that it may take
 * the lock of the tree, which guards the meta page and all pages of nodes. It holds neither for
 * longer, and waits for nothing else meanwhile. So writers cannot deadlock, and never wait for a
 * transaction. Readers take no lock, and only copy one page at a time.
 *
 * Order of writes. New pages are written first, while nothing leads to them. One atomic write then
 * switches to them, and only afterwards are the old pages freed. A crash or an error at any point
 * leaves either the old or the new state, and perhaps pages that VACUUM will find unreachable.
 *
 * Reuse. A freed page may be used again at once, also while a standby is reading its old leaf. So a
 * head names its region, and a page of entries its leaf's serial. A reader that finds another name
 * starts that leaf again. It needs nothing else, since every state of the index from its snapshot
 * on has all the rows that the snapshot sees.
 */
#ifndef PTLOC_TILES_PAGES_PAGE_H
#define PTLOC_TILES_PAGES_PAGE_H

#include "tiles/entry.h"

#define PAGES_MAGIC UINT32_C(0x50544C58) /* "PTLX" */
#define PAGES_VERSION 1

#define META_BLOCK 0
#define ROOT_BLOCK 1

/* No link leads to the meta page, so its number stands for none. */
#define NO_BLOCK 0

#define PAGE_BYTES_MAX 8160
#define PAGE_BYTES_MIN 96
#define TRAITS_MAX 1000
#define MARKS_MAX 335

typedef enum PageKind {
    PAGE_META = 1,
    PAGE_NODES = 2,
    PAGE_HEAD = 3,
    PAGE_ENTRIES = 4
} PageKind;

typedef struct TilePageHeader {
    uint64_t checksum; /* of the rest of the page */
    uint64_t serial;   /* a random name: of the index, of a page of nodes, or of a leaf's pages */
    uint32_t made_at;  /* the host's clock */
    uint32_t next;     /* the next page of entries */
    uint32_t ordinal;  /* how many pages of entries come before this one */
    uint16_t kind;
    uint16_t bytes; /* those in use, with this header; a multiple of 8 */
} TilePageHeader;

typedef struct KnownTrait {
    Trait trait;
    uint32_t is_doubted; /* set while VACUUM has met no entry with it */
} KnownTrait;

typedef struct Meta {
    uint32_t magic;
    uint32_t version;
    char surface[16];
    Vec2 period;
    uint32_t surface_version;
    uint32_t page_bytes; /* how full pages of nodes and entries get; less than the most in tests */
    uint64_t rows_since; /* the host's: the transaction that gave the table its storage, or 0 */
    Bounds extent;       /* holds all parts that were ever added */
    uint32_t last_nodes; /* the page that gets new nodes */
    uint32_t trait_count;
    KnownTrait traits[TRAITS_MAX]; /* those of all entries, and perhaps more */
} Meta;

/* A leaf becomes an inner node at most once, and an inner node never changes. */
typedef struct StoredNode {
    double split;
    uint32_t block; /* that of its two children; for a leaf that of its head, if it has entries */
    uint16_t slot;  /* that of its first child */
    uint16_t axis;  /* an Axis, or NODE_LEAF */
} StoredNode;

/* The entries that start in one page. If marks run out, the last has all further entries too. */
typedef struct Mark {
    uint32_t block;
    uint32_t offset; /* of the first, among all the bytes of the leaf's entries */
    FloatBox box;
} Mark;

/* Under one serial, a leaf's entries are only added to. */
typedef struct Head {
    Bounds region;
    uint64_t stamp;  /* a random name for the present entries */
    uint64_t traits; /* the trait_bit of each */
    uint32_t bytes;
    uint32_t sorted_bytes; /* those that were written together, before any were appended */
    uint32_t weight;       /* the number of corners */
    uint32_t entry_count;
    uint32_t last_block;
    uint32_t mark_count;
    Mark marks[MARKS_MAX];
} Head;

#define PAGE_DATA_MAX (PAGE_BYTES_MAX - sizeof(TilePageHeader))

typedef struct TilePage {
    TilePageHeader header;
    union {
        Meta meta;
        Head head;
        StoredNode nodes[PAGE_DATA_MAX / sizeof(StoredNode)];
        char data[PAGE_DATA_MAX];
    };
} TilePage;

_Static_assert(sizeof(TilePage) == PAGE_BYTES_MAX, "each kind of page must fit");

typedef struct NodeAddress {
    uint32_t block;
    uint32_t slot;
} NodeAddress;

/* The name of the tree's lock. A leaf's lock is named by its node. */
#define TREE_LOCK ((NodeAddress){META_BLOCK, 0})

typedef struct PageWrite {
    uint32_t block;
    const TilePage *page; /* NULL frees the block */
} PageWrite;

#define PAGE_WRITES_MAX 2

typedef struct Pager Pager;

/* A host embeds this as its first member. An error releases its locks. */
struct Pager {
    /* Copies the part of a page that is in use, and returns its size, which is 0 if it is free. */
    size_t (*read)(Pager *pager, uint32_t block, TilePage *page);

    /* Replaces pages, either all or none, even in a crash. */
    void (*write)(Pager *pager, const PageWrite *writes, size_t count);

    /* Writes a page into a free block, and returns that. */
    uint32_t (*create)(Pager *pager, const TilePage *page);

    /* Frees a block, unless it now holds a page with another serial. */
    void (*discard)(Pager *pager, uint32_t block, uint64_t serial);

    void (*lock)(Pager *pager, NodeAddress name);
    void (*unlock)(Pager *pager, NodeAddress name);
    uint64_t (*random)(Pager *pager);

    /* A number that wraps around, and is greater than the number of the writer's transaction. */
    uint32_t (*clock)(Pager *pager);

    /* Raises the error for a damaged index. */
    void (*fail)(Pager *pager, uint32_t block, const char *cause);

    /* These are set by meta_read or pages_create. */
    Bounds chart;
    uint32_t page_bytes;
};

_Noreturn void page_fail(Pager *pager, uint32_t block, const char *cause);

/* Returns false if the block is free. Fails if the page is not as it was written. */
bool page_read_any(Pager *pager, uint32_t block, TilePage *page);

static inline bool page_read(Pager *pager, uint32_t block, PageKind kind, TilePage *page)
{
    return page_read_any(pager, block, page) && page->header.kind == kind;
}

static inline size_t page_data_bytes(const TilePage *page)
{
    return page->header.bytes - sizeof(TilePageHeader);
}

/* Starts a page that has no data yet. */
void page_start(Pager *pager, PageKind kind, uint64_t serial, TilePage *page);

/* Sets the size of a page's data and its checksum, after which it can be written. */
const TilePage *page_seal(TilePage *page, size_t data_bytes);

#endif
