/* Detecting the processor's vector instructions when the program or library is loaded. */
#include "base/cpu.h"

Vectors cpu_vectors = VECTORS_PORTABLE;

#if HAS_X86_VECTORS
static __attribute__((constructor)) void detect_vectors(void)
{
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi") ||
        !__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("popcnt"))
        return;
    bool has_512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                   __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");

    cpu_vectors = has_512 ? VECTORS_AVX512 : VECTORS_AVX2;
}
#endif
