/* Reading and writing chains of pages. An entry may start in one page and end in any later one. */
#include "tiles/pages/leaf.h"

#include "base/limits.h"

static uint32_t data_per_page(const Pager *pager)
{
    return pager->page_bytes - (uint32_t)sizeof(TilePageHeader);
}

static size_t head_bytes(const Head *head)
{
    return offsetof(Head, marks) + head->mark_count * sizeof(Mark);
}

bool leaf_open(Leaf *leaf, Pager *pager, uint32_t block, Bounds region)
{
    const Head *head = &leaf->page.head;

    leaf->pager = pager;
    leaf->block = block;
    if (!page_read(pager, block, PAGE_HEAD, &leaf->page))
        return false;
    if (page_data_bytes(&leaf->page) <= offsetof(Head, marks) ||
        page_data_bytes(&leaf->page) != head_bytes(head) || head->bytes > LIMIT_MAP_BYTES)
        page_fail(pager, block, "a field is out of range");
    return vec2_equal(head->region.least, region.least) &&
           vec2_equal(head->region.most, region.most);
}

bool leaf_is_current(const Leaf *leaf)
{
    TilePage page;

    return page_read(leaf->pager, leaf->block, PAGE_HEAD, &page) &&
           page.header.serial == leaf->page.header.serial;
}

/* Reading. */

/* A cursor only moves forwards. */
typedef struct Cursor {
    const Leaf *leaf;
    size_t start; /* the offset of its page's first byte */
    size_t pages;
    Indexes *blocks;
    TilePage page;
} Cursor;

static void cursor_init(Cursor *cursor, const Leaf *leaf, Indexes *blocks)
{
    cursor->leaf = leaf;
    cursor->pages = 0;
    cursor->blocks = blocks;
}

static bool cursor_load(Cursor *cursor, uint32_t block, size_t ordinal)
{
    const Leaf *leaf = cursor->leaf;
    size_t capacity = data_per_page(leaf->pager);

    cursor->start = ordinal * capacity;
    check_interrupt_at(++cursor->pages);
    if (cursor->blocks)
        vector_push(cursor->blocks, block);
    if (LIKELY(page_read(leaf->pager, block, PAGE_ENTRIES, &cursor->page) &&
               cursor->page.header.serial == leaf->page.header.serial &&
               cursor->page.header.ordinal == ordinal &&
               page_data_bytes(&cursor->page) >=
                   MINIMUM(capacity, leaf->page.head.bytes - cursor->start)))
        return true;
    if (leaf_is_current(leaf))
        page_fail(leaf->pager, block, "it is not the page that its tile needs");
    return false;
}

/* Bytes within the leaf, in the cursor's page or else in `spare`. NULL if it has been replaced. */
static inline const char *cursor_get(Cursor *cursor, size_t offset, size_t size, Bytes *spare)
{
    size_t capacity = data_per_page(cursor->leaf->pager);

    if (LIKELY(offset + size <= cursor->start + capacity))
        return cursor->page.data + (offset - cursor->start);
    spare->count = 0;
    vector_reserve(spare, size);
    while (spare->count < size) {
        size_t within = offset + spare->count - cursor->start;

        if (within < capacity)
            bytes_add(spare, cursor->page.data + within,
                      MINIMUM(capacity - within, size - spare->count));
        else if (!cursor_load(cursor, cursor->page.header.next, cursor->start / capacity + 1))
            return NULL;
    }
    return spare->items;
}

static _Noreturn void fail_on_entry(const Leaf *leaf)
{
    page_fail(leaf->pager, leaf->block, "its tile has an entry that cannot be read");
}

