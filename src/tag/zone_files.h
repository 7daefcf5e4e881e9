/* Looking at the text of the zones' file, for what GDAL would misread without an error. */
#ifndef PTLOC_TAG_ZONE_FILES_H
#define PTLOC_TAG_ZONE_FILES_H

#include <ogr_api.h>

#include "tag/settings.h"

/* Fails unless GDAL reads each row as it is meant. Returns the SRID of the shapes, or 0. */
long zone_file_check_csv(const char *path, OGRLayerH layer, bool has_sites,
                         const Settings *settings);

/* Fails if GDAL would lose a hole. The file may be a KMZ. */
void zone_file_check_kml(const char *path);

#endif
