/*
 * Real algebraic numbers of degree up to 4: a simple root of a polynomial, in an interval that
 * holds no other. The interval is narrow enough to decide nearly everything. Sturm's and Tarski's
 * theorems decide the rest, in a fixed number of steps.
 */
#ifndef PTLOC_GEOMETRY_ROOT_H
#define PTLOC_GEOMETRY_ROOT_H

#include "geometry/polynomial.h"

/* Either both ends of the interval are the root, or the polynomial has opposite signs at them. */
typedef struct Root {
    Polynomial polynomial;
    Exact least;
    Exact most;
} Root;

Root root_of_exact(Exact value);
Root root_of_fraction(Arena *arena, Fraction value);

/* Finds the distinct roots above `least` and up to `most`, ascending, and returns their number. */
int roots_find(Arena *arena, Polynomial p, double least, double most,
               Root roots[POLYNOMIAL_DEGREE_MAX]);

/* The sign of q at the root. */
int root_sign_of(const Root *root, const Polynomial *q);

int root_compare_exact(const Root *root, Exact value);
int root_compare(const Root *a, const Root *b);

/* A number that is more than a and less than b. */
Exact root_between(Arena *arena, Root a, Root b);

/*
 * The first gives b - a, where b is the greater, and the second the value of q at the root. Both
 * are right to ROOT_VALUE_BITS bits.
 */
#define ROOT_VALUE_BITS 60
Exact root_distance(Arena *arena, Root a, Root b);
Exact root_value_of(Arena *arena, Root root, const Polynomial *q);

/* As root_value_of, but the root keeps the narrower interval, for the next value. */
Exact root_refine_value(Arena *arena, Root *root, const Polynomial *q);

/* Returns false if the root is irrational, or if its polynomial has huge terms. */
bool root_to_fraction(Arena *arena, Root root, Fraction *value);

void root_pack(Words *words, const Root *root);
Root root_unpack(const uint64_t *words);

/*
 * These have the precision of doubles, for operands of any size. The square root of a negative
 * number is taken as 0.
 */
double approximate_ratio(Exact a, Exact b);
Exact approximate_square_root(Arena *arena, Exact a);

/* -1, 0 or 1 as `number` is less than, equal to or greater than `value`. */
typedef int (*Comparison)(const void *number, Exact value);

/*
 * The double nearest to a number, ties to even, found by comparisons alone. The number must be
 * within the range of doubles. A good guess saves time.
 */
double round_by_comparison(Comparison compare, const void *number, double guess, bool *exact);

double root_round(const Root *root, bool *exact);

#endif
