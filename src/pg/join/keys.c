/* Keys are hashed as for a hash join. */
#include "pg/join/keys.h"

#include "common/hashfn.h"
#include "utils/lsyscache.h"

Keys keys_make(PlanState *node, ExprList which)
{
    List *exprs = plan_exprs(node->plan, which);
    size_t count = (size_t)list_length(exprs);
    Keys keys = {(int)count, palloc(count * sizeof(void *)), palloc(count * sizeof(FmgrInfo)),
                 plan_item(node->plan, ITEM_KEY_COLLATIONS)};

    for (int i = 0; i < keys.count; i++) {
        Oid equality = list_nth_oid(plan_item(node->plan, ITEM_KEY_OPERATORS), i);
        Oid functions[2];

        if (!get_op_hash_functions(equality, &functions[0], &functions[1]))
            elog(ERROR, "could not find a hash function for operator %u", equality);
        fmgr_info(functions[which == EXPRS_ZONE_KEYS], &keys.functions[i]);
        keys.values[i] = ExecInitExpr(list_nth(exprs, i), node);
    }
    return keys;
}

bool keys_hash(const Keys *keys, ExprContext *context, uint32 *hash)
{
    MemoryContext caller = MemoryContextSwitchTo(context->ecxt_per_tuple_memory);
    bool is_null = false;

    *hash = 0;
    for (int i = 0; !is_null && i < keys->count; i++) {
        Datum value = ExecEvalExpr(keys->values[i], context, &is_null);

        if (!is_null)
            *hash = hash_combine(
                *hash, DatumGetUInt32(FunctionCall1Coll(&keys->functions[i],
                                                        list_nth_oid(keys->collations, i), value)));
    }
    MemoryContextSwitchTo(caller);
    return !is_null;
}
