/* Changes to the objects that tracking makes. All but arm_trigger check no rights. */
#ifndef PTLOC_PG_TRACKING_DDL_H
#define PTLOC_PG_TRACKING_DDL_H

#include "pg/tracking/tracking.h"

void drop_object(Oid catalog, Oid object);
void drop_store(Oid store);

/* Sets when a trigger is to fire. */
void arm_trigger(Oid table, const TriggerKind *kind);

void give_store_to_owner(const Tracking *tracking);

#endif
