/* The operations of lanes_portable.h on one AVX2 register. */
#ifndef ERGON_LANES_AVX2_H
#define ERGON_LANES_AVX2_H

#include <immintrin.h>
#include <stdbool.h>
#include <stdint.h>

#if LANE_BITS == 16
typedef int16_t lane;
typedef uint16_t unsigned_lane;
#define LANE_MAX INT16_MAX
#define ON_LANES(operation) _mm256_##operation##_epi16
#else
typedef int32_t lane;
typedef uint32_t unsigned_lane;
#define LANE_MAX INT32_MAX
#define ON_LANES(operation) _mm256_##operation##_epi32
#endif

enum { LANES = 256 / LANE_BITS };

/* With the intrinsics' own type, GCC keeps two copies of each sum that a loop carries. */
typedef unsigned_lane lanes __attribute__((vector_size(32)));

/* The intrinsic's store may alias anything, so every pointer would be loaded again after it. */
typedef unsigned_lane unaligned_lanes __attribute__((vector_size(32), aligned(sizeof(lane))));

static inline lanes load(const lane *from) {
  return (lanes)_mm256_loadu_si256((const __m256i *)from);
}

static inline void store(lane *to, lanes a) {
  *(unaligned_lanes *)to = a;
}

static inline lanes all(int value) {
  return (lanes)ON_LANES(set1)((lane)value);
}

static inline lanes add(lanes a, lanes b) {
  return a + b;
}

static inline lanes sub(lanes a, lanes b) {
  return a - b;
}

static inline lanes mul(lanes a, lanes b) {
  return a * b;
}

static inline lanes min(lanes a, lanes b) {
  return (lanes)ON_LANES(min)((__m256i)a, (__m256i)b);
}

static inline lanes max(lanes a, lanes b) {
  return (lanes)ON_LANES(max)((__m256i)a, (__m256i)b);
}

static inline lanes less(lanes a, lanes b) {
  return (lanes)ON_LANES(cmpgt)((__m256i)b, (__m256i)a);
}

static inline lanes both(lanes a, lanes b) {
  return a & b;
}

static inline lanes either(lanes a, lanes b) {
  return a | b;
}

static inline lanes unless(lanes a, lanes b) {
  return (lanes)_mm256_andnot_si256((__m256i)b, (__m256i)a);
}

static inline lanes equal(lanes a, lanes b) {
  return (lanes)ON_LANES(cmpeq)((__m256i)a, (__m256i)b);
}

static inline __m256i first_of_eight(int count) {
  return _mm256_cmpgt_epi32(_mm256_set1_epi32(count), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
}

static inline __m256i load_eight(const int32_t *from, int32_t origin) {
  return _mm256_sub_epi32(_mm256_loadu_si256((const __m256i *)from), _mm256_set1_epi32(origin));
}

static inline __m256i load_up_to_eight(const int32_t *from, int count, int32_t origin) {
  __m256i wanted = first_of_eight(count), values = _mm256_maskload_epi32(from, wanted);
  return _mm256_sub_epi32(values, _mm256_set1_epi32(origin) & wanted);
}

static inline lanes narrowed(__m256i low, __m256i high) {
  return (lanes)_mm256_permute4x64_epi64(_mm256_packs_epi32(low, high), 0xd8);
}

static inline lanes load_narrowed(const int32_t *from, int count, int32_t origin) {
  if (LANES == 8)
    return (lanes)(count >= 8 ? load_eight(from, origin) : load_up_to_eight(from, count, origin));
  if (count >= 16)
    return narrowed(load_eight(from, origin), load_eight(from + 8, origin));
  if (count > 8)
    return narrowed(load_eight(from, origin), load_up_to_eight(from + 8, count - 8, origin));
  return narrowed(load_up_to_eight(from, count, origin), _mm256_setzero_si256());
}

static inline lanes load_bytes(const uint8_t *from) {
  return (lanes)(LANES == 16 ? _mm256_cvtepu8_epi16(_mm_loadu_si128((const __m128i *)from))
                             : _mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)from)));
}

static inline __m128i half_of(lanes a, int half) {
  return half ? _mm256_extracti128_si256((__m256i)a, 1) : _mm256_castsi256_si128((__m256i)a);
}

/* The first or second eight lanes, in 32 bits each. */
static inline __m256i eight_widened(lanes a, int half) {
  return LANES == 8 ? (__m256i)a : _mm256_cvtepi16_epi32(half_of(a, half));
}

static inline void store_widened(int32_t *to, lanes wanted, lanes a, int32_t origin) {
  __m256i offset = _mm256_set1_epi32(origin);
  _mm256_maskstore_epi32(to, eight_widened(wanted, 0),
                         _mm256_add_epi32(eight_widened(a, 0), offset));
  if (LANES == 16 && (uint32_t)_mm256_movemask_epi8((__m256i)wanted) >> 16)
    _mm256_maskstore_epi32(to + 8, eight_widened(wanted, 1),
                           _mm256_add_epi32(eight_widened(a, 1), offset));
}

static inline int lowest_lane(lanes a) {
  __m128i half = LANES == 16 ? _mm_min_epi16(half_of(a, 0), half_of(a, 1))
                             : _mm_min_epi32(half_of(a, 0), half_of(a, 1));
  if (LANES == 16)
    return (uint16_t)_mm_cvtsi128_si32(_mm_minpos_epu16(half));
  half = _mm_min_epi32(half, _mm_shuffle_epi32(half, 0x4e));
  return _mm_cvtsi128_si32(_mm_min_epi32(half, _mm_shuffle_epi32(half, 0xb1)));
}

static inline int64_t sum_of_lanes(lanes a) {
  __m256i words = LANES == 16 ? _mm256_madd_epi16((__m256i)a, (__m256i)all(1)) : (__m256i)a;
  __m256i wide = _mm256_add_epi64(_mm256_cvtepu32_epi64(_mm256_castsi256_si128(words)),
                                  _mm256_cvtepu32_epi64(_mm256_extracti128_si256(words, 1)));
  __m128i half = _mm_add_epi64(_mm256_castsi256_si128(wide), _mm256_extracti128_si256(wide, 1));
  return _mm_cvtsi128_si64(half) + _mm_extract_epi64(half, 1);
}

static inline bool any(lanes condition) {
  return _mm256_movemask_epi8((__m256i)condition) != 0;
}

/* One byte for each lane, in the low bytes. The values must fit. */
static inline __m128i as_bytes(lanes a) {
  __m128i low = half_of(a, 0), high = half_of(a, 1);
  if (LANES == 16)
    return _mm_packs_epi16(low, high);
  return _mm_packs_epi16(_mm_packs_epi32(low, high), _mm_setzero_si128());
}

static inline void store_bytes(uint8_t *to, lanes a) {
  if (LANES == 16)
    _mm_storeu_si128((__m128i *)to, as_bytes(a));
  else
    _mm_storel_epi64((__m128i *)to, as_bytes(a));
}

static inline uint32_t true_lanes(lanes condition) {
  return (uint32_t)(LANES == 16 ? _mm_movemask_epi8(as_bytes(condition))
                                : _mm256_movemask_ps(_mm256_castsi256_ps((__m256i)condition)));
}

static inline int count_true(lanes condition) {
  return __builtin_popcount(true_lanes(condition));
}

#endif
