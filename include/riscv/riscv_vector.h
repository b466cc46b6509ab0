/* The types of RISC-V's vector extension. Its intrinsics are functions, which a parser need not know. */
#pragma once
#include <stddef.h>
#include <stdint.h>
#pragma riscv intrinsic "vector"
