/* Integer helpers. Times and energies are 64 bits wide inside the core. */
#ifndef ERGON_NUMBERS_H
#define ERGON_NUMBERS_H

#include <stdbool.h>
#include <stdint.h>

/* Beyond every time and energy, which stay below 2^61, and safe to add one of them to. */
#define UNBOUNDED (INT64_C(1) << 62)

static inline int64_t min64(int64_t a, int64_t b) {
  return a < b ? a : b;
}

static inline int64_t max64(int64_t a, int64_t b) {
  return a > b ? a : b;
}

/* Both need a positive divisor. */
static inline int64_t floor_div(int64_t a, int64_t b) {
  return a / b - (a % b < 0);
}

static inline int64_t ceil_div(int64_t a, int64_t b) {
  return a / b + (a % b > 0);
}

#endif
