/* The types of Arm's Scalable Vector Extension. Its intrinsics are functions, which a parser need not know. */
#pragma once
#include <stdbool.h>
#include <stdint.h>
#pragma GCC aarch64 "arm_sve.h"
typedef __fp16 float16_t;
typedef __bf16 bfloat16_t;
typedef float float32_t;
typedef double float64_t;
typedef uint8_t mfloat8_t;
typedef uint64_t fpm_t;
