#include "tag/settings.h"

#include <ctype.h>
#include <getopt.h>
#include <iconv.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

static const char USAGE[] =
    "Usage: ptloc-tag [OPTION...] ZONES POINTS.csv FIELD... > tagged.csv\n"
    "\n"
    "Copies the rows of POINTS.csv, and adds to each the FIELDs of the zone that holds its point.\n"
    "ZONES is anything that GDAL reads. POINTS.csv may be - for standard input.\n"
    "\n"
    "The points:\n"
    "  --x COLUMN, --y COLUMN  the names or numbers of the coordinates' columns\n"
    "  --point COLUMN          one column that holds both coordinates\n"
    "  --first AXIS            lon or lat (x or y): which comes first in that column\n"
    "  --crs CRS               their coordinate system, such as EPSG:3857; by default EPSG:4326\n"
    "  --decimal MARK          . or , if the coordinates leave that in doubt\n"
    "  --quotes ANSWER         yes or no: whether a quote encloses a field, if that is in doubt\n"
    "  --encoding NAME         that of POINTS.csv, if it is neither UTF-8 nor UTF-16\n"
    "The zones:\n"
    "  --layer NAME            a layer of ZONES to take; it may be repeated\n"
    "  --zones-crs CRS         their coordinate system, if they have none or a wrong one\n"
    "  --zones-encoding NAME   that of their values, if they have none or a wrong one\n"
    "  --surface NAME          plane, or cylinder or sphere for zones that cross longitude 180\n"
    "The result:\n"
    "  --nearest DISTANCE      give a point in no zone the nearest one within this distance:\n"
    "                          in metres for longitude and latitude, or else in the units of "
    "--crs\n"
    "  --as NAME               the name of an added column; repeat it for each FIELD in turn\n";

void fail_on_misuse(const char *message)
{
    say("%s", message);
    say("\"ptloc-tag --help\" lists the options.");
    exit(EXIT_MISUSE);
}

static size_t trimmed_length(const char *name)
{
    size_t length = strlen(name);

    while (length > 0 && isspace((unsigned char)name[length - 1]))
        length--;
    return length;
}

bool names_match(const char *a, const char *b)
{
    a += strspn(a, " \t");
    b += strspn(b, " \t");
    return trimmed_length(a) == trimmed_length(b) && strncasecmp(a, b, trimmed_length(a)) == 0;
}

static void require_one_of(const char *setting, const char *const *values, const char *message)
{
    while (setting && !setting_is(setting, *values)) {
        if (!*++values)
            fail_on_misuse(message);
    }
}

static void require_encoding(const char *name)
{
    iconv_t converter = iconv_open("UTF-8", name ? name : "UTF-8");

    if ((size_t)converter == (size_t)-1)
        fail("The encoding \"%s\" is unknown. \"iconv -l\" lists the known ones.", name);
    iconv_close(converter);
}

static void check(const Settings *own)
{
    char *end = "";

    require_one_of(own->first, (const char *[]){"lon", "lat", "x", "y", NULL},
                   "--first takes lon, lat, x or y.");
    require_one_of(own->decimal, (const char *[]){".", ",", NULL}, "--decimal takes . or ,");
    require_one_of(own->quotes, (const char *[]){"yes", "no", NULL}, "--quotes takes yes or no.");
    require_one_of(own->surface, (const char *[]){"plane", "cylinder", "sphere", NULL},
                   "--surface takes plane, cylinder or sphere.");
    if (own->nearest && (!(strtod(own->nearest, &end) >= 0) || *end != '\0'))
        fail_on_misuse("--nearest takes a number, without a unit.");
    if (own->point && (own->x || own->y))
        fail_on_misuse("Give either --point, or --x and --y.");
    if (own->new_names.count > own->fields.count)
        fail_on_misuse("--as is given more often than there are fields.");
    for (size_t i = 0; i < own->fields.count; i++) {
        if (*own->fields.items[i] == '\0')
            fail_on_misuse("A field has no name.");
    }
    require_encoding(own->encoding);
    require_encoding(own->zones_encoding);
}

static void read_options(Settings *own, int count, char **arguments)
{
    const struct {
        const char *name;
        const char **value;
        Names *values;
    } table[] = {{"x", &own->x, NULL},
                 {"y", &own->y, NULL},
                 {"point", &own->point, NULL},
                 {"first", &own->first, NULL},
                 {"crs", &own->crs, NULL},
                 {"decimal", &own->decimal, NULL},
                 {"quotes", &own->quotes, NULL},
                 {"encoding", &own->encoding, NULL},
                 {"layer", NULL, &own->layers},
                 {"zones-crs", &own->zones_crs, NULL},
                 {"zones-encoding", &own->zones_encoding, NULL},
                 {"surface", &own->surface, NULL},
                 {"nearest", &own->nearest, NULL},
                 {"as", NULL, &own->new_names}};
    struct option options[COUNT_OF(table) + 2] = {
        [COUNT_OF(table)] = {"help", no_argument, NULL, 'h'}};

    for (size_t i = 0; i < COUNT_OF(table); i++)
        options[i] = (struct option){table[i].name, required_argument, NULL, (int)i};
    for (int found; (found = getopt_long(count, arguments, "h", options, NULL)) != -1;) {
        if (found == 'h')
            exit(fputs(USAGE, stdout) < 0 ? EXIT_FAILURE : EXIT_SUCCESS);
        if ((size_t)found >= COUNT_OF(table))
            fail_on_misuse("Put -- before a name that starts with a dash.");
        if (table[found].value)
            *table[found].value = *optarg ? optarg : NULL;
        else if (*optarg)
            vector_push(table[found].values, optarg);
    }
}

Settings settings_read(int count, char **arguments)
{
    Settings own = {0};

    read_options(&own, count, arguments);
    if (count - optind < 3)
        fail_on_misuse("Give the zones, the points and at least one field.");
    own.zones = arguments[optind];
    own.points = arguments[optind + 1];
    for (int i = optind + 2; i < count; i++)
        vector_push(&own.fields, arguments[i]);
    check(&own);
    return own;
}
