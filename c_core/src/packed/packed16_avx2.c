#define LANE_BITS 16
#include "lanes_avx2.h"

#define PACKED_FILTER ergon_packed16_avx2
#include "filter.h"
