#include "tag/zone_files.h"

#include <cpl_conv.h>
#include <cpl_string.h>

#include "tag/archive.h"
#include "tag/column_names.h"
#include "tag/point.h"

/* CSV. */

typedef struct Checker {
    const char *path;
    const Settings *settings;
    Notation notation;
    size_t width;
    size_t coordinates[2]; /* the columns of sites, or SIZE_MAX */
    long srid;
    Bytes value;
} Checker;

/* Like GDAL, this takes the delimiter that gives the header the most fields. */
static void read_header(Checker *own, Csv *csv, Record *header, bool has_sites)
{
    Dialect best = csv->dialect = (Dialect){',', true};

    csv_read(csv, header);
    for (const char *delimiter = ",;\t| "; *delimiter && (*delimiter != ' ' || own->width == 1);
         delimiter++) {
        record_split(header, header->bytes, header->length, (Dialect){*delimiter, true});
        if (header->ends.count > own->width) {
            own->width = header->ends.count;
            best.delimiter = *delimiter;
        }
    }
    csv->dialect = best;
    record_split(header, header->bytes, header->length, best);
    own->notation = (Notation){!own->settings->crs && !own->settings->zones_crs, 0,
                               best.delimiter == ';' ? ',' : '.'};
    for (size_t i = 0; has_sites && i < own->width; i++) {
        for (int axis = 0; axis < 2; axis++) {
            if (name_is_axis(record_field(header, i, &own->value), axis))
                own->coordinates[axis] = i;
        }
    }
}

static void check_row(Checker *own, const Record *row)
{
    if (record_filled_count(row) > own->width)
        fail("%s, line %zu: the row has %zu fields, but the header has %zu. A value with the "
             "delimiter in it must be in quotes.",
             own->path, row->line, record_filled_count(row), own->width);
    for (int axis = 0; axis < 2; axis++) {
        const char *text = record_field(row, own->coordinates[axis], &own->value);
        double meant;

        if (!coordinate_read(text, own->notation, axis, &meant) ||
            (isfinite(meant) && fabs(meant - CPLAtofM(text)) > 1e-9 * fabs(meant)))
            fail("%s, line %zu: write \"%s\" as a plain number with a decimal point.", own->path,
                 row->line, text);
    }
    for (size_t i = 0; i < row->ends.count && !own->settings->zones_crs; i++) {
        long srid = shape_srid(record_field(row, i, &own->value));

        if (srid > 0 && own->srid > 0 && srid != own->srid)
            fail("%s, line %zu: the shapes have the SRIDs %ld and %ld. Keep one, or give "
                 "--zones-crs.",
                 own->path, row->line, own->srid, srid);
        own->srid = srid > 0 ? srid : own->srid;
    }
}

long zone_file_check_csv(const char *path, OGRLayerH layer, bool has_sites,
                         const Settings *settings)
{
    Checker own = {path, settings, .coordinates = {SIZE_MAX, SIZE_MAX}};
    Record record = {0};
    GIntBig rows = 0;
    VSIStatBufL status;
    Csv csv;

    if (VSIStatL(path, &status) != 0 || !VSI_ISREG(status.st_mode))
        return 0;
    csv_open(&csv, path, NULL);
    read_header(&own, &csv, &record, has_sites);
    while (csv_read(&csv, &record)) {
        check_row(&own, &record);
        rows += record_filled_count(&record) > 0;
    }
    if (OGR_L_GetFeatureCount(layer, true) < rows)
        fail("%s has a quote within a value, from which GDAL would read on into the next row. Put "
             "such values in quotes, and double their own.",
             path);
    csv_close(&csv);
    vector_free(&record.ends);
    vector_free(&own.value);
    return own.srid;
}

/* KML. */

static void check_holes(const char *path)
{
    static const char end[] = "</LinearRing>";
    GByte *text = NULL;

    if (!VSIIngestFile(NULL, path, &text, NULL, -1))
        return;
    for (const char *at = (const char *)text; (at = strstr(at, end));) {
        at += strlen(end);
        at += strspn(at, " \t\r\n");
        const char *next = strstr(at, end);

        if (STARTS_WITH(at, "<LinearRing") && next &&
            STARTS_WITH(next + strlen(end) + strspn(next + strlen(end), " \t\r\n"),
                        "</innerBoundaryIs"))
            fail("%s has several rings in one innerBoundaryIs, of which GDAL keeps only one. Give "
                 "each hole its own.",
                 path);
    }
    VSIFree(text);
}

void zone_file_check_kml(const char *path)
{
    Bytes inner = {0};

    if (!ends_with(path, ".kmz")) {
        check_holes(path);
        return;
    }
    bytes_printf(&inner, "/vsizip/{%s}", path);
    size_t root = inner.count;
    char **entries = VSIReadDirRecursive(bytes_as_string(&inner));

    for (char **entry = entries; entry && *entry; entry++, inner.count = root) {
        bytes_printf(&inner, "/%s", *entry);
        if (ends_with(*entry, ".kml"))
            check_holes(bytes_as_string(&inner));
    }
    CSLDestroy(entries);
    vector_free(&inner);
}
