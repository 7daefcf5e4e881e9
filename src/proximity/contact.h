/*
 * Ray shooting along a route: the first places after a given one at which it touches a border.
 *
 * Where the route runs along an edge, it is taken to touch it at the edge's ends and at its own
 * corners. So between two contacts it is either wholly on an edge or wholly off it.
 */
#ifndef PTLOC_PROXIMITY_CONTACT_H
#define PTLOC_PROXIMITY_CONTACT_H

#include "proximity/spot.h"
#include "zoning/zoning.h"

/* The most legs that one shot takes, and the most contacts that it finds. */
#define SHOT_LEGS 128
#define SHOT_CONTACTS 32

/* What a shot has found. It may serve for any number of shots, and must not be moved. */
typedef struct Contacts {
    size_t count;
    Spot *in_order[SHOT_CONTACTS];
    size_t used; /* how many of the spots have ever been */
    Spot spots[SHOT_CONTACTS];
} Contacts;

static inline void contacts_init(Contacts *contacts)
{
    contacts->count = contacts->used = 0;
}

/*
 * Finds the first `wanted` contacts after `start`, on its leg or on one before `end`, or all if
 * there are fewer. They are with a border of the winner or of a zone that beats it. Any border
 * counts if the winner is NULL. A contact is never at the start of its leg.
 */
void find_contacts(Zoning *zoning, const Route *route, const Spot *start, uint32_t end,
                   const ZoneName *winner, size_t wanted, Contacts *contacts);

void contacts_free(Contacts *contacts);

/* The error for a map with arcs, which a shot raises if it comes near one. */
_Noreturn void fail_on_arcs(void);

#endif
