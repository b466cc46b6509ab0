/* The types of Arm's M-profile Vector Extension. Its intrinsics are functions, which a parser need not know. */
#pragma once
#include <stdint.h>
#pragma GCC arm "arm_mve_types.h"
typedef __fp16 float16_t;
typedef float float32_t;
