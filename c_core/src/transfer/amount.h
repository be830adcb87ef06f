/* An exact amount of data, whole + numerator / denominator.
 *
 * 0 <= numerator < denominator < 2^31, so a product of two such terms fits 64 bits. */
#ifndef ERGON_AMOUNT_H
#define ERGON_AMOUNT_H

#include "support/numbers.h"

#include <assert.h>

typedef struct amount {
  int64_t whole;
  int32_t numerator, denominator;
} amount;

static inline amount whole_amount(int64_t whole) {
  return (amount){whole, 0, 1};
}

static inline amount quotient(int64_t dividend, int64_t divisor) {
  assert(0 < divisor && divisor <= INT32_MAX);
  int64_t whole = floor_div(dividend, divisor);
  return (amount){whole, (int32_t)(dividend - whole * divisor), (int32_t)divisor};
}

static inline amount plus(amount a, int64_t whole) {
  a.whole += whole;
  return a;
}

static inline bool has_larger_fraction(amount a, amount b) {
  return (int64_t)a.numerator * b.denominator > (int64_t)b.numerator * a.denominator;
}

static inline amount larger_amount(amount a, amount b) {
  return a.whole > b.whole || (a.whole == b.whole && has_larger_fraction(a, b)) ? a : b;
}

static inline int64_t ceil_difference(amount a, amount b) {
  return a.whole - b.whole + has_larger_fraction(a, b);
}

static inline int64_t floor_difference(amount a, amount b) {
  return -ceil_difference(b, a);
}

/* The fraction of `a`, without its whole part, times a factor below 2^31. */
static inline amount scaled_fraction(amount a, int64_t factor) {
  return quotient(a.numerator * factor, a.denominator);
}

#endif
