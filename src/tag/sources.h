/* Opening the zones with GDAL, and choosing their layers. */
#ifndef PTLOC_TAG_SOURCES_H
#define PTLOC_TAG_SOURCES_H

#include "tag/fields.h"

typedef struct Source {
    OGRLayerH layer;
    const char *name; /* in an archive of files with one layer each, that of its file */
    bool is_folder;   /* of KML, which only sorts the shapes of one document */
    long srid;        /* that of the shapes in a CSV file, or 0 */
    int *fields;      /* one for each that is wanted */
} Source;

typedef VECTOR(Source) Sources;

/*
 * The layers that are named, or else all that have shapes and the first field. They stay open for
 * good. Fails if there is none, or if none has a wanted field.
 */
Sources sources_open(const Settings *settings);

/* Fails if GDAL has had an error since it was last asked, so that no zone is silently lost. */
void sources_check(const Settings *settings);

/* The same after reading a feature. GDAL also drops some broken shapes without an error. */
void sources_check_feature(const Settings *settings, OGRFeatureH feature);

_Noreturn void fail_on_several_layers(const Sources *sources, const Settings *settings,
                                      const char *cause);

#endif
