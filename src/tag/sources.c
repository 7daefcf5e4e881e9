#include "tag/sources.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <gdal.h>

#include "tag/archive.h"
#include "tag/zone_files.h"

/*
 * These keep GDAL from guessing types, from limiting the size of a shape, and from writing beside
 * its input.
 */
static const char *const CONFIGURATION[][2] = {
    {"OGR_GEOJSON_DATE_AS_STRING", "YES"}, {"OGR_GEOJSON_ARRAY_AS_STRING", "YES"},
    {"GML_FIELDTYPES", "ALWAYS_STRING"},   {"OGR_GEOJSON_MAX_OBJ_SIZE", "0"},
    {"OGR_CSV_MAX_LINE_SIZE", "-1"},       {"CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO"}};

#define SHAPE_COLUMNS "wkt,geom,the_geom,geometry,wkb_geometry,shape,geojson,.geo"

/* The @ lets a driver pass over an option that it does not have. */
static const char *const OPEN_OPTIONS[] = {"@ADJUST_TYPE=YES", "@NATIVE_DATA=YES", "@WRITE_GFS=NO",
                                           ("@GEOM_POSSIBLE_NAMES=" SHAPE_COLUMNS), NULL};
static const char *const OPTIONS_FOR_SITES[] = {
    "@X_POSSIBLE_NAMES=lon,long,lng,longitude,x,easting",
    "@Y_POSSIBLE_NAMES=lat,latitude,y,northing", NULL};

/* In an archive, these are the files that have layers of their own. */
static const char *const MAIN_FILES[] = {
    ".shp", ".gpkg", ".geojson", ".json", ".geojsonl", ".topojson", ".kml", ".kmz", ".gml",
    ".gpx", ".fgb",  ".tab",     ".mif",  ".csv",      ".sqlite",   ".dxf", ".gdb", ".gdb/"};

void sources_check(const Settings *settings)
{
    const char *failure = gdal_failure();

    if (failure && !(settings->zones_crs && STARTS_WITH(failure, "PROJ")))
        fail("GDAL cannot read %s: %s", settings->zones, failure);
}

/* The properties, before or after the geometry, may have a list of that name too. */
static bool has_null_coordinate(const char *json)
{
    const char *list = json ? strstr(json, "\"geometry\":") : NULL;
    const char *end = list ? strstr(list, "\"properties\":") : NULL;

    while (list && (list = strstr(list, "\"coordinates\"")) && (!end || list < end)) {
        list += strlen("\"coordinates\"");
        list += strspn(list, ": ");
        if (*list == '[' && memchr(list, 'u', strcspn(list, "\"}")))
            return true;
    }
    return false;
}

/* The text of a shape in a CSV file is also one of its fields, after which the shape is named. */
static const char *text_of_shape(OGRFeatureH feature)
{
    const char *name = OGR_GFld_GetNameRef(OGR_F_GetGeomFieldDefnRef(feature, 0));
    int field = OGR_F_GetFieldIndex(feature, *name ? name : "WKT");

    field = field < 0 && STARTS_WITH(name, "geom_")
                ? OGR_F_GetFieldIndex(feature, name + strlen("geom_"))
                : field;
    return field < 0 ? "" : OGR_F_GetFieldAsString(feature, field);
}

void sources_check_feature(const Settings *settings, OGRFeatureH feature)
{
    sources_check(settings);
    if (has_null_coordinate(OGR_F_GetNativeData(feature)))
        fail("In %s, the shape with the fid %lld has a null for a coordinate.", settings->zones,
             (long long)OGR_F_GetFID(feature));
    if (!OGR_F_GetGeometryRef(feature) && strpbrk(text_of_shape(feature), "({0"))
        fail("In %s, the shape with the fid %lld cannot be read. %s.", settings->zones,
             (long long)OGR_F_GetFID(feature),
             STARTS_WITH_CI(text_of_shape(feature), "SRID=")
                 ? "Leave out its SRID, and give that with --zones-crs"
                 : "A spreadsheet cuts a long one off");
}

static GDALDatasetH open_dataset(const char *path, const Settings *settings, bool may_be_sites)
{
    char **options = CSLInsertStrings(CSLDuplicate((char **)OPEN_OPTIONS), -1,
                                      may_be_sites ? (char **)OPTIONS_FOR_SITES : NULL);

    if (settings->zones_encoding)
        options = CSLAddString(options, "@ENCODING=");
    gdal_failure();
    GDALDatasetH dataset = GDALOpenEx(path, GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR, NULL,
                                      (const char *const *)options, NULL);

    CSLDestroy(options);
    sources_check(settings);
    if (!dataset)
        fail("GDAL cannot read %s.", path);
    return dataset;
}

static bool has_shapes(OGRLayerH layer)
{
    if (OGR_FD_GetGeomFieldCount(OGR_L_GetLayerDefn(layer)) == 0)
        return false;
    OGR_L_ResetReading(layer);
    OGRFeatureH first = OGR_L_GetNextFeature(layer);
    bool has_rows = first != NULL;

    OGR_F_Destroy(first);
    return has_rows;
}

