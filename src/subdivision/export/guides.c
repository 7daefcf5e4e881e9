/* Finding the guides near a chord, by a scan of those in its range of x. */
#include "subdivision/export/guides.h"

/* A guide that is looked at costs 1, and one that is found costs more, since it adds a point. */
#define EFFORT_PER_POINT 2048
#define EFFORT_TO_FIND 128

/* Guides count as near within this many bulges, so that both sides of a crescent share them. */
#define REACH 3

void guides_init(Guides *guides, const Vec2s *points)
{
    SortItems order = {0};

    for (uint32_t i = 0; i < points->count; i++) {
        check_interrupt_at(i);
        vector_push(&order, (SortItem){sort_key_of_double(points->items[i].x), i});
    }
    sort_items(&order, NULL, NULL);
    for (size_t i = 0; i < order.count; i++)
        vector_push(&guides->points, points->items[order.items[i].index]);
    guides->effort = EFFORT_PER_POINT * order.count;
    vector_free(&order);
}

double chord_offset(Vec2 from, Vec2 to, Vec2 at)
{
    return fabs(at.y - from.y - (at.x - from.x) / (to.x - from.x) * (to.y - from.y));
}

static size_t first_beyond(const Vec2s *points, double x)
{
    size_t low = 0;

    for (size_t high = points->count; low < high;) {
        size_t middle = low + (high - low) / 2;

        if (points->items[middle].x <= x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void guides_search(Guides *guides, Vec2 from, Vec2 to, double bulge)
{
    const Vec2s *points = &guides->points;
    double right = fmax(from.x, to.x);

    guides->found.count = 0;
    for (size_t i = first_beyond(points, fmin(from.x, to.x));
         i < points->count && points->items[i].x < right && guides->effort > EFFORT_TO_FIND; i++) {
        Vec2 at = points->items[i];

        check_interrupt_at(--guides->effort);
        if (chord_offset(from, to, at) <= REACH * bulge &&
            (guides->found.count == 0 || vector_last(&guides->found) != at.x)) {
            host_check_interrupt();
            guides->effort -= EFFORT_TO_FIND;
            vector_push(&guides->found, at.x);
        }
    }
    for (size_t i = 0, end = guides->found.count; from.x > to.x && i + 1 < end; i++, end--) {
        double x = guides->found.items[i];

        guides->found.items[i] = guides->found.items[end - 1];
        guides->found.items[end - 1] = x;
    }
}

void guides_free(Guides *guides)
{
    vector_free(&guides->points);
    vector_free(&guides->found);
}
