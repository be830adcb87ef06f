#include "tasks/network.h"

#include <string.h>

/* A timeline indexes two steps for each use of a resource, and one for each resource, in 32 bits.
 */
enum { MOST_USES = INT32_MAX / 4 };

static bool names_tasks(const int32_t *task, int32_t count, int32_t task_count) {
  for (int32_t k = 0; k < count; k++)
    if (task[k] < 0 || task[k] >= task_count)
      return false;
  return true;
}

static ergon_status check_resource(const ergon_resource *resource, int32_t task_count) {
  if (resource->count > 0 && !resource->task)
    return ERGON_ERROR_NULL;
  if (resource->capacity < 0 || resource->count < 0 ||
      !names_tasks(resource->task, resource->count, task_count))
    return ERGON_ERROR_RANGE;
  for (int32_t k = 0; k < resource->count; k++)
    if (demand_at(resource, k) < 0)
      return ERGON_ERROR_RANGE;
  return ERGON_UNCHANGED;
}

static int64_t count_uses(const ergon_structure *structure) {
  int64_t count = 0;
  for (int32_t r = 0; r < structure->resource_count; r++)
    count += structure->resources[r].count;
  return count;
}

ergon_status ergon_network_check(const ergon_structure *structure) {
  if (!structure)
    return ERGON_ERROR_NULL;
  if (structure->size != sizeof *structure)
    return ERGON_ERROR_SIZE;
  int32_t n = structure->task_count, arcs = structure->precedence_count;
  if ((arcs > 0 && (!structure->before || !structure->after)) ||
      (structure->resource_count > 0 && !structure->resources))
    return ERGON_ERROR_NULL;
  if (n < 0 || n > ERGON_TASKS_MAX || arcs < 0 || structure->resource_count < 0 ||
      structure->resource_count > ERGON_TASKS_MAX || !names_tasks(structure->before, arcs, n) ||
      !names_tasks(structure->after, arcs, n))
    return ERGON_ERROR_RANGE;
  for (int32_t r = 0; r < structure->resource_count; r++) {
    ergon_status status = check_resource(&structure->resources[r], n);
    if (status < 0)
      return status;
  }
  return count_uses(structure) > MOST_USES ? ERGON_ERROR_RANGE : ERGON_UNCHANGED;
}

static rows place_rows(int32_t row_count, int32_t item_count, bool demands, layout *memory) {
  rows table = {0};
  table.first = PLACE(memory, int32_t, row_count + 1);
  table.item = PLACE(memory, int32_t, item_count);
  if (demands)
    table.demand = PLACE(memory, int32_t, item_count);
  return table;
}

void ergon_network_place(network *net, const ergon_structure *structure, layout *memory) {
  int32_t n = net->task_count = structure->task_count;
  net->resource_count = structure->resource_count;
  net->use_count = (int32_t)count_uses(structure);
  net->predecessors = place_rows(n, structure->precedence_count, false, memory);
  net->successors = place_rows(n, structure->precedence_count, false, memory);
  net->uses = place_rows(n, net->use_count, true, memory);
  net->users = place_rows(net->resource_count, net->use_count, true, memory);
  net->capacity = PLACE(memory, int32_t, net->resource_count);
  net->topological = PLACE(memory, int32_t, n);
}

/* Sets first[i] to the end of row i. Filling each row from its end then moves it to the start. */
static void find_row_ends(rows *table, int32_t row_count, const int32_t *row, int32_t item_count) {
  memset(table->first, 0, sizeof(int32_t) * ((size_t)row_count + 1));
  for (int32_t k = 0; k < item_count; k++)
    table->first[row[k]]++;
  for (int32_t i = 0; i < row_count; i++)
    table->first[i + 1] += table->first[i];
}

static void fill_arcs(rows *table, int32_t n, const int32_t *from, const int32_t *to,
                      int32_t count) {
  find_row_ends(table, n, from, count);
  for (int32_t k = count; k-- > 0;)
    table->item[--table->first[from[k]]] = to[k];
}

static bool fill_users(network *net, const ergon_structure *structure, int32_t *last_resource) {
  for (int32_t i = 0; i < net->task_count; i++)
    last_resource[i] = -1;
  int32_t count = 0;
  for (int32_t r = 0; r < net->resource_count; r++) {
    const ergon_resource *resource = &structure->resources[r];
    net->capacity[r] = resource->capacity;
    net->users.first[r] = count;
    for (int32_t k = 0; k < resource->count; k++) {
      if (last_resource[resource->task[k]] == r)
        return false;
      last_resource[resource->task[k]] = r;
      net->users.item[count] = resource->task[k];
      net->users.demand[count] = demand_at(resource, k);
      count += demand_at(resource, k) > 0;
    }
  }
  net->users.first[net->resource_count] = count;
  return true;
}

static void fill_uses(network *net) {
  find_row_ends(&net->uses, net->task_count, net->users.item,
                net->users.first[net->resource_count]);
  for (int32_t r = net->resource_count; r-- > 0;)
    for (int32_t k = net->users.first[r]; k < net->users.first[r + 1]; k++) {
      int32_t at = --net->uses.first[net->users.item[k]];
      net->uses.item[at] = r;
      net->uses.demand[at] = net->users.demand[k];
    }
}

static void sort_topologically(network *net, int32_t *waiting_for) {
  int32_t count = 0;
  for (int32_t i = 0; i < net->task_count; i++) {
    waiting_for[i] = net->predecessors.first[i + 1] - net->predecessors.first[i];
    if (waiting_for[i] == 0)
      net->topological[count++] = i;
  }
  for (int32_t next = 0; next < count; next++) {
    int32_t i = net->topological[next];
    for (int32_t k = net->successors.first[i]; k < net->successors.first[i + 1]; k++)
      if (--waiting_for[net->successors.item[k]] == 0)
        net->topological[count++] = net->successors.item[k];
  }
  net->acyclic = count == net->task_count;
}

bool ergon_network_fill(network *net, const ergon_structure *structure, int32_t *scratch) {
  int32_t n = net->task_count, arcs = structure->precedence_count;
  fill_arcs(&net->successors, n, structure->before, structure->after, arcs);
  fill_arcs(&net->predecessors, n, structure->after, structure->before, arcs);
  sort_topologically(net, scratch);
  if (!fill_users(net, structure, scratch))
    return false;
  fill_uses(net);
  return true;
}