static bool visit_mark(Cursor *cursor, uint32_t index, const Bounds *box, Bytes *spare,
                       EntryVisitor *visitor)
{
    const Head *leaf = &cursor->leaf->page.head;
    size_t offset = leaf->marks[index].offset;
    size_t end = index + 1 < leaf->mark_count ? leaf->marks[index + 1].offset : leaf->bytes;
    size_t capacity = data_per_page(cursor->leaf->pager);
    EntryHead head;

    if (offset >= end || end > leaf->bytes)
        fail_on_entry(cursor->leaf);
    if ((cursor->pages == 0 || cursor->start != offset / capacity * capacity) &&
        !cursor_load(cursor, leaf->marks[index].block, offset / capacity))
        return false;
    for (; offset < end; offset += head.bytes) {
        if (end - offset < sizeof(head))
            fail_on_entry(cursor->leaf);
        const char *bytes = cursor_get(cursor, offset, sizeof(head), spare);

        if (!bytes)
            return false;
        memcpy(&head, bytes, sizeof(head));
        if (!entry_fits(&head, end - offset))
            fail_on_entry(cursor->leaf);
        if (LIKELY(!float_box_meets(&head.box, box)))
            continue;
        Entry entry = {&head,
                       cursor_get(cursor, offset + sizeof(head), head.bytes - sizeof(head), spare)};

        if (!entry.body)
            return false;
        if (!entry_is_sound(entry))
            fail_on_entry(cursor->leaf);
        visitor->visit(visitor, entry);
    }
    return true;
}

bool leaf_visit(const Leaf *leaf, Bounds box, EntryVisitor *visitor)
{
    const Head *head = &leaf->page.head;
    bool is_current = true;
    Bytes spare = {0};
    Cursor cursor;

    cursor_init(&cursor, leaf, NULL);
    for (uint32_t i = 0; is_current && i < head->mark_count; i++) {
        if (float_box_meets(&head->marks[i].box, &box))
            is_current = visit_mark(&cursor, i, &box, &spare, visitor);
    }
    visitor->pages += cursor.pages;
    vector_free(&spare);
    return is_current;
}

bool leaf_read(const Leaf *leaf, Bytes *entries, Indexes *blocks)
{
    const Head *head = &leaf->page.head;
    Cursor cursor;

    cursor_init(&cursor, leaf, blocks);
    const char *bytes = cursor_load(&cursor, head->marks[0].block, 0)
                            ? cursor_get(&cursor, 0, head->bytes, entries)
                            : NULL;

    if (!bytes)
        return false;
    if (bytes == cursor.page.data)
        bytes_add(entries, bytes, head->bytes);
    for (size_t at = 0; at < entries->count; at += entry_at(entries, at).head->bytes) {
        if (entries->count - at < sizeof(EntryHead) ||
            !entry_fits(entry_at(entries, at).head, entries->count - at) ||
            !entry_is_sound(entry_at(entries, at)))
            fail_on_entry(leaf);
    }
    return true;
}

/* Writing. */

/* Counts further entries in a head. `blocks` are the pages from the one with that ordinal on. */
static void describe(Head *head, const Pager *pager, const Bytes *entries, const uint32_t *blocks,
                     uint32_t ordinal)
{
    uint32_t capacity = data_per_page(pager);
    uint32_t marks_max = (uint32_t)MINIMUM(MARKS_MAX, capacity / sizeof(Mark));

    for (size_t at = 0; at < entries->count; at += entry_at(entries, at).head->bytes) {
        const EntryHead *entry = entry_at(entries, at).head;

        if (head->mark_count == 0 ||
            (head->mark_count < marks_max &&
             head->marks[head->mark_count - 1].offset / capacity < head->bytes / capacity))
            head->marks[head->mark_count++] =
                (Mark){blocks[head->bytes / capacity - ordinal], head->bytes, EMPTY_FLOAT_BOX};
        float_box_unite(&head->marks[head->mark_count - 1].box, &entry->box);
        head->traits |= trait_bit(entry->trait);
        head->bytes += entry->bytes;
        head->weight += entry->corner_count;
        head->entry_count++;
    }
    head->last_block = blocks[(head->bytes - 1) / capacity - ordinal];
}

