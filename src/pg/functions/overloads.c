/* One C function for each overload of overloads.h: it reads its layer and its point, and answers.
 */
#include "pg/functions/point.h"

#include "pg/functions/answers.h"
#include "pg/functions/overloads.h"
#include "pg/index/view.h"

/* A function whose last parameter is NULL by default is not strict, and so checks the others. */
static inline bool lacks_argument(FunctionCallInfo fcinfo)
{
    for (int i = 0; unlikely(!fcinfo->flinfo->fn_strict) && i < PG_NARGS() - 1; i++) {
        if (PG_ARGISNULL(i))
            return true;
    }
    return false;
}

/* A table without shapes has no zoning, and gives NULL as ptloc_agg does. */
ALWAYS_INLINE Datum ask(FunctionCallInfo fcinfo, ZoningReader read_zoning, Needs needs,
                        PointReader read_point, PointPeek peek, Answer answer)
{
    Question question;

    if (lacks_argument(fcinfo))
        return no_answer(fcinfo);
    question.zoning = read_zoning(fcinfo, needs);
    question.is_guessable = peek != NULL;
    if (unlikely(!question.zoning || !read_point(fcinfo, question.zoning->srid, &question.point)))
        return no_answer(fcinfo);
    /* Every answer of a Voronoi diagram is about distances. */
    if (read_point == point_from_geometry &&
        unlikely(zoning_surface(question.zoning)->type->is_voronoi) && point_is_geography(fcinfo))
        fail_on_geography(question.zoning, "the point");
    return answer(fcinfo, &question);
}

/* Whether the first argument is surely the layer that the call's batch was made for. */
typedef bool (*BatchCheck)(const CallSite *site, Datum argument);

/* Answers a row that has the same layer as the last, and the next point of the batch. */
ALWAYS_INLINE bool ask_batch(FunctionCallInfo fcinfo, BatchCheck has_batch, PointPeek peek,
                             BatchedAnswer answer, Datum *result)
{
    CallSite *site = fcinfo->flinfo->fn_extra;
    Vec2 at;

    return peek && answer && likely(site && has_batch(site, PG_GETARG_DATUM(0))) &&
           likely(peek(fcinfo, site->ahead.zoning->srid, &at)) &&
           likely(lookahead_is_next(&site->ahead, at)) && answer(fcinfo, &site->ahead, result);
}

#define DEFINE_OVERLOAD(symbol, read_zoning, has_batch, read_point, peek, answer, batched, needs)  \
    NEVER_INLINE Datum ask_##symbol(FunctionCallInfo fcinfo)                                       \
    {                                                                                              \
        return ask(fcinfo, read_zoning, needs, read_point, peek, answer);                          \
    }                                                                                              \
                                                                                                   \
    SQL_FUNCTION(symbol)                                                                           \
    {                                                                                              \
        Datum result;                                                                              \
                                                                                                   \
        return ask_batch(fcinfo, has_batch, peek, batched, &result) ? result                       \
                                                                    : ask_##symbol(fcinfo);        \
    }

#define DEFINE_ON_MAP(form, read_point, peek, extension, least_cost, parameters, name, answer,     \
                      batched, needs, ...)                                                         \
    DEFINE_OVERLOAD(ptloc_##name##_##form, stored_zoning, has_batch_of_map, read_point, peek,      \
                    answer, batched, needs)

#define DEFINE_ON_TABLE(form, read_point, peek, extension, least_cost, parameters, name, answer,   \
                        batched, needs, ...)                                                       \
    DEFINE_OVERLOAD(ptloc_##name##_in_##form, tracked_zoning, has_batch_of_table, read_point,      \
                    peek, answer, batched, needs)

ZONE_FUNCTIONS(DEFINE_ON_MAP)
ZONE_FUNCTIONS(DEFINE_ON_TABLE)
CELL_FUNCTIONS(DEFINE_ON_MAP)
