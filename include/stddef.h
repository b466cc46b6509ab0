/* Common definitions (C23 7.21).

   A C library defines a macro such as __need_size_t to get one definition alone. Macros such as
   _WINT_T in glibc, and __DEFINED_wint_t in musl, tell that a type has been declared. */

#if !defined __need_size_t && !defined __need_ptrdiff_t && !defined __need_wchar_t \
    && !defined __need_wint_t && !defined __need_NULL && !defined __CFOREST_STDDEF_H
#define __CFOREST_STDDEF_H
#define __need_size_t
#define __need_ptrdiff_t
#define __need_wchar_t
#define __need_NULL

#undef offsetof
#define offsetof(type, member) __builtin_offsetof(type, member)

#if defined __STDC_VERSION__ && __STDC_VERSION__ >= 201112L && !defined __DEFINED_max_align_t
#define __DEFINED_max_align_t
typedef struct {
    long long __integer __attribute__((__aligned__(__alignof__(long long))));
    long double __floating __attribute__((__aligned__(__alignof__(long double))));
#if defined __i386__ && defined __SIZEOF_FLOAT128__
    __float128 __quadruple;
#endif
} max_align_t;
#endif

#if defined __STDC_VERSION__ && __STDC_VERSION__ > 201710L
#define __STDC_VERSION_STDDEF_H__ 202311L
#define unreachable() __builtin_unreachable()
typedef __typeof__(nullptr) nullptr_t;
#endif

#endif

#if defined __need_size_t && !defined _SIZE_T && !defined __DEFINED_size_t
#define _SIZE_T
#define __DEFINED_size_t
typedef __SIZE_TYPE__ size_t;
#endif
#undef __need_size_t

#if defined __need_ptrdiff_t && !defined _PTRDIFF_T && !defined __DEFINED_ptrdiff_t
#define _PTRDIFF_T
#define __DEFINED_ptrdiff_t
typedef __PTRDIFF_TYPE__ ptrdiff_t;
#endif
#undef __need_ptrdiff_t

#if defined __need_wchar_t && !defined _WCHAR_T && !defined __DEFINED_wchar_t && !defined __cplusplus
#define _WCHAR_T
#define __DEFINED_wchar_t
typedef __WCHAR_TYPE__ wchar_t;
#endif
#undef __need_wchar_t

#if defined __need_wint_t && !defined _WINT_T && !defined __DEFINED_wint_t
#define _WINT_T
#define __DEFINED_wint_t
typedef __WINT_TYPE__ wint_t;
#endif
#undef __need_wint_t

#ifdef __need_NULL
#undef NULL
#ifdef __cplusplus
#define NULL __null
#else
#define NULL ((void *)0)
#endif
#endif
#undef __need_NULL
