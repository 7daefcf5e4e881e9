/*
 * The tiles of a stock. A tile's entries are a chain of fragments in the spool. Dividing it leaves
 * the old ones unused.
 */
#ifndef PTLOC_PG_JOIN_STOCK_TILES_H
#define PTLOC_PG_JOIN_STOCK_TILES_H

#include "pg/join/stock.h"

/* How many bytes of corners are worked on at once. */
size_t stock_chunk_bytes(const Stock *stock);

/* Empties a buffer, for entries to be written to it. */
void fragment_start(Bytes *fragment);
void fragment_append(Stock *stock, uint32 tile, Bytes *fragment);

/* Borrows the entries until the spool is next used, and steps to the fragment before. */
Bytes fragment_read(Stock *stock, uint64 *link);

bool stock_tile_is_heavy(const StockTile *tile);

/* The cuts come from a sample, so a part may still be heavy. */
void stock_tile_divide(Stock *stock, uint32 tile, uint32 depth);

#endif
