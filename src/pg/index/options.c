/* Handing the items of a WITH clause to options_set. */
#include "pg/index/options.h"

#include "access/reloptions.h"
#include "commands/defrem.h"

#include "pg/types/shape.h"

static void set_option(IndexOptions *own, DefElem *item)
{
    if (strcmp(item->defname, OPTION_TRACKED) == 0)
        own->is_tracked = defGetBoolean(item);
    else if (strcmp(item->defname, OPTION_KEEPS_EMPTY_RINGS) == 0)
        own->keeps_empty_rings = defGetBoolean(item);
    else
        options_set(&own->options, item->defname, defGetString(item));
    own->has_surface |= strcmp(item->defname, "surface") == 0;
}

/* Other options depend on these two. */
static bool comes_first(const DefElem *item)
{
    return strcmp(item->defname, "method") == 0 || strcmp(item->defname, "surface") == 0;
}

bytea *index_options_parse(Datum reloptions, bool validates)
{
    List *items = untransformRelOptions(reloptions);
    IndexOptions *own = palloc0(sizeof(IndexOptions));

    own->options = options_default();
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < list_length(items); i++) {
            if (comes_first(list_nth(items, i)) == (pass == 0))
                set_option(own, list_nth(items, i));
        }
        if (validates && !own->options.surface.type->can_be_tiled)
            host_fail(FAULT_UNSUPPORTED, "Build a map with ptloc_agg.", "an index cannot lie on %s",
                      own->options.surface.type->noun);
    }
    if (validates)
        options_require_support(&own->options, own->options.surface.type->kind);
    SET_VARSIZE(own, sizeof(IndexOptions));
    return (bytea *)own;
}

IndexOptions index_options(Relation index)
{
    IndexOptions own = index->rd_options ? *(const IndexOptions *)(const void *)index->rd_options
                                         : (IndexOptions){.options = options_default()};

    if (!own.has_surface && type_is_geography(index_shape_type(index)))
        own.options.surface = SPHERE_SURFACE;
    return own;
}
