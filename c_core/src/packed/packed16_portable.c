#define LANE_BITS 16
#include "lanes_portable.h"

#define PACKED_FILTER ergon_packed16_portable
#include "filter.h"
