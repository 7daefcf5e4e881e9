/*
 * ptloc-tag: tags the rows of a CSV file with their zones. What is quick to check comes first: the
 * zones' fields, then the header of the points, and only then the shapes.
 *
 * The zones and their map are kept until the program ends.
 */
#include <signal.h>
#include <stdlib.h>

#include "tag/rows.h"

int main(int count, char **arguments)
{
    static Summary summary;
    static ZoneLayer zones;
    static Csv csv;
    Settings settings = settings_read(count, arguments);

    /* A closed pipe and a file that is too large are then errors with a message. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    gdal_messages_init();
    OGRSpatialReferenceH of_points =
        system_named(settings.crs ? settings.crs : "EPSG:4326", "--crs");
    Sources sources = sources_open(&settings);

    csv_open(&csv, settings.points, settings.encoding);
    Header header = header_find(&csv, &settings, system_has_degrees(of_points));

    zone_layer_load(&zones, &sources, &settings, of_points, csv.dialect.delimiter);
    Finder finder = finder_make(&zones, of_points, &settings);

    rows_copy(&csv, &header, &settings, &finder, &summary);
    summary_print(&summary, &finder);
    return EXIT_SUCCESS;
}
