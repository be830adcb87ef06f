/* Chooses the instruction set, and tries the narrow lanes before the wide ones. */
#include "packed/packed.h"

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

static uint32_t packed_rules(resource_kind kind, int count) {
  if (count > PAIRS_MAX)
    return ERGON_BASIC | ERGON_MAX_ENERGY | ERGON_ENERGETIC_PRECEDENCES;
  return vector_rules_of(kind);
}

ergon_status ergon_filter_packed(resource_kind kind, ergon_tasks *tasks,
                                 const ergon_options *options, arena scratch) {
  if (options->rules & ~packed_rules(kind, tasks->count))
    return NOT_PACKED;
  packed_fn *narrow = ergon_packed16_portable, *wide = ergon_packed32_portable;
#ifdef ERGON_HAVE_AVX2
  if (uses_avx2(options->flags))
    narrow = ergon_packed16_avx2, wide = ergon_packed32_avx2;
#endif

  ergon_status status = narrow(kind, tasks, options, scratch);
  return status != NOT_PACKED ? status : wide(kind, tasks, options, scratch);
}
