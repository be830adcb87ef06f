/* The queue of Yen's variant of Bellman and Ford's algorithm: a set of ranks that is emptied in
 * sweeps, first in one direction and then in the other.
 *
 * One sweep settles any stretch of a path that runs with the order of the ranks, and the next any
 * stretch that runs against it. */
#ifndef ERGON_PRECEDENCE_SWEEP_QUEUE_H
#define ERGON_PRECEDENCE_SWEEP_QUEUE_H

#include "support/arena.h"
#include "support/bits.h"

#include <stdbool.h>
#include <string.h>

typedef struct sweep_queue {
  uint64_t *members; /* a bit for each rank */
  uint64_t ahead;    /* the bits of members[word] that this sweep has not passed */
  int words, word, size;
  bool rising;
} sweep_queue;

static inline int words_for(int bits) {
  return (bits + 63) / 64;
}

static inline uint64_t bit_of(int index) {
  return UINT64_C(1) << ((unsigned)index % 64);
}

static inline int highest_bit(uint64_t word) {
  assert(word != 0);
#ifdef __GNUC__
  return 63 - __builtin_clzll(word);
#else
  int index = 0;
  while (word >>= 1)
    index++;
  return index;
#endif
}

static inline sweep_queue empty_sweep_queue(int ranks, bool rising, arena *from) {
  int words = words_for(ranks);
  uint64_t *members = TAKE(from, uint64_t, words);
  memset(members, 0, sizeof *members * (size_t)words);
  return (sweep_queue){members, UINT64_MAX, words, rising ? 0 : words - 1, 0, rising};
}

static inline void sweep_insert(sweep_queue *queue, int rank) {
  assert(0 <= rank && rank / 64 < queue->words);
  uint64_t *word = &queue->members[(unsigned)rank / 64];
  queue->size += !(*word & bit_of(rank));
  *word |= bit_of(rank);
}

/* Removes and returns the next rank of this sweep, turning round if it has none left. */
static inline int sweep_next(sweep_queue *queue) {
  assert(queue->size > 0);
  while (!(queue->members[queue->word] & queue->ahead)) {
    queue->ahead = UINT64_MAX;
    if (queue->word == (queue->rising ? queue->words - 1 : 0))
      queue->rising = !queue->rising;
    else
      queue->word += queue->rising ? 1 : -1;
  }
  uint64_t candidates = queue->members[queue->word] & queue->ahead;
  int index = queue->rising ? lowest_bit(candidates) : highest_bit(candidates);
  uint64_t bit = bit_of(index);
  queue->members[queue->word] ^= bit;
  queue->ahead = queue->rising ? ~(bit | (bit - 1)) : bit - 1;
  queue->size--;
  return 64 * queue->word + index;
}

#endif
