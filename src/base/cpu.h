/* The vector instructions to use. The choice is made at run time, and changes no answer. */
#ifndef PTLOC_BASE_CPU_H
#define PTLOC_BASE_CPU_H

#include "base/host.h"

typedef enum Vectors {
    VECTORS_PORTABLE,
    VECTORS_AVX2,
    VECTORS_AVX512
} Vectors;

/* The best instructions that the processor has. Tests and benchmarks may choose lesser ones. */
extern Vectors cpu_vectors;

#if defined(__x86_64__) && defined(__GNUC__)
#define HAS_X86_VECTORS 1
#define TARGET_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define TARGET_AVX512                                                                              \
    __attribute__((target("avx2,bmi,bmi2,popcnt,avx512f,avx512bw,avx512dq,avx512vl")))
#else
#define HAS_X86_VECTORS 0
#endif

#endif
