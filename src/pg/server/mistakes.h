/* Notices of likely mistakes in a layer. */
#ifndef PTLOC_PG_SERVER_MISTAKES_H
#define PTLOC_PG_SERVER_MISTAKES_H

#include "pg/server/compat.h"

#include "map/mistakes.h"
#include "zoning/zoning.h"

/* Raises at most one NOTICE for each kind of mistake in a zone, or in all if `zone` is NONE. */
void mistakes_report(const Map *map, uint32 zone);
void row_mistakes_report(const RowMistakes *settled, const Surface *surface);

/* Returns whether it has raised any. */
bool mistakes_report_route(const Layer *line, const Zoning *zoning);

#endif
