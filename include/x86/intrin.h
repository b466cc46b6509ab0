/* Microsoft's header of intrinsics. MinGW and Visual C++ each have their own. */
#if __has_include_next(<intrin.h>)
#include_next <intrin.h>
#else
#include <x86intrin.h>
#endif