bool leaf_describes(const Leaf *leaf, const Bytes *entries, const Indexes *blocks)
{
    const Head *head = &leaf->page.head;
    Head due = {.region = head->region, .stamp = head->stamp, .sorted_bytes = head->sorted_bytes};

    describe(&due, leaf->pager, entries, blocks->items, 0);
    return memcmp((const char *)&due, (const char *)head, head_bytes(head)) == 0;
}

/* Appends the blocks of a new chain to a list. It is written from its end, so each has its link. */
static void create_chain(Pager *pager, uint64_t serial, uint32_t ordinal, const char *data,
                         size_t size, Indexes *blocks)
{
    size_t capacity = data_per_page(pager);
    size_t count = (size + capacity - 1) / capacity;
    uint32_t *made = vector_extend(blocks, count);
    TilePage page;

    for (size_t i = count; i-- > 0;) {
        size_t bytes = MINIMUM(capacity, size - i * capacity);

        host_check_interrupt();
        page_start(pager, PAGE_ENTRIES, serial, &page);
        page.header.ordinal = ordinal + (uint32_t)i;
        page.header.next = i + 1 < count ? made[i + 1] : NO_BLOCK;
        memcpy(page.data, data + i * capacity, bytes);
        made[i] = pager->create(pager, page_seal(&page, bytes));
    }
}

/* Writes the entries, and returns their head. */
static const TilePage *create_entries(Pager *pager, Bounds region, Bytes *entries, TilePage *page)
{
    Indexes blocks = {0};

    check_limit(entries->count, LIMIT_MAP_BYTES, "bytes in one tile");
    entries_sort(entries, data_per_page(pager));
    page_start(pager, PAGE_HEAD, pager->random(pager), page);
    create_chain(pager, page->header.serial, 0, entries->items, entries->count, &blocks);
    page->head = (Head){
        .region = region, .stamp = pager->random(pager), .sorted_bytes = vector_size(entries)};
    describe(&page->head, pager, entries, blocks.items, 0);
    vector_free(&blocks);
    return page_seal(page, head_bytes(&page->head));
}

uint32_t leaf_create(Pager *pager, Bounds region, Bytes *entries)
{
    TilePage page;

    return pager->create(pager, create_entries(pager, region, entries, &page));
}

void leaf_append(Leaf *leaf, const Bytes *entries)
{
    Pager *pager = leaf->pager;
    Head *head = &leaf->page.head;
    uint32_t capacity = data_per_page(pager);
    uint32_t ordinal = (head->bytes - 1) / capacity;
    uint32_t used = head->bytes - ordinal * capacity;
    size_t taken = MINIMUM(capacity - used, entries->count);
    Indexes blocks = {0};
    Cursor last;

    check_limit(head->bytes + entries->count, LIMIT_MAP_BYTES, "bytes in one tile");
    cursor_init(&last, leaf, &blocks);
    if (!cursor_load(&last, head->last_block, ordinal))
        page_fail(pager, leaf->block, "its tile has changed under its lock");
    create_chain(pager, leaf->page.header.serial, ordinal + 1, entries->items + taken,
                 entries->count - taken, &blocks);
    memcpy(last.page.data + used, entries->items, taken);
    last.page.header.next = blocks.count > 1 ? blocks.items[1] : NO_BLOCK;
    describe(head, pager, entries, blocks.items, ordinal);
    head->stamp = pager->random(pager);
    pager->write(pager,
                 (PageWrite[]){{leaf->block, page_seal(&leaf->page, head_bytes(head))},
                               {blocks.items[0], page_seal(&last.page, used + taken)}},
                 2);
    vector_free(&blocks);
}

void leaf_replace(const Leaf *leaf, Bytes *entries)
{
    Pager *pager = leaf->pager;
    TilePage page;

    pager->write(
        pager,
        &(PageWrite){leaf->block, create_entries(pager, leaf->page.head.region, entries, &page)},
        1);
}

void leaf_discard(const Leaf *leaf, const Indexes *blocks)
{
    for (size_t i = 0; i < blocks->count; i++)
        leaf->pager->discard(leaf->pager, blocks->items[i], leaf->page.header.serial);
}
