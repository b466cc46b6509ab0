/* Functions that do not return (C23 7.25). */

#ifndef __CFOREST_STDNORETURN_H
#define __CFOREST_STDNORETURN_H

#ifndef __cplusplus
#define noreturn _Noreturn
#endif

#endif
