#include "support/heap.h"

#include <stdlib.h>

/* This header precedes each block, and keeps the block aligned for any type. */
typedef struct heap_block {
  _Alignas(max_align_t) struct heap_block *older;
  struct heap_block *newer;
} heap_block;

static _Noreturn void give_up(heap *memory) {
  memory->exhausted = true;
  longjmp(memory->exhaustion, 1);
}

/* Points the block's neighbours at it, after it has been made or moved. */
static void *link_block(heap *memory, heap_block *block) {
  if (!block)
    give_up(memory);
  if (block->older)
    block->older->newer = block;
  *(block->newer ? &block->newer->older : &memory->newest) = block;
  return block + 1;
}

void *ergon_heap_take(heap *memory, size_t bytes) {
  heap_block *block = bytes < SIZE_MAX / 2 ? calloc(1, sizeof *block + bytes) : NULL;
  if (block)
    block->older = memory->newest;
  return link_block(memory, block);
}

void ergon_heap_give_back(heap *memory, void *block) {
  if (!block)
    return;
  heap_block *header = (heap_block *)block - 1;
  if (header->older)
    header->older->newer = header->newer;
  *(header->newer ? &header->newer->older : &memory->newest) = header->older;
  free(header);
}

void *ergon_heap_grow(heap *memory, void *items, int32_t *room, int64_t least, size_t item_size) {
  int64_t wanted = (int64_t)*room + *room / 2 + 2;
  wanted = wanted < least ? least : wanted;
  if (wanted > INT32_MAX || (uint64_t)wanted > SIZE_MAX / 2 / item_size)
    give_up(memory);
  size_t bytes = (size_t)wanted * item_size;
  items = items ? link_block(memory, realloc((heap_block *)items - 1, sizeof(heap_block) + bytes))
                : ergon_heap_take(memory, bytes);
  *room = (int32_t)wanted;
  return items;
}

void ergon_heap_release(heap *memory) {
  for (heap_block *block = memory->newest, *older; block; block = older) {
    older = block->older;
    free(block);
  }
  memory->newest = NULL;
}
