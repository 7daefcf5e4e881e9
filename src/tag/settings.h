/* The command line. */
#ifndef PTLOC_TAG_SETTINGS_H
#define PTLOC_TAG_SETTINGS_H

#include "tag/messages.h"

typedef VECTOR(const char *) Names;

/* An option that is absent or empty is NULL. */
typedef struct Settings {
    const char *zones;
    const char *points;
    Names fields;
    Names new_names; /* for the first so many fields */
    Names layers;

    const char *x;
    const char *y;
    const char *point;
    const char *first;
    const char *decimal;
    const char *quotes;
    const char *encoding;
    const char *crs;
    const char *zones_crs;
    const char *zones_encoding;
    const char *surface;
    const char *nearest;
} Settings;

/* It ends the program after --help, or if the arguments make no sense. */
Settings settings_read(int count, char **arguments);

_Noreturn void fail_on_misuse(const char *message);

static inline bool setting_is(const char *setting, const char *value)
{
    return setting && strcmp(setting, value) == 0;
}

/* Whether two names differ at most in case, and in the spaces around them. */
bool names_match(const char *a, const char *b);

#endif
