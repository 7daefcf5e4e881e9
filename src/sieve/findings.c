/* Finding out about a point from an entry alone, and putting the findings of several together. */
#include "sieve/findings.h"

#include "base/sort.h"

/* So few candidates are sorted in place. */
#define FEW_CANDIDATES 32

static void sort_candidates(Candidates *list, size_t sorted)
{
    SortItems order = {0};

    for (; list->count <= FEW_CANDIDATES && sorted < list->count; sorted++) {
        Candidate own = list->items[sorted];
        size_t at = sorted;

        for (; at > 0 && list->items[at - 1] > own; at--)
            list->items[at] = list->items[at - 1];
        list->items[at] = own;
    }
    if (sorted == list->count)
        return;
    for (size_t i = 0; i < list->count; i++)
        vector_push(&order, (SortItem){list->items[i], 0});
    sort_items(&order, NULL, NULL);
    for (size_t i = 0; i < list->count; i++)
        list->items[i] = order.items[i].key;
    vector_free(&order);
}

void candidates_merge(Candidates *list)
{
    size_t count = list->count;
    size_t sorted = 1;

    while (sorted < count &&
           candidate_row(list->items[sorted - 1]) < candidate_row(list->items[sorted]))
        sorted++;
    if (sorted >= count)
        return;
    sort_candidates(list, sorted);
    list->count = 0;
    for (size_t i = 0; i < count; i++)
        candidates_add(list, candidate_row(list->items[i]), list->items[i] % (1 << FINDING_BITS));
}

unsigned entry_findings(Entry entry, const Bounds *box, Vec2 at)
{
    const EntryHead *head = entry.head;
    const Vec2 *corners = entry_corners(entry);
    bool is_polygon = head->kind == PART_POLYGON;
    Tally tally = {0};

    if (head->flags & PART_IS_ENVELOPE)
        return float_box_meets(&head->box, &(Bounds){at, at}) ? FOUND_NEAR : 0;
    for (uint32_t i = 0, first = 0, end; i < head->polyline_count; i++, first = end) {
        int32_t winding = 0;

        end = entry_polyline_end(entry, i);
        for (uint32_t from = is_polygon ? end - 1 : first, to = first; to < end; from = to++) {
            if (LIKELY(!edge_reaches(corners[from], corners[to], at.y)))
                continue;
            if (edge_is_detour(corners[from], corners[to], box))
                winding += corners[to].x > at.x ? edge_rise(corners[from], corners[to], at.y) : 0;
            else if (edge_is_near_or_winds(corners[from], corners[to], at, &winding))
                return FOUND_NEAR;
        }
        if (is_polygon)
            tally_ring(&tally, winding, i == 0 && !(head->flags & PART_LACKS_SHELL));
    }
    return tally_findings(&tally, head->flags & PART_IS_COMPOSITE);
}
