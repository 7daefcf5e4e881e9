/*
 * Real algebraic numbers of degree up to 4: a simple root of a polynomial, in an interval that
 * holds no other. The interval is narrow enough to decide nearly everything. Sturm's and Tarski's
 * theorems decide the rest, in a fixed number of steps.
 */
#ifndef PTLOC_GEOMETRY_ROOT_H
#define PTLOC_GEOMETRY_ROOT_H

#include "geometry/polynomial.h"

/* Either the ends are the number itself, or the polynomial has opposite signs at them. */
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

/* b - a for a greater b, and q at the root. Both are right to this many bits. */
#define ROOT_VALUE_BITS 60
Exact root_distance(Arena *arena, Root a, Root b);
Exact root_value_of(Arena *arena, Root root, const Polynomial *q);

/* Returns false if the root is irrational, or if its polynomial has huge terms. */
bool root_to_fraction(Arena *arena, Root root, Fraction *value);

void root_pack(Words *words, const Root *root);
Root root_unpack(const uint64_t *words);

/* With the precision of doubles, for operands of any size. A negative number has the root 0. */
double approximate_ratio(Exact a, Exact b);
Exact approximate_square_root(Arena *arena, Exact a);

/* -1, 0 or 1 as some number is less than, equal to or more than a given one. */
typedef int (*Comparison)(const void *number, Exact value);

/* The double nearest to a number within their range, ties to even. A good guess saves time. */
double round_by_comparison(Comparison compare, const void *number, double guess, bool *exact);

double root_round(const Root *root, bool *exact);

#endif
