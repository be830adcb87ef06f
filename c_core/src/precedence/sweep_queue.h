/* A set of ranks that gives them back as an elevator serves floors: all that lie ahead, in order,
 * and then it turns round.
 *
 * As the queue of Bellman and Ford's algorithm (Yen's variant) it settles, in one trip, any stretch
 * of a path that runs with the order or against it. */
#ifndef ERGON_PRECEDENCE_SWEEP_QUEUE_H
#define ERGON_PRECEDENCE_SWEEP_QUEUE_H

#include "support/arena.h"

#include <stdbool.h>
#include <string.h>

typedef struct elevator {
  uint64_t *calls;
  uint64_t ahead; /* the bits of calls[word] that this trip has not passed */
  int words, word, waiting;
  bool rising;
} elevator;

static inline int words_for(int bits) {
  return (bits + 63) / 64;
}

static inline uint64_t bit_of(int index) {
  return UINT64_C(1) << ((unsigned)index % 64);
}

/* Both need a word that is not 0. */
static inline int highest_bit(uint64_t word) {
#ifdef __GNUC__
  return 63 - __builtin_clzll(word);
#else
  int index = 0;
  while (word >>= 1)
    index++;
  return index;
#endif
}

static inline int lowest_bit(uint64_t word) {
  return highest_bit(word & (~word + 1));
}

static inline elevator elevator_for(int ranks, bool rising, arena *from) {
  int words = words_for(ranks);
  uint64_t *calls = TAKE(from, uint64_t, words);
  memset(calls, 0, sizeof *calls * (size_t)words);
  return (elevator){calls, UINT64_MAX, words, rising ? 0 : words - 1, 0, rising};
}

static inline void elevator_call(elevator *e, int rank) {
  uint64_t *word = &e->calls[(unsigned)rank / 64];
  e->waiting += !(*word & bit_of(rank));
  *word |= bit_of(rank);
}

/* Needs a waiting call. */
static inline int elevator_next(elevator *e) {
  while (!(e->calls[e->word] & e->ahead)) {
    e->ahead = UINT64_MAX;
    if (e->word == (e->rising ? e->words - 1 : 0))
      e->rising = !e->rising;
    else
      e->word += e->rising ? 1 : -1;
  }
  uint64_t calls = e->calls[e->word] & e->ahead;
  int index = e->rising ? lowest_bit(calls) : highest_bit(calls);
  uint64_t bit = bit_of(index);
  e->calls[e->word] ^= bit;
  e->ahead = e->rising ? ~(bit | (bit - 1)) : bit - 1;
  e->waiting--;
  return 64 * e->word + index;
}

#endif
