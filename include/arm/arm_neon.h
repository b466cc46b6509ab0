/* The types of Arm's Advanced SIMD. Its intrinsics are functions, which a parser need not know. */
#pragma once
#include <stdint.h>
#pragma GCC aarch64 "arm_neon.h"
typedef __fp16 float16_t;
typedef __bf16 bfloat16_t;
typedef float float32_t;
typedef double float64_t;
typedef uint8_t mfloat8_t, poly8_t;
typedef uint16_t poly16_t;
typedef uint64_t poly64_t, fpm_t;
typedef __uint128_t poly128_t;
