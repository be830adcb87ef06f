/* Chooses the instruction set, and tries the narrow lanes before the wide ones. */
#include "packed.h"

static bool uses_avx2(uint32_t flags) {
#ifdef ERGON_HAVE_AVX2
  return !(flags & ERGON_PORTABLE) && __builtin_cpu_supports("avx2");
#else
  (void)flags;
  return false;
#endif
}

const char *ergon_isa(uint32_t flags) {
  return uses_avx2(flags) ? "avx2" : "portable";
}

static bool has_packed_shape(resource_kind kind, const ergon_tasks *tasks) {
  return tasks && tasks->size == sizeof *tasks && tasks->count > 0 &&
         tasks->count <= PACKED_TASKS_MAX && tasks->start_min && tasks->start_max &&
         tasks->duration_min && !tasks->duration_max && !tasks->end_min && !tasks->end_max &&
         !tasks->presence &&
         (kind == UNARY_RESOURCE ||
          (!tasks->demand_max && tasks->capacity_min == tasks->capacity_max));
}

static bool has_packed_rules(resource_kind kind, const ergon_options *options) {
  /* At these sizes the pace always prefers energetic reasoning to time-table edge-finding. */
  uint32_t passed_over = options->pace && options->rules & ERGON_ENERGETIC_REASONING
                             ? ERGON_TIME_TABLE_EDGE_FINDING
                             : 0;
  return kind == UNARY_RESOURCE || !(options->rules & ~(ERGON_CUMULATIVE_ADVANCED | passed_over));
}

ergon_status ergon_filter_packed(resource_kind kind, ergon_tasks *tasks,
                                 const ergon_options *options, void *workspace,
                                 size_t workspace_size) {
  if (!has_packed_shape(kind, tasks) || !has_packed_rules(kind, options) || !workspace ||
      workspace_size < workspace_bytes(tasks->count))
    return NOT_PACKED;
  packed_fn *narrow = ergon_packed16_portable, *wide = ergon_packed32_portable;
#ifdef ERGON_HAVE_AVX2
  if (uses_avx2(options->flags))
    narrow = ergon_packed16_avx2, wide = ergon_packed32_avx2;
#endif
  arena scratch = arena_over(workspace, workspace_size);
  ergon_status status = narrow(kind, tasks, options, scratch);
  return status != NOT_PACKED ? status : wide(kind, tasks, options, scratch);
}
