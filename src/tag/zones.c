#include "tag/zones.h"

#include "format/wkb.h"
#include "map/mistakes.h"
#include "tag/csv.h"
#include "tag/point.h"

/* An arc becomes chords of so many degrees, where it cannot be kept. */
#define CHORD_DEGREES 0.5

typedef struct Loader {
    ZoneLayer *zones;
    const Sources *sources;
    const Settings *settings;
    const char *surface;
    char delimiter;
    Layer shapes;
    Indexes source_of; /* each zone */
    size_t sources_with_areas;
    size_t without_shapes;
    Bytes scratch;
    Bytes tag;
} Loader;

static OGRSpatialReferenceH system_of_source(const Source *source)
{
    char name[32];

    snprintf(name, sizeof(name), "EPSG:%ld", source->srid);
    return source->srid > 0 ? system_named(name, "The zones' SRID")
                            : system_of_layer(OGR_L_GetSpatialRef(source->layer));
}

static void choose_system(Loader *loader, OGRSpatialReferenceH of_points)
{
    const Settings *settings = loader->settings;
    const Sources *sources = loader->sources;
    ZoneLayer *zones = loader->zones;

    zones->system = settings->zones_crs ? system_named(settings->zones_crs, "--zones-crs")
                                        : system_of_source(sources->items);
    for (size_t i = 1; !settings->zones_crs && i < sources->count; i++) {
        if (!systems_are_same(zones->system, system_of_source(&sources->items[i])))
            fail_on_several_layers(sources, settings, "their coordinate systems differ");
    }
    sources_check(settings);
    zones->has_own_system = zones->system != NULL;
    if (!zones->has_own_system) {
        say("The zones have no coordinate system, so they are taken to have the points'.");
        zones->system = of_points;
    }
    zones->is_in_degrees = system_has_degrees(zones->system);
    loader->surface = zones->is_in_degrees && settings->surface ? settings->surface : "plane";
    if (settings->surface && !setting_is(settings->surface, loader->surface) &&
        !system_has_degrees(of_points))
        fail_on_misuse("--surface is for longitude and latitude.");
}

/* Reading. */

static void add_shape(Loader *loader, Layer *layer, OGRFeatureH feature, bool keeps_arcs)
{
    OGRGeometryH shape = OGR_F_GetGeometryRef(feature);
    OGRGeometryH chords = !keeps_arcs && OGR_G_HasCurveGeometry(shape, true)
                              ? OGR_G_GetLinearGeometry(shape, CHORD_DEGREES, NULL)
                              : NULL;
    size_t size = OGR_G_WkbSizeEx(chords ? chords : shape);

    loader->scratch.count = 0;
    OGR_G_ExportToIsoWkb(chords ? chords : shape, wkbNDR,
                         (unsigned char *)vector_extend(&loader->scratch, size));
    OGR_G_DestroyGeometry(chords);
    layer_set_subject(layer, "the shape with the fid %lld", (long long)OGR_F_GetFID(feature));
    wkb_read(loader->scratch.items, size, layer);
    layer_end_row(layer, (int64_t)loader->source_of.count, (Label){0});
}

static void add_tag(Loader *loader, const Source *source, OGRFeatureH feature)
{
    loader->tag.count = 0;
    for (size_t i = 0; i < loader->settings->fields.count; i++) {
        vector_push(&loader->tag, loader->delimiter);
        csv_write_field(&loader->tag,
                        field_value(feature, source->fields[i], loader->settings->zones_encoding,
                                    &loader->scratch),
                        loader->delimiter);
    }
    for (size_t i = 0; i < loader->tag.count; i++)
        loader->zones->has_foreign_tag |= (unsigned char)loader->tag.items[i] > '~';
    labels_add(&loader->zones->tags, (Label){loader->tag.items, loader->tag.count});
}

static void read_source(Loader *loader, uint32_t index)
{
    const Source *source = &loader->sources->items[index];
    bool has_areas = false;

    OGR_L_ResetReading(source->layer);
    for (OGRFeatureH feature; (feature = OGR_L_GetNextFeature(source->layer));
         OGR_F_Destroy(feature)) {
        OGRGeometryH shape = OGR_F_GetGeometryRef(feature);

        sources_check_feature(loader->settings, feature);
        if (!shape || OGR_G_IsEmpty(shape)) {
            loader->without_shapes++;
            continue;
        }
        has_areas |= OGR_G_GetDimension(shape) == 2;
        add_shape(loader, &loader->shapes, feature, setting_is(loader->surface, "plane"));
        if (loader->settings->nearest)
            add_shape(loader, &loader->zones->edges, feature, false);
        add_tag(loader, source, feature);
        vector_push(&loader->source_of, index);
        if (loader->source_of.count % 256 == 1)
            show_progress("Reading the zones: %zu", loader->source_of.count);
    }
    sources_check(loader->settings);
    loader->sources_with_areas += has_areas;
}

/* Doubts. */

