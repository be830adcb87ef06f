/* For serial generation: the level of each stock under the jobs that have been placed. */
#ifndef ERGON_STOCK_LINES_H
#define ERGON_STOCK_LINES_H

#include "model/project.h"

/* A change of a stock, so long after the start of its job, or after time 0 if it has no job. */
typedef struct exchange {
  int32_t stock;
  int64_t offset, change;
} exchange;

typedef LIST(exchange) exchange_list;

/* From this time until the next step, the level is so much above its limit. */
typedef struct stock_step {
  int64_t from, spare;
} stock_step;

typedef LIST(stock_step) stock_line;

typedef struct stock_lines {
  heap *memory;
  const problem *problem;
  const int64_t *duration;  /* of each of the generator's modes */
  exchange_list *exchanges; /* of each such mode */
  exchange_list fixed;
  int64_t reach; /* no job with an exchange has to wait longer than this for another, or for 0 */
  stock_line *lines;
  bool backward;
} stock_lines;

/* Job a has the modes from first_mode[a] on, and `which` has their numbers within the job. */
stock_lines *ergon_stock_lines_new(heap *memory, const problem *p, const project *plan,
                                   const int32_t *first_mode, const int32_t *which,
                                   const int64_t *duration);

/* Removes all jobs. If `backward`, time now runs from `length`, with the stock that is left by the
 * `count` modes. */
void ergon_stock_lines_reset(stock_lines *self, bool backward, int64_t length, const int32_t *modes,
                             int32_t count);

/* Whether there is enough stock for the mode if it waits for all that has been placed. */
bool ergon_stock_lines_afford(const stock_lines *self, int32_t mode_number);

/* A start from `from` on before which stock is lacking. It is `from` itself if none is lacking
 * there, or after all that has been placed. */
int64_t ergon_stock_lines_fit(const stock_lines *self, int32_t mode_number, int64_t from);

void ergon_stock_lines_add(stock_lines *self, int32_t mode_number, int64_t start);

bool ergon_stock_lines_run_out(const stock_lines *self);

#endif
