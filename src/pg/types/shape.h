/* Reading a shape from a datum of any type that can hold one. */
#ifndef PTLOC_PG_TYPES_SHAPE_H
#define PTLOC_PG_TYPES_SHAPE_H

#include "pg/server/compat.h"

#include "input/layer.h"

typedef struct ShapeReader ShapeReader;

struct ShapeReader {
    void (*read)(ShapeReader *reader, Datum datum, Layer *layer);
    FmgrInfo convert; /* the type's output or send function, where one is needed */
    bool is_geography;
};

/* The actual type of an argument that is declared as "any". */
Oid argument_type(FunctionCallInfo fcinfo, int argument);

bool type_is_shape(Oid type);
bool type_is_geography(Oid type);

/* Fails if the type holds no shape. `context` must last as long as the reader. */
void shape_reader_init(ShapeReader *reader, Oid type, MemoryContext context);

/* Adds any text form of a shape to the row that the layer is reading. */
void shape_read_text(const char *text, size_t length, Layer *layer);

#endif
