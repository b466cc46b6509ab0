/* The boolean type and its values (C23 7.19). Since C23 they are keywords. */

#ifndef __CFOREST_STDBOOL_H
#define __CFOREST_STDBOOL_H

#if !defined __cplusplus && !(defined __STDC_VERSION__ && __STDC_VERSION__ > 201710L)
#define bool _Bool
#define true 1
#define false 0
#endif

#define __bool_true_false_are_defined 1

#endif
