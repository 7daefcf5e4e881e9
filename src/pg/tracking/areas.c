/*
 * The rows of a zone are read together, and measured as one layer. A zone without a stored area has
 * none.
 */
#include "pg/tracking/areas.h"

#include "access/xact.h"
#include "utils/memutils.h"

#include "pg/tracking/source.h"
#include "tiles/area.h"

typedef struct Survey {
    const Tracking *tracking;
    const Store *store;
    bool is_checking;
    bool agrees;
    MemoryContext per_zone;
    Layer zone;
    StoreKey key;
} Survey;

static void finish_zone(Survey *survey)
{
    Bytes area = {0};

    if (survey->zone.ids.count == 0)
        return;
    area_write(&area, &survey->zone, &survey->tracking->rules.options.surface);
    Bytes stored = store_get(survey->store, survey->key).data;

    survey->agrees &= stored.count == area.count &&
                      (area.count == 0 || memcmp(stored.items, area.items, area.count) == 0);
    if (!survey->is_checking && stored.count == 0 && area.count > 0)
        store_insert(survey->store, survey->key, 0, &area);
    survey->zone = (Layer){0};
    MemoryContextReset(survey->per_zone);
}

static void take_row(const Layer *row, void *context)
{
    Survey *survey = context;
    const Rules *rules = &survey->tracking->rules;
    MemoryContext caller = MemoryContextSwitchTo(survey->per_zone);
    StoreKey key = key_of_area(rules, row->ids.items[0], layer_label(row, 0));

    if (memcmp(key.bytes, survey->key.bytes, sizeof(key.bytes)) != 0)
        finish_zone(survey);
    survey->key = key;
    survey->zone.naming = rules->naming;
    survey->zone.labels_have_ids = rules->labels_have_ids;
    layer_append(&survey->zone, row, row->ids.items[0], layer_label(row, 0));
    MemoryContextSwitchTo(caller);
}

static bool survey_zones(Survey survey, Snapshot snapshot, const Bag *zones)
{
    survey.per_zone =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc zone", ALLOCSET_DEFAULT_SIZES);
    survey.agrees = true;
    source_scan_zones(survey.tracking, snapshot, zones, take_row, &survey);
    MemoryContext caller = MemoryContextSwitchTo(survey.per_zone);

    finish_zone(&survey);
    MemoryContextSwitchTo(caller);
    MemoryContextDelete(survey.per_zone);
    return survey.agrees;
}

void areas_update(const Tracking *tracking, const Store *store, Snapshot snapshot, const Bag *zones)
{
    CommandCounterIncrement();
    for (uint32 row = 0; zones && row < zones->ids.count; row++)
        store_delete(store,
                     key_of_area(&tracking->rules, zones->ids.items[row], bag_label(zones, row)));
    survey_zones((Survey){.tracking = tracking, .store = store}, snapshot, zones);
}

bool areas_agree(const Tracking *tracking, const Store *store, Snapshot snapshot)
{
    return survey_zones((Survey){.tracking = tracking, .store = store, .is_checking = true},
                        snapshot, NULL);
}

void areas_rank_stored(const Rules *rules, const Store *store, const Zones *zones, Indexes *ranks)
{
    Labels areas = {0};

    for (uint32 zone = 0; zone < zones->ids.count; zone++) {
        Bytes area =
            store_get(store, key_of_area(rules, zones->ids.items[zone], zones_label(zones, zone)))
                .data;

        host_check_interrupt();
        labels_add(&areas, area.count ? (Label){area.items, area.count} : (Label){"", 0});
    }
    areas_rank(&areas, ranks);
}
