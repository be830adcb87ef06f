#define LANE_BITS 32
#include "packed/lanes_avx2.h"

#define PACKED_FILTER ergon_packed32_avx2
#include "packed/filter.h"
