/* The types of Arm's C Language Extensions. The intrinsics are functions, which a parser need not know. */
#pragma once
#include <stdint.h>
#ifdef __aarch64__
#pragma GCC aarch64 "arm_acle.h"
#else
typedef int32_t int8x4_t, int16x2_t;
typedef uint32_t uint8x4_t, uint16x2_t;
#endif
