#include "support/sort.h"

#include <string.h>

enum {
  FEW = 48,       /* up to this many keys, counting ranks beats a radix sort */
  INDEX_BITS = 6, /* enough for an index below FEW */
  GROUP = 4,      /* the 32-bit keys in a vector register that every processor has */
  /* Once insertion has moved the keys this far on average, sorting anew is faster. */
  MOVES_PER_KEY = 4
};

/* The widest digit for n keys. A pass clears and sums a counter for each value of a digit, so there
 * should not be many more of those than keys. The most, 2^11, stay in the first-level cache. */
static int widest_digit(int n) {
  return n < 64 ? 6 : n < 1024 ? 8 : 11;
}

/* Counts the keys below each key. That is quadratic, but it has no branch to mispredict and the
 * compiler vectorises it, so it wins on few keys. */
static void sort_by_rank(int32_t *order, const int64_t *key, int n) {
  int32_t packed[FEW + GROUP];
  for (int i = 0; i < n; i++)
    packed[i] = (int32_t)(key[i] << INDEX_BITS | i);
  for (int k = 0; k < GROUP; k++)
    packed[n + k] = INT32_MAX;
  for (int i = 0; i < n; i += GROUP) {
    int32_t rank[GROUP] = {0};
    for (int j = 0; j < n; j++)
#pragma GCC unroll 1
      for (int k = 0; k < GROUP; k++)
        rank[k] += packed[j] < packed[i + k];
    for (int k = 0; k < GROUP && i + k < n; k++)
      order[rank[k]] = i + k;
  }
}

static void sort_by_digits(int32_t *order, const int64_t *key, int n, int bits, arena scratch) {
  int widest = widest_digit(n);
  int passes = (bits + widest - 1) / widest;
  int width = (bits + passes - 1) / passes;
  int digits = 1 << width;
  int32_t *next = TAKE(&scratch, int32_t, digits);
  int32_t *spare = TAKE(&scratch, int32_t, n);
  int32_t *to = passes % 2 ? order : spare, *from = passes % 2 ? spare : order;
  for (int i = 0; i < n; i++)
    from[i] = i;
  for (int shift = 0; shift < passes * width; shift += width) {
    memset(next, 0, sizeof *next * (size_t)digits);
    for (int i = 0; i < n; i++)
      next[key[i] >> shift & (digits - 1)]++;
    for (int digit = 0, before = 0; digit < digits; digit++) {
      int count = next[digit];
      next[digit] = before;
      before += count;
    }
    for (int k = 0; k < n; k++)
      to[next[key[from[k]] >> shift & (digits - 1)]++] = from[k];
    int32_t *sorted = to;
    to = from;
    from = sorted;
  }
}

void ergon_sort(int32_t *order, const int64_t *key, int n, arena scratch) {
  int64_t used = 0;
  for (int i = 0; i < n; i++)
    used |= key[i];
  assert(used >= 0);
  if (n <= FEW && used >> (30 - INDEX_BITS) == 0) {
    sort_by_rank(order, key, n);
    return;
  }
  int bits = 1;
  while (used >> bits)
    bits++;
  sort_by_digits(order, key, n, bits, scratch);
}

void ergon_resort(int32_t *order, const int64_t *key, int n, arena scratch) {
  int moves_left = MOVES_PER_KEY * n;
  for (int k = 1; k < n; k++) {
    int32_t i = order[k];
    int place = k;
    for (; place > 0 && key[order[place - 1]] > key[i]; place--)
      order[place] = order[place - 1];
    order[place] = i;
    moves_left -= k - place;
    if (moves_left < 0) {
      ergon_sort(order, key, n, scratch);
      return;
    }
  }
}
