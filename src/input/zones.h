/* The ids and labels of a map's zones. Zones count from 0 in the order of their ids. */
#ifndef PTLOC_INPUT_ZONES_H
#define PTLOC_INPUT_ZONES_H

#include "input/layer.h"

typedef struct Zones {
    Naming naming;
    VECTOR(int64_t) ids;
    Labels labels; /* under NAMING_LABELS */
} Zones;

/*
 * Groups a layer's rows into zones. Under NAMING_FACES there are no zones yet, and every row gets
 * zone 0.
 */
void zones_build(Zones *zones, const Layer *layer, Indexes *zone_of_row);

/* A copy that borrows all it has. */
static inline Zones zones_borrow(const Zones *zones)
{
    Zones copy = *zones;

    copy.ids.capacity = copy.labels.ends.capacity = copy.labels.text.capacity = 0;
    return copy;
}

/* Makes a zone for each face from 1 up to `end`. */
void zones_name_faces(Zones *zones, uint32_t end);

/* Whether the ids are distinct and ascending, as they always should be. */
bool zones_ascend(const Zones *zones);

/* The zone with that id, or NONE. */
uint32_t zones_find(const Zones *zones, int64_t id);

/* The zone with that label, or NONE. The zones must be numbered in the order of their labels. */
uint32_t zones_find_ranked(const Zones *zones, Label label);

/* The zone's label, which is empty in a map without labels. */
static inline Label zones_label(const Zones *zones, uint32_t zone)
{
    return zones->naming == NAMING_LABELS ? labels_get(&zones->labels, zone) : (Label){"", 0};
}

/* A zone as every map that has it knows it. */
typedef struct ZoneName {
    int64_t id;
    Label label; /* its text is NULL in a map without labels */
} ZoneName;

/* The name borrows from the zones. */
static inline ZoneName zone_name(const Zones *zones, uint32_t zone)
{
    ZoneName name = {zones->ids.items[zone], {0}};

    if (zones->naming == NAMING_LABELS)
        name.label = zones->labels.text.count > 0 ? zones_label(zones, zone) : (Label){"", 0};
    return name;
}

/* The name of a zone's shape in messages. The result points into `buffer`. */
const char *zones_name(const Zones *zones, uint32_t zone, Bytes *buffer);

/* Whether two labels are equal. Only an external form can give two zones the same label. */
bool labels_have_duplicates(const Labels *labels);

/* Orders two labels by their bytes, as memcmp does. */
int label_compare(Label a, Label b);

void zones_free(Zones *zones);

#endif
