#include "support/ranking.h"

#include <stdlib.h>

/* Insertion gives way to the library's sort after so many moves an item. */
enum { MOVES_AN_ITEM = 24 };

static int by_key_then_item(const void *left, const void *right) {
  const ranked *a = left, *b = right;
  if (a->key != b->key)
    return a->key < b->key ? -1 : 1;
  return (a->item > b->item) - (a->item < b->item);
}

void ergon_rank(ranked *items, int32_t count) {
  int64_t moves_left = (int64_t)MOVES_AN_ITEM * count;
  for (int32_t k = 1; k < count; k++) {
    ranked moved = items[k];
    int32_t at = k;
    for (; at > 0 && items[at - 1].key > moved.key; at--)
      items[at] = items[at - 1];
    items[at] = moved;
    moves_left -= k - at;
    if (moves_left < 0) {
      qsort(items, (size_t)count, sizeof *items, by_key_then_item);
      return;
    }
  }
}
