/* What both kinds of side use. */
#include "pg/join/side.h"

#include "common/hashfn.h"
#include "utils/lsyscache.h"

void side_init(ZoneSide *side, JoinCommon *join, int offset)
{
    TupleDesc tuple = join->pair->tts_tupleDescriptor;
    const List *kept = plan_item(join->node->plan, ITEM_KEPT_COLUMNS);
    List *rest = NIL;

    for (int i = 0; offset + i < tuple->natts; i++)
        rest = list_member_int(kept, i) ? rest : lappend_int(rest, i);
    side->join = join;
    side->kept = row_form_make(tuple, offset, kept);
    side->rest = row_form_make(tuple, offset, rest);
}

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
