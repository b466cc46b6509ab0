/* The types of x86's vector units. The intrinsics are functions, which a parser need not know. */
#ifndef __CFOREST_X86INTRIN_H
#define __CFOREST_X86INTRIN_H
#include <stddef.h>

#define __CFOREST_VECTORS(bits)                                                  \
    typedef float __m##bits __attribute__((__vector_size__(bits / 8)));          \
    typedef double __m##bits##d __attribute__((__vector_size__(bits / 8)));      \
    typedef long long __m##bits##i __attribute__((__vector_size__(bits / 8)));   \
    typedef _Float16 __m##bits##h __attribute__((__vector_size__(bits / 8)));    \
    typedef __bf16 __m##bits##bh __attribute__((__vector_size__(bits / 8)));     \
    typedef __m##bits __m##bits##_u __attribute__((__aligned__(1)));             \
    typedef __m##bits##d __m##bits##d_u __attribute__((__aligned__(1)));         \
    typedef __m##bits##i __m##bits##i_u __attribute__((__aligned__(1)));
__CFOREST_VECTORS(128)
__CFOREST_VECTORS(256)
__CFOREST_VECTORS(512)
#undef __CFOREST_VECTORS

typedef int __m64 __attribute__((__vector_size__(8)));
typedef unsigned char __mmask8;
typedef unsigned short __mmask16;
typedef unsigned int __mmask32;
typedef unsigned long long __mmask64;
typedef int _MM_PERM_ENUM, _MM_CMPINT_ENUM, _MM_MANTISSA_NORM_ENUM, _MM_MANTISSA_SIGN_ENUM;
#endif
