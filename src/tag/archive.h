/* GDAL looks into an archive only if the file's name has a prefix that says so. */
#ifndef PTLOC_TAG_ARCHIVE_H
#define PTLOC_TAG_ARCHIVE_H

#include <strings.h>

#include "tag/messages.h"

static inline bool ends_with(const char *name, const char *ending)
{
    return strlen(name) >= strlen(ending) &&
           strcasecmp(name + strlen(name) - strlen(ending), ending) == 0;
}

/* It is empty for a plain file, and for a name that has a prefix already. */
static inline const char *archive_prefix(const char *path)
{
    if (strncmp(path, "/vsi", 4) == 0)
        return "";
    if (ends_with(path, ".tar") || ends_with(path, ".tar.gz") || ends_with(path, ".tgz"))
        return "/vsitar/";
    return ends_with(path, ".zip") ? "/vsizip/" : ends_with(path, ".gz") ? "/vsigzip/" : "";
}

#endif
