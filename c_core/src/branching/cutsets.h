/* A memory of the partial schedules that a chronological search has met, by their set of started
 * tasks (Demeulemeester and Herroelen's cutset rule), and of the search's current path. */
#ifndef ERGON_CUTSETS_H
#define ERGON_CUTSETS_H

#include "branching/strategy.h"

/* A node on the current path, and the last of its branches that was entered. */
typedef struct path_node {
  uint64_t id;
  int32_t branch;
} path_node;

/* A hash table of records, chained by their offsets in the pool. */
typedef struct cutsets {
  int32_t set_words; /* the length of a set of tasks */
  uint32_t bucket_count, pool_words, used;
  uint32_t *bucket, *pool;
  path_node *path;
  int32_t path_length, path_max;
  uint64_t last_id; /* nodes are numbered from 1, in the order in which they are entered */
} cutsets;

/* The tasks that have started by `now`, while all others start at `now` or later. */
typedef struct cutset {
  uint32_t *members; /* a bit a task */
  uint32_t hash;
  int64_t now;
} cutset;

static inline bool has_started(const cutset *cut, int32_t task) {
  return cut->members[task / 32] >> task % 32 & 1;
}

static inline void toggle_started(cutset *cut, int32_t task) {
  cut->members[task / 32] ^= UINT32_C(1) << task % 32;
  cut->hash ^= (uint32_t)scramble((uint64_t)task + 1);
}

void ergon_cutsets_place(cutsets *memo, int32_t task_count, layout *memory);
void ergon_cutsets_init(cutsets *memo);

/* Begins a new tree, with only its root on the path. */
void ergon_cutsets_restart(cutsets *memo);

/* Extends the path by a branch of the node `parent`. Returns false, and changes nothing, unless
 * that branch comes after every node entered so far in depth-first order and the path has room. */
bool ergon_cutsets_enter(cutsets *memo, uint64_t parent, int32_t branch);

typedef enum cutset_match {
  CUTSET_NEW,      /* no record is as good */
  CUTSET_ON_PATH,  /* only those of ancestors are, whose subtrees are still being searched */
  CUTSET_DOMINATED /* that of a finished subtree is */
} cutset_match;

/* Looks for a record that is as good: it has the same set, and in it no task starts after `now`, or
 * ends later than both `now` and its end here. Task `extra`, unless -1, counts as ended by `now`.
 */
cutset_match ergon_cutsets_find(const cutsets *memo, const cutset *cut, const ergon_tasks *tasks,
                                int32_t extra);

/* Records the cutset for the last node of the path. When the memory is full it starts afresh. */
void ergon_cutsets_record(cutsets *memo, const cutset *cut, const ergon_tasks *tasks);

#endif