/* GDAL takes GeoJSON for longitude and latitude unless it says otherwise. */
static void require_degrees(const Loader *loader)
{
    const Vec2s *corners = &loader->shapes.points.rounded;
    size_t outside = 0;
    Vec2 example = {0};

    for (size_t i = corners->count; i-- > 0;) {
        outside += !may_be_degrees(corners->items[i]);
        example = may_be_degrees(corners->items[i]) ? example : corners->items[i];
    }
    if (2 * outside > corners->count)
        fail("The zones have coordinates such as (%.10g, %.10g), which are not longitude and "
             "latitude. Give their system with --zones-crs%s.",
             example.x, example.y,
             loader->zones->has_own_system ? "" : ", or with --crs if the points are in it too");
}

static const char *name_of_zone(Loader *loader, uint32_t zone)
{
    Label tag = labels_get(&loader->zones->tags,
                           (uint32_t)loader->zones->map->map.subdivision.zones.ids.items[zone]);

    loader->scratch.count = 0;
    bytes_add(&loader->scratch, tag.text + 1, tag.length - 1);
    return bytes_as_string(&loader->scratch);
}

static void check_rings(Loader *loader)
{
    Mistakes found = mistakes_find(&loader->zones->map->map, NONE);
    Mistake jump = found.jump_at_180.count > 0 ? found.jump_at_180 : found.jump_at_360;
    Mistake ring = found.empty_ring.count > 0 ? found.empty_ring : found.inverted_ring;

    if (jump.count > 0 && !loader->settings->surface)
        fail("The zone \"%s\" has an edge from longitude %g to %g, which can be read in two ways. "
             "Give --surface cylinder if it takes the short way round the world, or --surface "
             "plane for the long way.",
             name_of_zone(loader, jump.zone), jump.from.x, jump.to.x);
    if (ring.count > 0)
        say("On the %s, the zone \"%s\" has a ring that encloses %s, since each edge takes the "
            "short way. --surface plane takes it as drawn.",
            loader->surface, name_of_zone(loader, ring.zone),
            found.empty_ring.count > 0 ? "nothing" : "the opposite of what it draws");
}

static bool sources_overlap(const Loader *loader)
{
    const Map *map = &loader->zones->map->map;
    const Covers *covers = &map->subdivision.covers;
    const int64_t *ids = map->subdivision.zones.ids.items;

    for (size_t i = 0; !map_has_sheets(map) && i < covers->of_cell[CELL_FACE].count; i++) {
        Set cover = covers->of_cell[CELL_FACE].items[i];

        if (cover != EMPTY_SET &&
            loader->source_of.items[ids[set_extreme(&covers->nodes, cover, 0)]] !=
                loader->source_of.items[ids[set_extreme(&covers->nodes, cover, 1)]])
            return true;
    }
    return map_has_sheets(map);
}

/*
 * Layers that nobody has chosen are one only if they are parts of a whole, and not levels such as
 * countries and provinces.
 */
static void check_layers(const Loader *loader)
{
    const Sources *sources = loader->sources;
    bool are_folders = true;

    for (size_t i = 0; i < sources->count; i++)
        are_folders &= sources->items[i].is_folder;
    if (sources->count == 1 || loader->settings->layers.count > 0 || are_folders)
        return;
    if (loader->sources_with_areas < sources->count)
        fail_on_several_layers(sources, loader->settings, "not all have polygons");
    if (sources_overlap(loader))
        fail_on_several_layers(sources, loader->settings, "they overlap");
}

/* Loading. */

ZoneMap *zone_map_build(Layer *layer, const char *surface)
{
    ZoneMap *own = host_resize(NULL, sizeof(ZoneMap));
    Options options = options_default();

    options_set(&options, "surface", surface);
    layer->naming = NAMING_IDS;
    map_build(&own->map, layer, options);
    map_zoning_init(&own->view, &own->map);
    layer_free(layer);
    return own;
}

void zone_layer_load(ZoneLayer *zones, const Sources *sources, const Settings *settings,
                     OGRSpatialReferenceH of_points, char delimiter)
{
    Loader loader = {zones, sources, settings, .delimiter = delimiter};

    choose_system(&loader, of_points);
    for (uint32_t i = 0; i < sources->count; i++)
        read_source(&loader, i);
    if (loader.shapes.parts.count == 0)
        fail("%s has no shapes that GDAL can read.", settings->zones);
    if (loader.without_shapes > 0)
        say("Zones without a shape: %zu.", loader.without_shapes);
    if (zones->is_in_degrees) {
        require_degrees(&loader);
        loader.shapes.srid = SRID_LONGITUDE_LATITUDE;
    }
    zones->has_areas = loader.sources_with_areas > 0;
    zones->bounds = bounds_of_points(&loader.shapes.points);
    zones->map = zone_map_build(&loader.shapes, loader.surface);
    mistakes_refuse_in_map(&zones->map->map);
    if (zones->is_in_degrees)
        check_rings(&loader);
    check_layers(&loader);
    vector_free(&loader.source_of);
    vector_free(&loader.scratch);
    vector_free(&loader.tag);
}
