#define LANE_BITS 32
#include "lanes_avx2.h"

#define PACKED_FILTER ergon_packed32_avx2
#include "filter.h"