/* A CSV file is taken for points only if it has no shapes, since it may list their centres too. */
static void add_layers(Sources *all, const char *path, const char *entry, const Settings *settings)
{
    GDALDatasetH dataset = open_dataset(path, settings, false);
    const char *driver = GDALGetDriverShortName(GDALGetDatasetDriver(dataset));
    bool is_csv = EQUAL(driver, "CSV") && GDALDatasetGetLayerCount(dataset) == 1;
    bool has_sites = is_csv && !has_shapes(GDALDatasetGetLayer(dataset, 0));

    if (has_sites) {
        GDALClose(dataset);
        dataset = open_dataset(path, settings, true);
    }
    if (strstr(driver, "KML"))
        zone_file_check_kml(path);
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset); i++) {
        OGRLayerH layer = GDALDatasetGetLayer(dataset, i);

        if (has_shapes(layer))
            vector_push(
                all,
                (Source){layer,
                         entry && GDALDatasetGetLayerCount(dataset) == 1 ? entry
                                                                         : OGR_L_GetName(layer),
                         strstr(driver, "KML"),
                         is_csv ? zone_file_check_csv(path, layer, has_sites, settings) : 0, NULL});
    }
    sources_check(settings);
}

static bool is_main_file(const char *entry)
{
    bool is_main = false;

    for (size_t i = 0; i < COUNT_OF(MAIN_FILES); i++)
        is_main |= ends_with(entry, MAIN_FILES[i]);
    return is_main && *CPLGetFilename(entry) != '.';
}

static Sources find_layers(const Settings *settings)
{
    VSIStatBufL status;
    const char *prefix =
        VSIStatL(settings->zones, &status) == 0 ? archive_prefix(settings->zones) : "";
    Sources all = {0};
    Bytes path = {0};

    bytes_printf(&path, "%s%s", prefix, settings->zones);
    size_t root = path.count;
    char **entries =
        *prefix && !EQUAL(prefix, "/vsigzip/") ? VSIReadDirRecursive(bytes_as_string(&path)) : NULL;

    for (char **entry = entries; entry && *entry; entry++) {
        bytes_printf(&path, "/%s", *entry);
        if (is_main_file(*entry) &&
            GDALIdentifyDriverEx(bytes_as_string(&path), GDAL_OF_VECTOR, NULL, NULL))
            add_layers(&all, path.items, *entry, settings);
        path.count = root;
    }
    if (all.count == 0)
        add_layers(&all, bytes_as_string(&path), NULL, settings);
    vector_free(&path);
    return all;
}

static const char *list_layers(const Sources *sources)
{
    Bytes list = {0};

    for (size_t i = 0; i < sources->count; i++)
        list_add(&list, sources->items[i].name);
    return bytes_as_string(&list);
}

void fail_on_several_layers(const Sources *sources, const Settings *settings, const char *cause)
{
    fail("%s has several layers, and %s. Choose with --layer: %s.", settings->zones, cause,
         list_layers(sources));
}

static _Noreturn void fail_without_field(const Source *sources, size_t count, const char *field)
{
    Bytes list = {0};

    for (size_t i = 0; i < count; i++) {
        Bytes own = {0};

        fields_list(sources[i].layer, &own);
        bytes_printf(&list, " \"%s\" has %s.", sources[i].name, bytes_as_string(&own));
    }
    fail("The zones have no field \"%s\".%s", field, bytes_as_string(&list));
}

static void add_named(Sources *chosen, const Sources *all, const char *name,
                      const Settings *settings)
{
    size_t before = chosen->count;

    for (const Source *each = all->items; each < all->items + all->count; each++) {
        if (!names_match(each->name, name) && !names_match(OGR_L_GetName(each->layer), name))
            continue;
        for (size_t i = 0; i < settings->fields.count; i++) {
            if (each->fields[i] == FIELD_ABSENT)
                fail_without_field(each, 1, settings->fields.items[i]);
        }
        vector_push(chosen, *each);
    }
    if (chosen->count == before)
        fail("%s has no layer \"%s\" with shapes. It has %s.", settings->zones, name,
             list_layers(all));
}

static void require_field(const Sources *chosen, const Sources *all, size_t field, const char *name)
{
    for (size_t i = 0; i < chosen->count; i++) {
        if (chosen->items[i].fields[field] != FIELD_ABSENT)
            return;
    }
    all = chosen->count > 0 ? chosen : all;
    fail_without_field(all->items, all->count, name);
}

Sources sources_open(const Settings *settings)
{
    Sources chosen = {0};

    for (size_t i = 0; i < COUNT_OF(CONFIGURATION); i++)
        CPLSetConfigOption(CONFIGURATION[i][0], CONFIGURATION[i][1]);
    GDALAllRegister();
    Sources all = find_layers(settings);

    if (all.count == 0)
        fail("%s has no shapes. In a CSV file, the first line must name their column, such as "
             "\"WKT\" or \"geom\".",
             settings->zones);
    for (Source *each = all.items; each < all.items + all.count; each++) {
        each->fields = host_resize(NULL, settings->fields.count * sizeof(int));
        for (size_t i = 0; i < settings->fields.count; i++)
            each->fields[i] =
                field_find(each->layer, settings->fields.items[i], settings->zones_encoding);
        if (settings->layers.count == 0 && each->fields[0] != FIELD_ABSENT)
            vector_push(&chosen, *each);
    }
    for (size_t i = 0; i < settings->layers.count; i++)
        add_named(&chosen, &all, settings->layers.items[i], settings);
    for (size_t i = 0; i < settings->fields.count; i++)
        require_field(&chosen, &all, i, settings->fields.items[i]);
    if (all.count > 1 && settings->layers.count == 0)
        say("Taking the zones from %s.", list_layers(&chosen));
    vector_free(&all);
    return chosen;
}
