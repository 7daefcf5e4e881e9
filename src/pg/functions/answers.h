/* What each function of overloads.h returns, once its first two arguments have been read. */
#ifndef PTLOC_PG_FUNCTIONS_ANSWERS_H
#define PTLOC_PG_FUNCTIONS_ANSWERS_H

#include "pg/cache/call_site.h"

#include "pg/functions/rows.h"

/* One call's layer and point. */
typedef struct Question {
    Zoning *zoning;
    Position point;    /* finite, and in the user's coordinates until an answer places it */
    bool is_guessable; /* whether it came as two doubles, which cache/lookahead.h can guess */
} Question;

typedef Datum (*Answer)(FunctionCallInfo fcinfo, Question *question);

/* These take any zoning. */
Datum answer_locate(FunctionCallInfo fcinfo, Question *question);
Datum answer_locate_label(FunctionCallInfo fcinfo, Question *question);
Datum answer_locate_all(FunctionCallInfo fcinfo, Question *question);
Datum answer_locate_nearest(FunctionCallInfo fcinfo, Question *question);
Datum answer_locate_nearby(FunctionCallInfo fcinfo, Question *question);
Datum answer_locate_margin(FunctionCallInfo fcinfo, Question *question);

/* These take a stored map. */
Datum answer_locate_cell(FunctionCallInfo fcinfo, Question *question);
Datum answer_locate_above(FunctionCallInfo fcinfo, Question *question);
Datum answer_locate_below(FunctionCallInfo fcinfo, Question *question);
Datum answer_svg(FunctionCallInfo fcinfo, Question *question);
Datum answer_dot(FunctionCallInfo fcinfo, Question *question);
Datum answer_explain(FunctionCallInfo fcinfo, Question *question);

static inline bool question_place(Question *question)
{
    return zoning_place(question->zoning, &question->point);
}

/* The stored map of a question as one overlay, for the answers that need cells. */
static inline const Map *question_overlay(FunctionCallInfo fcinfo, const Question *question)
{
    return overlay_of(fcinfo, zoning_pin(question->zoning, 0));
}

/*
 * The place in the call's batch that has decided a question, or NONE. Its point must be as the user
 * gave it.
 */
static inline uint32 question_in_batch(FunctionCallInfo fcinfo, const Question *question,
                                       BatchKind kind)
{
    return question->is_guessable ? lookahead_find(&call_site(fcinfo)->ahead, question->zoning,
                                                   kind, question->point.at, fcinfo->flinfo)
                                  : NONE;
}

/*
 * The winner at a question's point, from a batch if there is one. `placed` is that point in the
 * chart, or NULL if the caller has no use for it.
 */
Winner question_winner(FunctionCallInfo fcinfo, Question *question, const Position *placed);

static inline Datum id_of_winner(FunctionCallInfo fcinfo, Winner winner)
{
    fcinfo->isnull = winner.zone == NONE;
    PG_RETURN_INT64(winner.id);
}

Datum label_of_winner(FunctionCallInfo fcinfo, Zoning *zoning, Winner winner);

/* The array of a point that a batch has decided. */
Datum array_of_cover(Zoning *zoning, const CoverBatch *batch, uint32 point);

/*
 * Most rows of a scan have the next point of a batch. These answer such a row, or return false if
 * the batch has left it undecided. They are inlined, and end in at most one call, so that the row
 * needs no frame on the stack.
 */
typedef bool (*BatchedAnswer)(FunctionCallInfo fcinfo, Lookahead *ahead, Datum *result);

ALWAYS_INLINE bool batched_locate(FunctionCallInfo fcinfo, Lookahead *ahead, Datum *result)
{
    if (unlikely(ahead->winners[ahead->next].zone == ZONE_UNDECIDED))
        return false;
    *result = id_of_winner(fcinfo, ahead->winners[ahead->next++]);
    return true;
}

ALWAYS_INLINE bool batched_locate_label(FunctionCallInfo fcinfo, Lookahead *ahead, Datum *result)
{
    if (unlikely(ahead->winners[ahead->next].zone == ZONE_UNDECIDED))
        return false;
    *result = label_of_winner(fcinfo, ahead->zoning, ahead->winners[ahead->next++]);
    return true;
}

ALWAYS_INLINE bool batched_locate_all(FunctionCallInfo fcinfo, Lookahead *ahead, Datum *result)
{
    (void)fcinfo;
    if (unlikely(!ahead->covers.is_decided[ahead->next]))
        return false;
    *result = array_of_cover(ahead->zoning, &ahead->covers, ahead->next++);
    return true;
}

#endif
