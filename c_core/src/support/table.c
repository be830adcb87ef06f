#include "support/table.h"

#include "support/random.h"

typedef struct table_slot {
  int64_t first, second;
  int32_t number;
  bool used;
} table_slot;

/* The slot that has the key, or the free one where it belongs. At least half of them are free. */
static table_slot *slot_for(const table *in, int64_t first, int64_t second) {
  size_t at = (size_t)scramble(scramble((uint64_t)first) + (uint64_t)second);
  for (;; at++) {
    table_slot *slot = &in->slots[at & (in->size - 1)];
    if (!slot->used || (slot->first == first && slot->second == second))
      return slot;
  }
}

int32_t ergon_table_find(const table *in, int64_t first, int64_t second) {
  const table_slot *slot = in->size > 0 ? slot_for(in, first, second) : NULL;
  return slot && slot->used ? slot->number : -1;
}

int32_t ergon_table_add(heap *memory, table *to, int64_t first, int64_t second, int32_t number) {
  if (2 * to->count >= to->size) {
    table larger = {.count = to->count, .size = to->size > 0 ? 2 * to->size : 64};
    larger.slots = NEW(memory, table_slot, larger.size);
    for (size_t at = 0; at < to->size; at++)
      if (to->slots[at].used)
        *slot_for(&larger, to->slots[at].first, to->slots[at].second) = to->slots[at];
    ergon_heap_give_back(memory, to->slots);
    *to = larger;
  }
  table_slot *slot = slot_for(to, first, second);
  if (!slot->used) {
    *slot = (table_slot){first, second, number, true};
    to->count++;
  }
  return slot->number;
}

void ergon_table_clear(heap *memory, table *of) {
  ergon_heap_give_back(memory, of->slots);
  *of = (table){0};
}
