#define LANE_BITS 16
#include "lanes_portable.h"

#define KERNEL ergon_kernel_portable_16
#include "kernel_body.h"
