/* What the first argument of a function in _in stands for, as the catalog has it. */
#ifndef PTLOC_PG_INDEX_SOURCE_H
#define PTLOC_PG_INDEX_SOURCE_H

#include "pg/index/options.h"

#include "utils/snapshot.h"

/* An index with pages, and its table. A partitioned index has one for each partition. */
typedef struct SourceMember {
    Oid table;
    Oid index;
    AttrNumber id;
    uint64 serial;
    uint64 rows_since;
} SourceMember;

typedef struct Source {
    Oid table;
    Oid index;
    Options options;
    AttrNumber id; /* InvalidAttrNumber if there is none */
    Oid id_type;
    Oid id_index; /* the index that keeps a HOT update from changing an id */
    bool is_temporary;
    VECTOR(SourceMember) members;
} Source;

/* Opens and locks a relation by an OID that a user gave. */
Relation relation_open_given(Oid relation, LOCKMODE mode);

/* The table that a table or an index is or belongs to. It takes no lock. */
Oid table_of_source(Oid given);

/* The valid ptloc indexes of a table. */
List *ptloc_indexes_of(Relation table);

/* Whether ptloc_track has made an index for this very table, and not for its parent. */
bool index_is_tracked(Relation index);

/* The column of an index's ids, or InvalidAttrNumber. `id_index` may be NULL. */
AttrNumber index_id_column(Relation table, Relation index, Oid *id_index);

/* Whether the current role may read all rows, in each column that the index and its ids need. */
bool index_may_be_read(Relation table, Relation index);

/* The same for all its columns. */
bool table_may_be_read(Relation table);

/*
 * Resolves a table or an index, and locks all that it needs until the transaction ends. Fails
 * unless the current role may ask it, and the active snapshot can.
 */
Source source_resolve(Oid given);

/* Whether some table got its rows, as by TRUNCATE, in a transaction that a snapshot does not see.
 */
bool source_is_newer(const Source *source, Snapshot snapshot);

#endif
