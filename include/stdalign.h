/* Alignment (C23 7.15). Since C23 both names are keywords. */

#ifndef __CFOREST_STDALIGN_H
#define __CFOREST_STDALIGN_H

#if !defined __cplusplus && !(defined __STDC_VERSION__ && __STDC_VERSION__ > 201710L)
#define alignas _Alignas
#define alignof _Alignof
#define __alignas_is_defined 1
#define __alignof_is_defined 1
#endif

#endif
