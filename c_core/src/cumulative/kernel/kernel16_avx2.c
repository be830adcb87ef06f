#include "kernel.h"

#ifdef ERGON_HAVE_AVX2
#define LANE_BITS 16
#include "lanes_avx2.h"

#define KERNEL ergon_kernel_avx2_16
#include "kernel_body.h"
#endif
