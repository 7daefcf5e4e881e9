/* A zone that has no copy of the condition takes the one that has been idle for longest. */
#include "pg/join/recheck.h"

#include "optimizer/clauses.h"

#include "base/random.h"

#define ORDERED_ZONES 3
#define BITS_PER_ZONE 20

bool recheck_pair(Recheckers *recheckers, PairTests *tests, Match zone)
{
    uint64 now = tests->counts->of[PAIRS_RECHECKED];
    Rechecker *own = recheckers->each;

    if (now < RECHECKS_FEW)
        return passes_condition(tests);
    for (Rechecker *each = own + 1;
         each < recheckers->each + RECHECKERS_MAX && own->zone != match_key(zone); each++)
        own = each->zone == match_key(zone) || each->last_use < own->last_use ? each : own;
    if (!own->condition)
        own->condition =
            own == recheckers->each ||
                    contain_subplans((Node *)plan_exprs(tests->node->plan, EXPRS_CONDITION))
                ? tests->condition
                : plan_test(tests->node, EXPRS_CONDITION);
    own->zone = match_key(zone);
    own->last_use = now;
    tests->condition = own->condition;
    return passes_condition(tests);
}

uint64 recheck_order(const Match *matches, size_t count)
{
    uint64 key = 0;
    int left = ORDERED_ZONES;

    for (size_t i = 0; i < count && left > 0; i++) {
        if (!matches[i].is_in_doubt)
            continue;
        uint64 bits = scramble(match_key(matches[i])) >> (64 - BITS_PER_ZONE);

        key |= bits << (--left * BITS_PER_ZONE);
    }
    return left == ORDERED_ZONES ? 0 : key | UINT64_C(1) << ORDERED_ZONES * BITS_PER_ZONE;
}
