#define LANE_BITS 16
#include "packed/lanes_avx2.h"

#define PACKED_FILTER ergon_packed16_avx2
#include "packed/filter.h"
