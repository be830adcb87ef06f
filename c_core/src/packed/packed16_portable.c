#define LANE_BITS 16
#include "packed/lanes_portable.h"

#define PACKED_FILTER ergon_packed16_portable
#include "packed/filter.h"
