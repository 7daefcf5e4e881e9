/* Polynomials in x with exact coefficients, up to the degree of the resultant of two conics. */
#ifndef PTLOC_GEOMETRY_POLYNOMIAL_H
#define PTLOC_GEOMETRY_POLYNOMIAL_H

#include "geometry/exact.h"

#define POLYNOMIAL_DEGREE_MAX 4

typedef struct Polynomial {
    int degree; /* -1 for zero */
    Exact terms[POLYNOMIAL_DEGREE_MAX + 1];
} Polynomial;

/* constant + linear x + square x^2 */
Polynomial polynomial_make(Exact constant, Exact linear, Exact square);

Polynomial polynomial_scale(Arena *arena, Polynomial p, Exact factor);
Polynomial polynomial_subtract(Arena *arena, Polynomial p, Polynomial q);
Polynomial polynomial_multiply(Arena *arena, Polynomial p, Polynomial q);
Polynomial polynomial_derivative(Arena *arena, Polynomial p);

Exact polynomial_value(Arena *arena, const Polynomial *p, Exact x);
int polynomial_sign(const Polynomial *p, Exact x);

/*
 * Returns a positive multiple of the remainder of p / q. Unless `quotient` is NULL, it gets the
 * same multiple of the quotient.
 */
Polynomial polynomial_divide(Arena *arena, Polynomial p, Polynomial q, Polynomial *quotient);

/* p divided by the greatest odd factor that all its terms share. */
Polynomial polynomial_primitive(Arena *arena, Polynomial p);

/*
 * The sequence starts with p and q. Each further member is the negated remainder of the two before
 * it, as long as that is not zero.
 */
typedef struct SturmSequence {
    int count;
    Polynomial members[POLYNOMIAL_DEGREE_MAX + 1];
} SturmSequence;

/* The degree of q must be lower than that of p. */
void sturm_sequence_init(Arena *arena, SturmSequence *sequence, Polynomial p, Polynomial q);

/*
 * The number of sign changes in the sequence at x. From a up to b, it falls by the Cauchy index of
 * q / p. If q is p', that is the number of p's roots.
 */
int sturm_sign_changes(const SturmSequence *sequence, Exact x);

#endif
