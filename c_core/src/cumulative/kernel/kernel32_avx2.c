#include "kernel.h"

#ifdef ERGON_HAVE_AVX2
#define LANE_BITS 32
#include "lanes_avx2.h"

#define KERNEL ergon_kernel_avx2_32
#include "kernel_body.h"
#endif
