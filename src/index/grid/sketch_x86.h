/* sketch_read in vector instructions: a dot is a pair of 16-bit numbers in a 32-bit lane. */
#ifndef PTLOC_INDEX_GRID_SKETCH_X86_H
#define PTLOC_INDEX_GRID_SKETCH_X86_H

#include "base/cpu.h"
#include "index/grid/sketch.h"

#if HAS_X86_VECTORS

#include <immintrin.h>

/* A pair of 16-bit factors: -1 for a dot's y, and 1 for its x. */
#define NEGATE_Y 0x0001FFFF

static inline int dot_bits(Dot dot)
{
    int bits;

    memcpy(&bits, &dot, sizeof(bits));
    return bits;
}

static inline TARGET_AVX2 __m256i load_dots(const Sketch *sketch, int first)
{
    return _mm256_loadu_si256((const void *)&sketch->dots[first]);
}

static inline TARGET_AVX2 uint32_t signs_of(__m256i lanes)
{
    return (uint32_t)_mm256_movemask_ps(_mm256_castsi256_ps(lanes));
}

static inline TARGET_AVX2 Reading sketch_read_avx2(const Sketch *sketch, Dot point)
{
    __m256i at = _mm256_set1_epi32(dot_bits(point));
    __m256i margin = _mm256_set1_epi16((int16_t)sketch_margin(sketch));
    __m256i first = load_dots(sketch, 0);
    __m256i second = load_dots(sketch, 1);
    __m256i from = _mm256_sub_epi16(first, at);
    __m256i to = _mm256_sub_epi16(second, at);
    __m256i turned = _mm256_slli_epi32(to, 16) | _mm256_srli_epi32(to, 16);
    __m256i cross = _mm256_madd_epi16(_mm256_sign_epi16(from, _mm256_set1_epi32(NEGATE_Y)), turned);
    __m256i reach = _mm256_madd_epi16(_mm256_abs_epi16(_mm256_sub_epi16(second, first)), margin);
    __m256i clear = _mm256_cmpgt_epi32(_mm256_abs_epi32(cross), reach) |
                    _mm256_cmpgt_epi16(_mm256_min_epi16(from, to), margin) |
                    _mm256_srai_epi16(_mm256_add_epi16(_mm256_max_epi16(from, to), margin), 15);

    /* From here on only the lanes' signs count. */
    __m256i under = cross ^ from;
    __m256i crossed = (from & (under ^ _mm256_slli_epi32(first, 16))) ^
                      (to & (under ^ _mm256_slli_epi32(second, 16)));

    return (Reading){signs_of(crossed),
                     signs_of(_mm256_cmpeq_epi32(clear, _mm256_setzero_si256()))};
}

static inline TARGET_AVX512 __m512i join_halves(__m256i low, __m256i high)
{
    return _mm512_inserti64x4(_mm512_castsi256_si512(low), high, 1);
}

/* Reads two sketches at once. The bits of `b` lie above those of `a`. */
static inline TARGET_AVX512 Reading sketch_read_pair(const Sketch *a, Dot in_a, const Sketch *b,
                                                     Dot in_b)
{
    __m512i at = join_halves(_mm256_set1_epi32(dot_bits(in_a)), _mm256_set1_epi32(dot_bits(in_b)));
    __m512i margin = join_halves(_mm256_set1_epi16((int16_t)sketch_margin(a)),
                                 _mm256_set1_epi16((int16_t)sketch_margin(b)));
    __m512i first = join_halves(load_dots(a, 0), load_dots(b, 0));
    __m512i second = join_halves(load_dots(a, 1), load_dots(b, 1));
    __m512i from = _mm512_sub_epi16(first, at);
    __m512i to = _mm512_sub_epi16(second, at);
    __m512i cross = _mm512_madd_epi16(_mm512_mullo_epi16(from, _mm512_set1_epi32(NEGATE_Y)),
                                      _mm512_rol_epi32(to, 16));
    __m512i reach = _mm512_madd_epi16(_mm512_abs_epi16(_mm512_sub_epi16(second, first)), margin);
    __m512i apart = _mm512_sub_epi16(margin, _mm512_min_epi16(from, to)) |
                    _mm512_add_epi16(_mm512_max_epi16(from, to), margin);
    __m512i under = cross ^ from;
    __m512i crossed = (from & (under ^ _mm512_slli_epi32(first, 16))) ^
                      (to & (under ^ _mm512_slli_epi32(second, 16)));

    return (Reading){
        _mm512_movepi32_mask(crossed),
        _mm512_mask_testn_epi32_mask(_mm512_cmple_epi32_mask(_mm512_abs_epi32(cross), reach), apart,
                                     _mm512_set1_epi16(INT16_MIN))};
}

#endif

#endif
