/* Numbering zones by id or by label. */
#include "input/zones.h"

#include "base/sort.h"

int label_compare(Label a, Label b)
{
    int order = memcmp(a.text, b.text, a.length < b.length ? a.length : b.length);

    return order ? order : COMPARE(a.length, b.length);
}

static int compare_labels(const void *labels, uint32_t first, uint32_t second)
{
    return label_compare(labels_get(labels, first), labels_get(labels, second));
}

static void sort_labels(const Labels *labels, SortItems *order)
{
    for (uint32_t i = 0; i < labels->ends.count; i++)
        vector_push(order, (SortItem){0, i});
    sort_items(order, compare_labels, labels);
}

bool labels_have_duplicates(const Labels *labels)
{
    SortItems order = {0};
    bool found = false;

    sort_labels(labels, &order);
    for (size_t i = 1; i < order.count && !found; i++)
        found = compare_labels(labels, order.items[i - 1].index, order.items[i].index) == 0;
    vector_free(&order);
    return found;
}

void zones_build(Zones *zones, const Layer *layer, Indexes *zone_of_row)
{
    bool by_label = layer->naming == NAMING_LABELS && !layer->labels_have_ids;
    SortItems order = {0};

    zones->naming = layer->naming;
    vector_fill_zero(zone_of_row, layer->ids.count);
    if (layer->naming == NAMING_FACES)
        return;
    if (by_label) {
        sort_labels(&layer->labels, &order);
    } else {
        for (uint32_t row = 0; row < layer->ids.count; row++) {
            check_interrupt_at(row);
            vector_push(&order, (SortItem){sort_key_of_integer(layer->ids.items[row]), row});
        }
        /* One number may be spelt in several ways. The zone takes the first in byte order. */
        sort_items(&order, layer->naming == NAMING_LABELS ? compare_labels : NULL, &layer->labels);
    }
    for (size_t i = 0; i < order.count; i++) {
        uint32_t row = order.items[i].index;

        check_interrupt_at(i);
        if (i == 0 || order.items[i - 1].key != order.items[i].key ||
            (by_label && compare_labels(&layer->labels, order.items[i - 1].index, row) != 0)) {
            int64_t id = by_label ? (int64_t)zones->ids.count + 1 : layer->ids.items[row];

            vector_push(&zones->ids, id);
            if (layer->naming == NAMING_LABELS)
                labels_add(&zones->labels, labels_get(&layer->labels, row));
        }
        zone_of_row->items[row] = vector_size(&zones->ids) - 1;
    }
    vector_free(&order);
}

void zones_name_faces(Zones *zones, uint32_t end)
{
    for (uint32_t face = 1; face < end; face++)
        vector_push(&zones->ids, face);
}

bool zones_ascend(const Zones *zones)
{
    for (size_t zone = 1; zone < zones->ids.count; zone++) {
        if (zones->ids.items[zone - 1] >= zones->ids.items[zone])
            return false;
    }
    return true;
}

/* Seeks a label, or an id if that is NULL. */
static inline uint32_t search_zones(const Zones *zones, int64_t id, const Label *label)
{
    uint32_t low = 0;
    uint32_t high = vector_size(&zones->ids);

    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        int order = label ? label_compare(zones_label(zones, middle), *label)
                          : COMPARE(zones->ids.items[middle], id);

        if (order == 0)
            return middle;
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NONE;
}

uint32_t zones_find(const Zones *zones, int64_t id)
{
    return search_zones(zones, id, NULL);
}

uint32_t zones_find_ranked(const Zones *zones, Label label)
{
    return search_zones(zones, 0, &label);
}

const char *zones_name(const Zones *zones, uint32_t zone, Bytes *buffer)
{
    Label label = zones_label(zones, zone);

    if (zones->naming == NAMING_FACES)
        bytes_add_text(buffer, "a shape");
    else if (zones->naming == NAMING_LABELS)
        bytes_printf(buffer, "zone \"%.*s\"", (int)label.length, label.text);
    else
        bytes_printf(buffer, "zone %lld", (long long)zones->ids.items[zone]);
    vector_push(buffer, '\0');
    return buffer->items;
}

void zones_free(Zones *zones)
{
    vector_free(&zones->ids);
    labels_free(&zones->labels);
}
