#define LANE_BITS 32
#include "packed/lanes_portable.h"

#define PACKED_FILTER ergon_packed32_portable
#include "packed/filter.h"
