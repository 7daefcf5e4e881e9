/* Quoting the start of input that no reader takes. Its format is not guessed. */
#include "format/foreign.h"

#include "base/vector.h"

#define QUOTED_BYTES 32

/* Only ASCII is quoted as it is, since a part of any other character would be invalid text. */
void fail_as_foreign(Fault fault, const char *subject, const char *expected, const void *data,
                     size_t size)
{
    const unsigned char *bytes = data;
    Bytes start = {0};

    for (size_t i = 0; i < MINIMUM(size, QUOTED_BYTES); i++)
        bytes_printf(&start, bytes[i] >= ' ' && bytes[i] <= '~' ? "%c" : "\\x%02X", bytes[i]);
    vector_push(&start, '\0');
    host_fail(fault,
              "ogr2ogr converts other formats, and opens archives: \"ogr2ogr out.geojson in.shp\", "
              "or /vsizip/in.zip for in.shp. Read its result with ptloc_features.",
              "%s is not %s: it begins with \"%s\"", subject, expected, start.items);
}
