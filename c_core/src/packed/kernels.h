/* The four compilations of filter.h, which dispatch.c chooses from. */
#ifndef ERGON_PACKED_KERNELS_H
#define ERGON_PACKED_KERNELS_H

#include "packed/packed.h"

typedef packed_result packed_kernel(resource_kind kind, ergon_tasks *tasks,
                                    const ergon_options *options, arena scratch);

packed_kernel ergon_packed16_portable, ergon_packed32_portable;
packed_kernel ergon_packed16_avx2, ergon_packed32_avx2;

#endif
