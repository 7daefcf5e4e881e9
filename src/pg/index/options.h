/* The options of an index, as its WITH clause gives them. */
#ifndef PTLOC_PG_INDEX_OPTIONS_H
#define PTLOC_PG_INDEX_OPTIONS_H

#include "pg/server/compat.h"

#include "utils/rel.h"

#include "map/options.h"

/* Set by ptloc_track. The table's name then stands for this index among others. */
#define OPTION_TRACKED "tracked"

/* Set by ptloc_migrate. A build then accepts the rings that new rows may not have. */
#define OPTION_KEEPS_EMPTY_RINGS "keeps_empty_rings"

typedef struct IndexOptions {
    int32 length_word;
    bool has_surface;
    bool is_tracked;
    bool keeps_empty_rings;
    Options options;
} IndexOptions;

/* The access method's amoptions. */
bytea *index_options_parse(Datum reloptions, bool validates);

/* The options of an open index. A geography lies on the sphere unless they say otherwise. */
IndexOptions index_options(Relation index);

static inline Oid index_shape_type(Relation index)
{
    return TupleDescAttr(RelationGetDescr(index), 0)->atttypid;
}

#endif
