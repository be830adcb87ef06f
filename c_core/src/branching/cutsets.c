#include "branching/cutsets.h"

#include <string.h>

/* The words of a record. The set follows, and then the task and start of each member that ends
 * after LAST_START. The other members have ended by any time at which the record applies. */
enum {
  NEXT,   /* the offset of the next record in the bucket, or 0 */
  BUCKET, /* so that clearing the table visits only the buckets in use */
  DEPTH,  /* with the id, this tells whether the record's node is still on the path */
  ID_LOW,
  ID_HIGH,
  LAST_START, /* the latest start of a member */
  RUNNING,    /* the number of members that end after it */
  SET
};

/* The table doubles with every two tasks, as a tree tends to, up to a pool of 64 MiB. A path seldom
 * has more nodes than the square of the number of tasks; a longer one is searched without cutsets.
 */
enum {
  LEAST_BUCKET_BITS = 4,
  MOST_BUCKET_BITS = 18,
  WORDS_PER_BUCKET = 64,
  LEAST_PATH_ROOM = 16,
  MOST_PATH_ROOM = 1 << 16
};

void ergon_cutsets_place(cutsets *memo, int32_t task_count, layout *memory) {
  int bucket_bits = (int)min64(task_count / 2 + LEAST_BUCKET_BITS, MOST_BUCKET_BITS);
  memo->set_words = (task_count + 31) / 32;
  memo->bucket_count = UINT32_C(1) << bucket_bits;
  memo->pool_words = memo->bucket_count * WORDS_PER_BUCKET;
  memo->path_max =
      (int32_t)min64((int64_t)task_count * task_count + LEAST_PATH_ROOM, MOST_PATH_ROOM);
  memo->bucket = PLACE(memory, uint32_t, memo->bucket_count);
  memo->pool = PLACE(memory, uint32_t, memo->pool_words);
  memo->path = PLACE(memory, path_node, memo->path_max);
}

void ergon_cutsets_init(cutsets *memo) {
  memset(memo->bucket, 0, sizeof(uint32_t) * memo->bucket_count);
  memo->used = 1; /* offset 0 marks the end of a chain */
  memo->path_length = 0;
  memo->last_id = 0;
}

static uint32_t record_words(const cutsets *memo, uint32_t running) {
  return SET + (uint32_t)memo->set_words + 2 * running;
}

static void clear_records(cutsets *memo) {
  for (uint32_t at = 1; at < memo->used; at += record_words(memo, memo->pool[at + RUNNING]))
    memo->bucket[memo->pool[at + BUCKET]] = 0;
  memo->used = 1;
}

static void push(cutsets *memo) {
  assert(memo->path_length < memo->path_max);
  memo->path[memo->path_length++] = (path_node){++memo->last_id, -1};
}

void ergon_cutsets_restart(cutsets *memo) {
  clear_records(memo);
  memo->path_length = 0;
  push(memo);
}

bool ergon_cutsets_enter(cutsets *memo, uint64_t parent, int32_t branch) {
  int32_t depth = memo->path_length - 1;
  while (depth >= 0 && memo->path[depth].id > parent)
    depth--;
  if (depth < 0 || memo->path[depth].id != parent || memo->path[depth].branch >= branch ||
      depth + 1 == memo->path_max)
    return false;
  memo->path[depth].branch = branch;
  memo->path_length = depth + 1;
  push(memo);
  return true;
}

static bool is_on_path(const cutsets *memo, const uint32_t *record) {
  return record[DEPTH] < (uint32_t)memo->path_length &&
         memo->path[record[DEPTH]].id == ((uint64_t)record[ID_HIGH] << 32 | record[ID_LOW]);
}

static bool ends_no_later(const cutsets *memo, const uint32_t *record, const cutset *cut,
                          const ergon_tasks *tasks, int32_t extra) {
  /* The record does not hold the ends up to its last start. And a task that it starts after `now`
   * could be in the way of one that starts at `now`. */
  if ((int32_t)record[LAST_START] > cut->now)
    return false;
  const uint32_t *running = record + SET + memo->set_words;
  for (uint32_t k = 0; k < record[RUNNING]; k++, running += 2) {
    int32_t task = (int32_t)running[0];
    int64_t start = (int32_t)running[1];
    if (start + tasks->duration_min[task] > cut->now &&
        (task == extra || start > tasks->start_min[task]))
      return false;
  }
  return true;
}

cutset_match ergon_cutsets_find(const cutsets *memo, const cutset *cut, const ergon_tasks *tasks,
                                int32_t extra) {
  cutset_match found = CUTSET_NEW;
  for (uint32_t at = memo->bucket[cut->hash & (memo->bucket_count - 1)]; at != 0;
       at = memo->pool[at + NEXT]) {
    const uint32_t *record = memo->pool + at;
    if (!ends_no_later(memo, record, cut, tasks, extra) ||
        memcmp(record + SET, cut->members, sizeof(uint32_t) * (size_t)memo->set_words) != 0)
      continue;
    if (!is_on_path(memo, record))
      return CUTSET_DOMINATED;
    found = CUTSET_ON_PATH;
  }
  return found;
}

void ergon_cutsets_record(cutsets *memo, const cutset *cut, const ergon_tasks *tasks) {
  uint32_t longest = record_words(memo, (uint32_t)tasks->count);
  if (memo->used + longest > memo->pool_words)
    clear_records(memo);
  assert(memo->used + longest <= memo->pool_words && memo->path_length > 0);
  uint32_t *record = memo->pool + memo->used, *running = record + SET + memo->set_words;
  int32_t last_start = INT32_MIN;
  for (int32_t i = 0; i < tasks->count; i++)
    if (has_started(cut, i) && tasks->start_min[i] > last_start)
      last_start = tasks->start_min[i];
  record[RUNNING] = 0;
  for (int32_t i = 0; i < tasks->count; i++)
    if (has_started(cut, i) && earliest_end(tasks, i) > last_start) {
      *running++ = (uint32_t)i;
      *running++ = (uint32_t)tasks->start_min[i];
      record[RUNNING]++;
    }
  memcpy(record + SET, cut->members, sizeof(uint32_t) * (size_t)memo->set_words);
  uint64_t id = memo->path[memo->path_length - 1].id;
  record[DEPTH] = (uint32_t)memo->path_length - 1;
  record[ID_LOW] = (uint32_t)id;
  record[ID_HIGH] = (uint32_t)(id >> 32);
  record[LAST_START] = (uint32_t)last_start;
  record[BUCKET] = cut->hash & (memo->bucket_count - 1);
  record[NEXT] = memo->bucket[record[BUCKET]];
  memo->bucket[record[BUCKET]] = memo->used;
  memo->used += record_words(memo, record[RUNNING]);
}
