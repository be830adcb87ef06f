/* Chooses the instruction set, and tries the narrow lanes before the wide ones. */
#include "filter/rules.h"
#include "packed/kernels.h"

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

/* Whether the call is worth packing, as far as that shows without reading an array. */
static bool suits_lanes(resource_kind kind, const ergon_tasks *tasks,
                        const ergon_options *options) {
  if (tasks->count == 0 || options->flags & ERGON_GENERAL_PATH ||
      options->rules & ~vector_rules_of(kind))
    return false;
  /* Lanes keep a task's ends, so they need the caller to keep those of a variable duration too. */
  if (tasks->duration_max && !tasks->end_min)
    return false;
  /* The rules that only a unary resource has compare all pairs of tasks. */
  return kind == CUMULATIVE_RESOURCE || tasks->count <= PAIRS_MAX ||
         !(options->rules & ~(uint32_t)ERGON_BASIC);
}

packed_result ergon_filter_packed(resource_kind kind, ergon_tasks *tasks,
                                  const ergon_options *options, arena scratch) {
  if (!suits_lanes(kind, tasks, options))
    return (packed_result){PACKED_DECLINED, false};
  packed_kernel *narrow = ergon_packed16_portable, *wide = ergon_packed32_portable;
#ifdef ERGON_HAVE_AVX2
  if (uses_avx2(options->flags)) {
    narrow = ergon_packed16_avx2;
    wide = ergon_packed32_avx2;
  }
#endif
  packed_result result = narrow(kind, tasks, options, scratch);
  return result.outcome == PACKED_TOO_NARROW ? wide(kind, tasks, options, scratch) : result;
}
