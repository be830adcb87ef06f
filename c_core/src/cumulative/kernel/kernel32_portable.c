#define LANE_BITS 32
#include "lanes_portable.h"

#define KERNEL ergon_kernel_portable_32
#include "kernel_body.h"
