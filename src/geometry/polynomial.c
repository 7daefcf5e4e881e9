/* Arithmetic on polynomials. Division is pseudo-division, so no coefficient becomes a fraction. */
#include "geometry/polynomial.h"

static Exact term(const Polynomial *p, int power)
{
    return power >= 0 && power <= p->degree ? p->terms[power] : EXACT_ZERO;
}

static Polynomial trimmed(Polynomial p)
{
    while (p.degree >= 0 && exact_sign(p.terms[p.degree]) == 0)
        p.degree--;
    return p;
}

Polynomial polynomial_make(Exact constant, Exact linear, Exact square)
{
    return trimmed((Polynomial){2, {constant, linear, square}});
}

Polynomial polynomial_scale(Arena *arena, Polynomial p, Exact factor)
{
    for (int i = 0; i <= p.degree; i++)
        p.terms[i] = exact_multiply(arena, p.terms[i], factor);
    return trimmed(p);
}

Polynomial polynomial_subtract(Arena *arena, Polynomial p, Polynomial q)
{
    Polynomial difference = {.degree = p.degree > q.degree ? p.degree : q.degree};

    for (int i = 0; i <= difference.degree; i++)
        difference.terms[i] = exact_subtract(arena, term(&p, i), term(&q, i));
    return trimmed(difference);
}

Polynomial polynomial_multiply(Arena *arena, Polynomial p, Polynomial q)
{
    Polynomial product = {.degree = p.degree < 0 || q.degree < 0 ? -1 : p.degree + q.degree};

    for (int i = 0; i <= product.degree; i++) {
        product.terms[i] = EXACT_ZERO;
        for (int j = 0; j <= i; j++)
            product.terms[i] = exact_add(arena, product.terms[i],
                                         exact_multiply(arena, term(&p, j), term(&q, i - j)));
    }
    return product;
}

Polynomial polynomial_derivative(Arena *arena, Polynomial p)
{
    for (int i = 1; i <= p.degree; i++)
        p.terms[i - 1] = exact_multiply(arena, p.terms[i], exact_from_double(arena, i));
    p.degree -= p.degree >= 0;
    return p;
}

Exact polynomial_value(Arena *arena, const Polynomial *p, Exact x)
{
    Exact value = EXACT_ZERO;

    for (int i = p->degree; i >= 0; i--)
        value = exact_add(arena, exact_multiply(arena, value, x), p->terms[i]);
    return value;
}

int polynomial_sign(const Polynomial *p, Exact x)
{
    Arena arena;

    arena_init(&arena);
    int sign = exact_sign(polynomial_value(&arena, p, x));

    arena_release(&arena);
    return sign;
}

Polynomial polynomial_divide(Arena *arena, Polynomial p, Polynomial q, Polynomial *quotient)
{
    Exact lead = q.terms[q.degree];

    if (quotient)
        quotient->degree = -1;
    while (p.degree >= q.degree) {
        Polynomial step = {.degree = p.degree - q.degree};
        Exact factor = exact_sign(lead) < 0 ? exact_negate(p.terms[p.degree]) : p.terms[p.degree];

        host_check_interrupt();
        for (int i = 0; i < p.degree; i++)
            p.terms[i] = exact_determinant(arena, p.terms[i], term(&q, i - step.degree), factor,
                                           exact_abs(lead));
        p.degree--;
        p = trimmed(p);
        for (int i = 0; quotient && i <= step.degree; i++)
            step.terms[i] = i == step.degree ? exact_negate(factor) : EXACT_ZERO;
        if (quotient)
            *quotient = polynomial_subtract(
                arena, polynomial_scale(arena, *quotient, exact_abs(lead)), step);
    }
    return p;
}

Polynomial polynomial_primitive(Arena *arena, Polynomial p)
{
    Exact factor = EXACT_ZERO;

    for (int i = 0; i <= p.degree; i++)
        factor = exact_common_factor(arena, factor, p.terms[i]);
    for (int i = 0; i <= p.degree; i++)
        p.terms[i] = exact_divide(arena, p.terms[i], factor);
    return p;
}

void sturm_sequence_init(Arena *arena, SturmSequence *sequence, Polynomial p, Polynomial q)
{
    sequence->members[0] = p;
    for (sequence->count = 1; q.degree >= 0; sequence->count++) {
        Polynomial rest =
            q.degree > 0 ? polynomial_divide(arena, p, q, NULL) : (Polynomial){.degree = -1};

        sequence->members[sequence->count] = p = q;
        q = rest;
        for (int i = 0; i <= q.degree; i++)
            q.terms[i] = exact_negate(q.terms[i]);
    }
}

int sturm_sign_changes(const SturmSequence *sequence, Exact x)
{
    int changes = 0;

    for (int i = 0, last = 0; i < sequence->count; i++) {
        int sign = polynomial_sign(&sequence->members[i], x);

        changes += sign * last < 0;
        last = sign ? sign : last;
    }
    return changes;
}
